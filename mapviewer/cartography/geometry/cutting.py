"""Cutting lines and rings to a projection's domain: one routine for every projection.

Paths are moved into the projection's frame, where the domain is a set of rectangles, and clipped
there exactly. No cut is ever guessed from a jump on the map.
"""

import math
from dataclasses import replace
from functools import cached_property
from itertools import product
from typing import Protocol

import numpy as np

from mapviewer.arrays import Array, Pair
from mapviewer.cartography.geometry.clipping import Bounds, clip, rectangle, repeat_turns
from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.geometry.resampling import Transform, parts_for, refine
from mapviewer.cartography.geometry.winding import close_over_poles
from mapviewer.cartography.kept import kept
from mapviewer.geodesy.box import Box
from mapviewer.geodesy.trigonometry import wrap_degrees
from mapviewer.projections.domain import ROUNDING, Rectangle
from mapviewer.projections.projection import Projection

_INSET = 1e-7  # degrees: keeps a point on an edge on its own side of the cut
_TRUSTED = 2
"""A segment split into so few parts is not checked again: `_bend` errs on the safe side."""
_CRACK = 1e-3  # radii: edges that are nowhere farther apart than this need no joining
_LEAP = 45.0
"""Degrees of longitude in the frame. A refined segment spans more only by crossing a pole."""


class Chart(Protocol):
    """A plane in which a Cutter gives its pieces. The map is continuous along each piece."""

    def project(self, u: Array, v: Array) -> Pair:
        """Map coordinates of points of that plane."""


class Sector:
    """One rectangle of a domain."""

    def __init__(self, projection: Projection, bounds: Rectangle) -> None:
        self._projection = projection
        self.bounds = bounds
        self._inner = grown(bounds, -_INSET)

    def project(self, u: Array, v: Array) -> Pair:
        """Map coordinates at longitudes `u` and latitudes `v` of the frame, in degrees.

        A point on or beyond the rectangle's edge is moved just inside it, so that it is drawn on
        this side of a cut.
        """
        west, south, east, north = self._inner
        bottom, top = self._ends
        v = np.where(v <= south, bottom, np.where(v >= north, top, v))
        return self._projection.project_frame(np.minimum(np.maximum(u, west), east), v)

    @cached_property
    def _ends(self) -> Array:
        """The latitudes at which the south and north sides are drawn.

        A side at a pole is drawn exactly there if that is within 0.002 radii of the inset side.
        Scale may be infinite at a pole, so the inset would otherwise leave a visible hole.
        """
        west, south, east, north = self._inner
        inset, exact = np.array([south, north]), np.array(self.bounds[1::2], float)
        exact = np.where(np.abs(exact) == 90, exact, inset)
        u, v = np.meshgrid([west, (west + east) / 2, east], [*inset, *exact])
        near, there = _as_complex(self._projection.project_frame, u, v).reshape(2, 2, 3)
        radius = self._projection.body.a / self._projection.to_meter
        return np.where(np.abs(there - near).max(axis=1) < 2e-3 * radius, exact, inset)

    def side_of(self, rings: Paths) -> Array:
        """Whether the segment from each point runs along a side: rows west, south, east, north."""
        on = np.abs([rings.x, rings.y] * 2 - np.array(self.bounds)[:, None]) <= ROUNDING
        on[:, :-1] &= on[:, 1:]
        return on


