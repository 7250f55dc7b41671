"""Meridians and parallels on the page, and where they meet the map's border.

Meridians less than 15° apart are thinned towards a pole where they converge. Each stops at a
parallel, never below 60°, and the roundest go furthest. Round a pole that lies within the map, only
every 30th degree passes a last parallel at 75°, and every 90th one at 80° or more.

The tropics and the polar circles are the Earth's, for a tilt of 23.436°. With the automatic step
the edges of a box are lines too; with a stated step only its multiples are, unless the box has
none.
"""

from dataclasses import dataclass, replace

import numpy as np

from mapviewer.arrays import Array
from mapviewer.cartography.geometry.border import ON_EDGE, Ends
from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.geometry.plotter import Plotter
from mapviewer.cartography.geometry.rulings import Ruling, rule
from mapviewer.cartography.geometry.steps import roundness
from mapviewer.cartography.kept import kept
from mapviewer.cartography.spec.map_spec import MapSpec
from mapviewer.cartography.spec.options import GraticuleOptions
from mapviewer.cartography.viewport import Viewport
from mapviewer.geodesy.box import Box
from mapviewer.projections.projection import Projection

CROWDED = 12.0
"""Page units between meridians at which some of them stop."""
POLAR = 60.0
"""Degrees. No meridian stops nearer the equator than this."""
SPARSE = 15.0
"""Meridians so many degrees apart do not stop, except round a pole that lies within the map."""
_CAPS = ((30.0, 75.0), (45.0, 80.0))
"""Round such a pole, meridians under so many degrees apart stop at a last parallel this high."""
_SPECK = 0.05  # page units: a shorter piece of line is taken for a point


@dataclass(frozen=True, eq=False)
class Graticule:
    """The lines in view. The ids of `paths` count the meridians, then the parallels.

    They index the arrays here, whose degrees are in the user's conventions.
    """

    meridians: Ruling
    parallels: Ruling
    paths: Paths
    is_meridian: Array
    degrees: Array
    major: Array
    roundness: Array
    """The coarsest round interval, in degrees, that each line is a multiple of."""
    ends: Ends
    """Where the lines meet the border."""
    is_thinned: bool
    """Whether some meridians stop short of a pole."""

    @property
    def is_pole(self) -> Array:
        """Whether each line is the parallel of a pole."""
        return ~self.is_meridian & (np.abs(self.degrees) == 90)

    @property
    def numbers(self) -> Array:
        """How many steps each line lies from 0°. It is not a whole number for a minor line."""
        steps = np.where(self.is_meridian, self.meridians.step, self.parallels.step)
        return np.round(self.degrees / steps, 4)


def trace_graticule(plotter: Plotter, spec: MapSpec, box: Box) -> Graticule:
    """The meridians and parallels that cross `box`, taken to the page in one pass."""
    meridians, parallels = rule(plotter, spec, box)
    count = len(meridians.at)
    degrees = np.concatenate([meridians.shown, parallels.shown])
    levels = roundness(degrees, spec.graticule.notation)
    lon, lat = np.empty((2, len(degrees), 2))
    lon[:count], lat[:count] = meridians.at[:, None], (box.south, box.north)
    lon[count:], lat[count:] = parallel_ends(plotter, box), parallels.at[:, None]
    fine = meridians.step / spec.graticule.divisions
    highest = np.abs(parallels.at[np.abs(parallels.at) < 90]).max(initial=0)
    short = fine < SPARSE or any(fine < apart and highest >= cap for apart, cap in _CAPS)
    if short := short and spec.graticule.thinned:
        intervals = np.where(meridians.major, np.maximum(levels[:count], meridians.step), fine)
        lat[:count, 0] = np.maximum(box.south, -_reach(plotter, intervals, -parallels.at[::-1], -1))
        lat[:count, 1] = np.minimum(box.north, _reach(plotter, intervals, parallels.at, 1))
        short = bool((lat[:count] != (box.south, box.north)).any())
    paths = _without_points(plotter.lines(Paths.rows(lon, lat)))
    is_meridian = np.arange(len(degrees)) < count
    major = np.concatenate([meridians.major, parallels.major])
    ends = plotter.border.ends_of(paths, is_meridian)
    if short:
        ends = ends.take(~_at_a_point_pole(plotter, ends.points))
    return Graticule(meridians, parallels, paths, is_meridian, degrees, major, levels, ends, short)


