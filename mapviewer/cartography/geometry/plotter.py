"""Takes things on the globe to the page: cut to the domain, resampled, and clipped to the view."""

import math
from collections.abc import Callable
from functools import cached_property

import numpy as np

from mapviewer.arrays import Array, Pair
from mapviewer.cartography.geometry import cutting
from mapviewer.cartography.geometry.border import Border
from mapviewer.cartography.geometry.clipping import clip, repeat_turns, split_at_crossings
from mapviewer.cartography.geometry.field_of_view import box_in_view
from mapviewer.cartography.geometry.net_cutting import cutter_for
from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.geometry.shapes import Shapes
from mapviewer.cartography.geometry.silhouette import border_of, silhouette_of
from mapviewer.cartography.geometry.sketching import Sketcher, straight_step
from mapviewer.cartography.kept import kept
from mapviewer.cartography.spec.extents import Extent, Window
from mapviewer.cartography.viewport import Rect, Viewport
from mapviewer.errors import InputError
from mapviewer.geodesy.box import Box
from mapviewer.geodesy.trigonometry import wrap_degrees
from mapviewer.projections.domain import ROUNDING
from mapviewer.projections.projection import Projection

_DRAFT_DETAIL = 4.0  # page units: finer wiggles are left out of a draft
_MANY_POINTS = 150_000  # in view; beyond it, wiggles within a pixel are left out at rest too
_MOST_OF_THE_GLOBE = 135.0  # degrees of latitude