class Cutter:
    """Takes paths in longitude and latitude to pieces in the frame, sector by sector."""

    def __init__(self, projection: Projection) -> None:
        self._projection = projection
        self._turned = projection.domain.frame is not None
        self.sectors = _sectors(projection.unturned)
        self.charts: list[Chart] = list(self.sectors)
        """Every list of pieces has one item for each of these."""

    def lines(self, paths: Paths, tolerance: float | None) -> list[Paths]:
        """The pieces of lines in each sector, within `tolerance` degrees of their true course.

        With no tolerance, their segments are taken to be short enough as they are.
        A line along an edge shows on both sides of a gap, but only once where the sides meet.
        """
        rotated = self._to_frame(paths, tolerance)[1]
        if self._turned and tolerance is not None:
            # Through a pole of the frame a line turns at once. Where that pole is drawn as an
            # edge, like an azimuthal's antipode, the line must not run along it.
            south_open, north_open = (not self.closed_sides[:, side].all() for side in (1, 3))
            leaps = np.abs(np.diff(rotated.x)) > _LEAP
            rotated = rotated.runs(~(leaps & np.where(rotated.y[1:] < 0, south_open, north_open)))
        pieces = []
        for sector, closed in zip(self.sectors, self.closed_sides, strict=True):
            west, south, east, north = grown(sector.bounds, ROUNDING)
            bounds = west + 2 * ROUNDING * closed[0], south + 2 * ROUNDING * closed[1], east, north
            pieces.append(without_specks(clip(repeat_turns(rotated, bounds), bounds, rings=False)))
        return pieces

    def rings(self, paths: Paths, tolerance: float | None) -> list[Paths]:
        """As `lines`, for plane polygons in longitude and latitude, shells anticlockwise."""
        source, rotated = self._to_frame(paths, tolerance)
        wound: list[Paths] = []
        if self._turned and len(rotated):
            rotated, wound = close_over_poles(source, rotated)
        pieces = []
        for bounds in (sector.bounds for sector in self.sectors):
            near = repeat_turns(rotated, grown(bounds, -ROUNDING))
            pieces.append(clip(Paths.joined([near, *wound]), bounds, rings=True))
        return pieces

    def outlined(self, paths: Paths, tolerance: float) -> list[Paths]:
        """As `rings`, but inked along the edge of the map too."""
        return self._ink_outline(self.rings(paths, tolerance))

    @cached_property
    def boundaries(self) -> list[Paths]:
        """A ring round each sector or face, with no ink."""
        rings = [rectangle(sector.bounds) for sector in self.sectors]
        return [replace(ring, inked=~ring.ink) for ring in rings]

    @cached_property
    def rims(self) -> list[Paths]:
        """The same, inked along the edge of the map."""
        return self._ink_outline(self.boundaries)

    @cached_property
    def folds(self) -> list[Paths]:
        """The lines along which a net is folded. Rectangles have none."""
        return [Paths.of([]) for _ in self.charts]

    def cuts(self) -> list[tuple[Array, Array]]:
        """Each pair of edges of the map that are one line on the globe, as x + iy in map units.

        Each edge runs anticlockwise round its sector or face.
        """
        pairs = []
        for ours, theirs in product(self.sectors, repeat=2):
            west, south, east, north = ours.bounds
            beyond = theirs.bounds
            if abs(wrap_degrees(east - beyond.west)) < ROUNDING:
                v = _steps(max(south, beyond.south), min(north, beyond.north))
                pairs.append((ours, east + 0 * v, v, theirs, beyond.west + 0 * v))
            if abs(north - beyond.south) < ROUNDING:
                u = _steps(max(west, beyond.west), min(east, beyond.east))[::-1]
                pairs.append((ours, u, north + 0 * u, theirs, u))
        edges = [
            (_as_complex(ours.project, u, v), _as_complex(theirs.project, u_beyond, v))
            for ours, u, v, theirs, u_beyond in pairs
            if len(u)
        ]
        crack = _CRACK * self._projection.body.a / self._projection.to_meter
        return [(a, b[::-1]) for a, b in edges if np.abs(a - b).max() > crack]

    def in_frame(self, pieces: Paths) -> Pair:
        """The frame's longitudes and latitudes of the points of some pieces."""
        return pieces.x, pieces.y

    def images(self, u: float, v: float) -> Pair:
        """Every place on the map of one point of the frame, which has several if it is on a cut."""
        at = np.array([u]), np.array([v])
        found = [sector.project(*at) for sector in self.sectors if sector.bounds.contains(*at)[0]]
        return np.ravel([x for x, _ in found]), np.ravel([y for _, y in found])

    def _ink_outline(self, pieces: list[Paths]) -> list[Paths]:
        return [
            replace(rings, inked=rings.ink | sector.side_of(rings)[~closed].any(axis=0))
            for sector, closed, rings in zip(self.sectors, self.closed_sides, pieces, strict=True)
        ]

    @cached_property
    def closed_sides(self) -> Array:
        """For each sector and each of its four sides, whether that is no edge of the map.

        A side is no edge if the map continues beyond it without a gap, or if it is drawn as a
        single point, as many poles are.
        """
        return _all_closed_sides(self._projection.unturned)

    def _to_frame(self, paths: Paths, tolerance: float | None) -> tuple[Paths, Paths]:
        """The paths, dense enough to be straight in the frame too, and the same in the frame."""
        if not self._turned or not len(paths):
            return paths, paths.moved(paths.x + self._shift, paths.y)
        if tolerance is None:
            return paths, paths.moved(*self._projection.to_frame(paths.x, paths.y)).unwrapped()

        def parts(start: Array, end: Array, real: Array) -> Array:
            turn = np.abs(end[2] - start[2])
            error = _bend(np.abs(end[0] - start[0]), start[1], end[1])
            error += _bend(np.minimum(turn, 360 - turn), start[3], end[3])
            return parts_for(error * real, tolerance)

        source, rotated = refine(paths, self._projection.to_frame, parts, _TRUSTED)
        return source, rotated.unwrapped()

    @cached_property
    def _shift(self) -> float:
        """The degrees that a frame with no tilt adds to every longitude."""
        return float(self._projection.to_frame(np.zeros(1), np.zeros(1))[0][0])