def trace_at(
    plotter: Plotter, spec: MapSpec, box: Box, lon_step: float, lat_step: float, divisions: int = 1
) -> Graticule:
    """Whole lines at other steps than the map's own. They are not drawn: only their ends count."""
    options = GraticuleOptions(lon_step, lat_step, divisions, thinned=False)
    options = replace(options, notation=spec.graticule.notation)
    return trace_graticule(plotter, replace(spec, graticule=options), box)


def parallel_ends(plotter: Plotter, box: Box) -> tuple[float, float]:
    """Where parallels start and end. A whole one starts at the map's cut, to stay in one piece."""
    west = plotter.projection.centre[0] - 180 if box.span == 360 else box.west
    return west, west + box.span


def _reach(plotter: Plotter, intervals: Array, lats: Array, sign: int) -> Array:
    """The latitude at which each meridian stops, on its way to the pole of this `sign`.

    `intervals` are the degrees from each meridian to the next that is at least as round. It stops
    at the first parallel on which that distance is under CROWDED, if the parallel has shrunk to
    half of the longest. Where the pole is a point (a twentieth of the last parallel), all stop at
    the last parallel. `lats` and the result are positive towards that pole.
    """
    lats = lats[(lats >= 0) & (lats < 90)]
    if not len(lats) or lats[-1] < POLAR:
        return np.full(len(intervals), 90.0)
    unspun, resolution = plotter.projection.unspun, plotter.viewport.resolution
    widths = _widths_of_a_degree(unspun, tuple(sign * np.append(lats, 90 - 1e-4))) / resolution
    widths, at_pole = widths[:-1], widths[-1]
    converging = (lats >= POLAR) & (widths > 0) & (widths < 0.5 * widths.max())
    stops = converging & (np.outer(intervals, widths) < CROWDED)
    stops[intervals >= SPARSE] = False
    if at_pole < 0.05 * widths[-1] and 90 - lats[-1] <= 1.001 * np.diff(lats).max(initial=0):
        caps = _CAPS if _opening(unspun, sign * lats[-1]) < resolution else ()
        stops[:, -1] = intervals < max([SPARSE, *(apart for apart, lat in caps if lats[-1] >= lat)])
    return np.where(stops.any(axis=1), lats[stops.argmax(axis=1)], 90.0)


def _at_a_point_pole(plotter: Plotter, points: Array) -> Array:
    """Whether each point is at a pole that is a point. A meridian that is left alone there, after
    the others have stopped, would seem to end on the border like any other."""
    poles = _point_poles(plotter.projection.unspun, plotter.viewport)
    return (np.abs(points[:, None] - poles) < ON_EDGE).any(axis=1)


@kept(2)
def _point_poles(projection: Projection, viewport: Viewport) -> Array:
    lon = projection.centre[0] + np.array([[-1.0], [1.0]])
    x, y = viewport.to_page(*projection.forward(lon, np.array([-90.0, 90.0])))
    west, east = x + 1j * y
    return west[np.abs(east - west) < _SPECK]


@kept(4)
def _opening(projection: Projection, lat: float) -> float:
    """The map units between a parallel's ends, opposite the central meridian. A ring has none."""
    x, y = projection.forward(projection.centre[0] + np.array([-1, 1]) * (180 - 1e-6), lat)
    return float(np.hypot(np.ptp(x), np.ptp(y)))


@kept(4)
def _widths_of_a_degree(projection: Projection, lats: tuple[float, ...]) -> Array:
    """The map units that a degree of each parallel takes where it is widest; 0 if it is hidden.

    It is measured at five longitudes, which are not round so that none falls on a cut.
    """
    nudge = 0.01
    lon = projection.centre[0] + np.arange(-143.7, 180, 72)[:, None] + [0, nudge]
    x, y = projection.forward(lon, np.array(lats)[:, None, None])
    lengths = np.hypot(x[..., 1] - x[..., 0], y[..., 1] - y[..., 0])
    return np.fmax.reduce(lengths, axis=1, initial=0.0) / nudge


def _without_points(paths: Paths) -> Paths:
    """The paths without pieces of no length, such as the parallel of a pole that is a point."""
    if not len(paths):
        return paths
    dx, dy = paths.x[1:] - paths.x[:-1], paths.y[1:] - paths.y[:-1]
    steps = np.concatenate([np.sqrt(dx * dx + dy * dy) * paths.links, [0]])
    long = np.add.reduceat(steps, paths.starts[:-1]) > _SPECK
    return paths if long.all() else paths.take(long)