class Plotter:
    """One projection seen through one viewport, and cut to `extent` if there is one.

    Its methods take geodetic degrees, east-positive, and give page units. A segment is straight in
    longitude and latitude. A `draft` is coarser and quicker. For example,
    `plotter.lines(Paths.of([[(0, 0), (40, 50)]]))`.
    """

    def __init__(
        self, projection: Projection, viewport: Viewport, extent: Extent = None, draft: bool = False
    ) -> None:
        self.projection = projection
        self.viewport = viewport
        self.extent = extent
        self.draft = draft
        self.clip = _clip_rect(viewport, extent)
        """The rectangle of the page to which everything is clipped."""
        self._box = extent if isinstance(extent, Box) else None
        self._cutter = cutter_for(projection)
        self._silhouette = silhouette_of(projection.unturned, viewport, self.clip, draft)

    @cached_property
    def visible(self) -> Box | None:
        """A box on the globe that holds all that can be seen; None if nothing can."""
        return _common_part(box_in_view(self.projection, self._silhouette.samples), self._box)

    @property
    def degrees_per_unit(self) -> float:
        """Degrees of arc that a page unit typically spans."""
        return self._silhouette.samples.degrees_per_unit

    @property
    def finest_degrees_per_unit(self) -> float:
        """The same where the map is most enlarged."""
        return self._silhouette.samples.finest_degrees_per_unit

    @property
    def unspun(self) -> "Plotter":
        """One plotter that stands for this view at every central meridian, for kept functions.

        A Box moves with the globe, so a plotter that has one stands for itself alone.
        """
        if self._box:
            return self
        return _plotter_of(self.projection.unspun, self.viewport, self.extent, self.draft)

    def lines(self, paths: Paths) -> Paths:
        """The visible pieces of lines, which keep their ids."""
        if not len(paths):
            return paths
        paths = cutting.without_specks(self._in_view(paths, rings=False))
        if self._sketcher:
            return self._sketched(self._sketcher.lines(paths), rings=False)
        return self._silhouette.draw(self._cutter.lines(paths, self._frame_tolerance), rings=False)

    def areas(self, paths: Paths) -> Paths:
        """The visible part of plane polygons, shells anticlockwise. `edges()` gives their shore."""
        if not len(paths):
            return paths
        if self._sketcher:
            rings = self._sketcher.rings(self._in_view(paths, rings=True))
            return self._sketched(rings, rings=True)
        return self._plot_rings(paths, self._cutter.rings)

    def select(self, shapes: Shapes, margins: tuple[float, float] | None = None) -> Paths:
        """The part of a large data set that is near the view, still in longitude and latitude.

        Detail too fine to see is left out of a draft, and of a view with very many points.
        `margins` take in more longitude and latitude on each side, for data yet to be moved.
        """
        if self.visible is None:
            return Paths.of([])
        box = self.visible.grown(*margins) if margins else self.visible
        if self.draft:
            shapes = shapes.drafted(_DRAFT_DETAIL * self.degrees_per_unit)
            shapes = shapes.in_steps(self._sketcher.step) if self._sketcher else shapes
            return shapes.paths if self._takes_all else shapes.near(box)
        paths = shapes.near(box)
        if len(paths.x) > _MANY_POINTS:
            pixel = self.degrees_per_unit / self.viewport.density
            return shapes.thinned(pixel / 2).near(box)
        return paths

    def points(self, lon: Array, lat: Array) -> Pair:
        """Where points are on the page; NaN for those that are not shown."""
        lon, lat = np.broadcast_arrays(np.asarray(lon, float), np.asarray(lat, float))
        if self._sketcher:
            x, y = self.viewport.to_page(*self._sketcher.points(lon, lat))
            shown = self._is_within_extent(lon, lat, x, y)
        else:
            x, y = self.viewport.to_page(*map(np.asarray, self.projection.forward(lon, lat)))
            shown = self._shows(lon, lat, x, y)
        return np.where(shown, x, np.nan), np.where(shown, y, np.nan)

    def invert(self, x: Array, y: Array) -> Pair:
        """The longitude and latitude at points of the page; NaN where no map is shown."""
        x, y = np.broadcast_arrays(np.asarray(x, float), np.asarray(y, float))
        lon, lat = map(np.asarray, self.projection.inverse(*self.viewport.to_map(x, y)))
        shown = self._shows(lon, lat, x, y)
        return np.where(shown, lon, np.nan), np.where(shown, lat, np.nan)

    @cached_property
    def surface(self) -> Paths:
        """Rings round the visible map."""
        if self._box is None:
            return self._silhouette.surface
        return self._plot_rings(cutting.box_ring(self._box), self._cutter.outlined)

    @cached_property
    def outline(self) -> Paths:
        """The edge of the map or of its box, without seams and without the page's edges."""
        return self.surface.edges() if self._box else self._silhouette.outline

    @cached_property
    def folds(self) -> Paths:
        """The visible lines along which a net is folded. Other maps have none."""
        lines = self._silhouette.folds
        if self._box is None or not len(lines):
            return lines
        # A box's outline is broken at each fold, so a fold must be a hair aside to cross it.
        return self._on_map(lines.moved(lines.x + 1e-3, lines.y + 4e-4))

    @cached_property
    def border(self) -> Border:
        """Everything at which lines end: the outline, and the sides of the page or the Window."""
        windowed = isinstance(self.extent, Window)
        return border_of(self.outline, self.clip, self.viewport.page, windowed)

    def map_lines(self, paths: Paths) -> Paths:
        """Lines given in map units, on the page and clipped to the visible map."""
        lines = clip(paths.moved(*self.viewport.to_page(paths.x, paths.y)), self.clip, rings=False)
        return self._on_map(lines)

    @property
    def _frame_tolerance(self) -> float:
        return self._silhouette.tolerance * self.finest_degrees_per_unit

    @cached_property
    def _takes_all(self) -> bool:
        """Whether a draft shows so much of the globe that leaving out the rest saves nothing."""
        box = self.visible if self.draft and not self._box else None
        return bool(box and box.span == 360 and box.north - box.south > _MOST_OF_THE_GLOBE)

    @cached_property
    def _sketcher(self) -> Sketcher | None:
        """The shorter way to the page, if this is a draft of a map that allows it.

        Its fills may leave specks along the rim, which a box would show, having no outline there.
        """
        if not self.draft or self._box:
            return None
        tolerance = self._silhouette.tolerance * self.viewport.resolution
        step = straight_step(self.projection, tolerance)
        return Sketcher(self.projection, step) if step else None

    def _sketched(self, paths: Paths, *, rings: bool) -> Paths:
        return clip(paths.moved(*self.viewport.to_page(paths.x, paths.y)), self.clip, rings=rings)

    def _on_map(self, lines: Paths) -> Paths:
        lines = split_at_crossings(lines, self.outline)
        middles = (lines.x[1:] + lines.x[:-1]) / 2, (lines.y[1:] + lines.y[:-1]) / 2
        return lines.runs(np.isfinite(self.invert(*middles)[0]))

    def _shows(self, lon: Array, lat: Array, x: Array, y: Array) -> Array:
        shown = self.projection.domain.contains(*self.projection.to_frame(lon, lat))
        return shown & self._is_within_extent(lon, lat, x, y)

    def _is_within_extent(self, lon: Array, lat: Array, x: Array, y: Array) -> Array:
        shown = self.clip.grown(1e-6).contains(x, y)
        return shown & self._box.contains(lon, lat) if self._box else shown

    def _plot_rings(self, paths: Paths, cut: Callable[[Paths, float], list[Paths]]) -> Paths:
        pieces = cut(self._in_view(paths, rings=True), self._frame_tolerance)
        return self._silhouette.draw(pieces, rings=True)

    def _in_view(self, paths: Paths, *, rings: bool) -> Paths:
        if self.visible is None:
            return Paths.of([])
        if self._takes_all:
            return paths
        bounds = cutting.grown(cutting.box_bounds(self.visible), ROUNDING)
        if self.visible.span == 360:
            return clip(paths, (-math.inf, bounds[1], math.inf, bounds[3]), rings=rings)
        return clip(repeat_turns(paths, bounds), bounds, rings=rings)