@kept(4)
def _sectors(shape: Projection) -> list[Sector]:
    return [Sector(shape, bounds) for bounds in shape.domain.rectangles]


@kept(4)
def _all_closed_sides(shape: Projection) -> Array:
    sectors = _sectors(shape)
    return np.array([_closed_sides(sector, sectors) for sector in sectors])


def _closed_sides(sector: Sector, sectors: list[Sector]) -> Array:
    """Judged at three points of each side, to within shares of the sector's size."""
    west, south, east, north = sector.bounds
    along = np.array([0.15, 0.5, 0.8])
    across, up = west + along * (east - west), south + along * (north - south)
    u = np.array([[west] * 3, across, [east] * 3, across])
    v = np.array([up, [south] * 3, up, [north] * 3])
    here = _as_complex(sector.project, u, v)
    size = np.abs(here - here[0, 0]).max()

    u_beyond = wrap_degrees(u + _INSET * np.array([[-1], [0], [1], [0]]))
    v_beyond = v + _INSET * np.array([[0], [-1], [0], [1]])
    beyond = np.full(u.shape, np.inf, complex)
    for other in sectors:
        held = other.bounds.contains(u_beyond, v_beyond)
        if held.any():
            beyond[held] = _as_complex(other.project, u_beyond[held], v_beyond[held])
    meets = np.abs(beyond - here).max(axis=1) < 1e-5 * size
    point = np.abs(here - here[:, :1]).max(axis=1) < 1e-4 * size
    return meets | point


def box_ring(box: Box) -> Paths:
    """A ring round a box, not inked along a pole, nor along the meridian that closes a zone."""
    meridians = box.span < 360
    inked = np.array([box.south > -90, meridians, box.north < 90, meridians, False])
    return replace(rectangle(box_bounds(box)), inked=inked)


def box_bounds(box: Box) -> Bounds:
    """West, south, east and north, with east beyond 180° for a box that crosses it."""
    return box.west, box.south, box.west + box.span, box.north


def grown(bounds: Bounds, margin: float) -> Bounds:
    west, south, east, north = bounds
    return west - margin, south - margin, east + margin, north + margin


def without_specks(lines: Paths) -> Paths:
    """The lines without the pieces of no length that are left where one only touches an edge."""
    west, south, east, north = lines.bounds()
    real = np.maximum(east - west, north - south) > 4 * ROUNDING
    return lines if real.all() else lines.take(real)


def _steps(start: float, end: float) -> Array:
    """Every half degree or so between the two; nothing unless `end` is the greater."""
    return np.linspace(start, end, 2 + int(2 * (end - start)) if end - start > ROUNDING else 0)


def _as_complex(transform: Transform, u: Array, v: Array) -> Array:
    x, y = transform(u.ravel(), v.ravel())
    with np.errstate(invalid="ignore"):
        return (x + 1j * y).reshape(u.shape)


def _bend(turn: Array, lat0: Array, lat1: Array) -> Array:
    """At most how many degrees a segment that is straight in longitude and latitude bows out."""
    rise = np.abs(lat1 - lat0)
    cos_lat = np.minimum(np.radians(90 - np.minimum(np.abs(lat0), np.abs(lat1))), 1)
    return (turn * (turn * cos_lat + 2 * rise) + rise * rise / 8) * (math.pi / 180 / 8)