_plotter_of = kept(2)(Plotter)


def map_bounds(projection: Projection, box: Box | None = None) -> Window:
    """The rectangle in map units that holds the whole map, or its part within `box`.

    Raises InputError if no part of the box is on the map.
    """
    return _bounds(projection if box else projection.unturned, box)


@kept(8)
def _bounds(projection: Projection, box: Box | None) -> Window:
    cutter = cutter_for(projection)
    if box is None:
        pieces = cutter.boundaries
    else:
        pieces = cutter.rings(cutting.box_ring(box), 1e-4 * (box.north - box.south))
    rims = []
    for chart, rings in zip(cutter.charts, pieces, strict=True):
        if len(rings):
            dense = rings.split(max(np.ptp(rings.x), np.ptp(rings.y), ROUNDING) / 180)
            rims.append(dense.moved(*chart.project(dense.x, dense.y)))
    rim = Paths.joined(rims)
    if not len(rim) or min(np.ptp(rim.x), np.ptp(rim.y)) <= 0:
        raise InputError("no part of the extent is on this map")
    return Window(float(rim.x.min()), float(rim.y.min()), float(rim.x.max()), float(rim.y.max()))


def _clip_rect(viewport: Viewport, extent: Extent) -> Rect:
    """The part of the page that may be drawn on: all of it, or what a Window covers."""
    if not isinstance(extent, Window):
        return viewport.page
    corners = np.array([[extent.x_min, extent.x_max], [extent.y_min, extent.y_max]])
    x, y = viewport.to_page(*corners)
    left, right = np.clip(np.sort(x), 0, viewport.width).tolist()
    top, bottom = np.clip(np.sort(y), 0, viewport.height).tolist()
    return Rect(left, top, right, bottom)


def _common_part(view: Box | None, extent: Box | None) -> Box | None:
    """The part of the extent that is in view; where that is in two pieces, a box round both."""
    if view is None or extent is None:
        return view
    south, north = max(view.south, extent.south), min(view.north, extent.north)
    if south >= north:
        return None
    if view.span == 360 or extent.span == 360:
        narrower = extent if view.span == 360 else view
        return Box(narrower.west, south, narrower.east, north)
    start = (view.west - extent.west) % 360
    overlaps = [(max(at, 0), min(at + view.span, extent.span)) for at in (start - 360, start)]
    overlaps = [(first, last) for first, last in overlaps if last - first > ROUNDING]
    if not overlaps:
        return None
    west = wrap_degrees(extent.west + overlaps[0][0])
    return Box(west, south, west + overlaps[-1][1] - overlaps[0][0], north)
