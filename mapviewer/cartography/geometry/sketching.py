"""A shorter way to the page, for drafts of maps that bend gently everywhere.

The exact way tests each segment for its bend twice, in the frame and on the page, and does so in
every frame. Here the map is tested once, to find a step so short that no segment of that length can
bend visibly. Paths are split to that step, cut, and projected, with no more looking.

Interrupted and polyhedral maps have no such step, nor have close views, nor maps with a singular
point, such as an azimuthal's antipode or the poles of an oblique world map.
"""

import math

import numpy as np

from mapviewer.arrays import Array, Pair
from mapviewer.cartography.geometry.clipping import Bounds, clip
from mapviewer.cartography.geometry.cutting import grown
from mapviewer.cartography.geometry.net_cutting import cutter_for
from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.geometry.winding import close_over_poles
from mapviewer.cartography.kept import kept
from mapviewer.projections.domain import ROUNDING
from mapviewer.projections.projection import Projection

_HIGHEST_CUT = 70.0
"""Degrees in a turned frame. Nearer its poles, a segment bows too much to be cut as if straight."""
_MESH = 5.0  # degrees between the points at which the whole map is surveyed
_WAYS = np.array([1, 1j, 1 + 1j, 1 - 1j])  # from such a point to its neighbours: lon + i lat
_PROBE = np.linspace(-_MESH, _MESH, 25)  # degrees from the middle of a closer look
_REACHES = (6, 5, 4, 3, 2)  # points of a probe from a segment's middle to its end
STEPS = tuple(2 * reach * float(_PROBE[1] - _PROBE[0]) for reach in _REACHES)
"""The steps to choose from, 5° to 1.7°. A finer one would cost more points than it saves tests."""


def straight_step(projection: Projection, tolerance: float) -> float | None:
    """The longest of STEPS at which no chord is over `tolerance` map units off its curve, if any.

    A segment's length is counted as its degrees of longitude plus its degrees of latitude.
    """
    domain, radius = projection.domain, projection.body.a / projection.to_meter
    # No step is longer than a plain globe would allow, as the survey may miss a small map.
    steps = [step for step in STEPS if radius * math.radians(step) ** 2 / 8 <= tolerance]
    if not steps or domain.net or len(domain.rectangles) > 1:
        return None
    _, south, _, north = domain.rectangles[0]
    if domain.frame and max(-south, north) > _HIGHEST_CUT and not _is_seamless(projection.unturned):
        return None
    with np.errstate(all="ignore"):
        bends = dict(zip(STEPS, _worst_bends(projection.unspun), strict=True))
    return next((step for step in steps if bends[step] <= tolerance), None)


class Sketcher:
    """Takes paths in longitude and latitude to map units, given the map's `straight_step`."""

    def __init__(self, projection: Projection, step: float) -> None:
        self._projection, self.step = projection, step
        self._cutter = cutter_for(projection)
        (self._sector,) = self._cutter.sectors
        self._is_seamless = _is_seamless(projection.unturned)

    def points(self, lon: Array, lat: Array) -> Pair:
        """Where points are; NaN for those that are off the map."""
        _, x, y = _located(self._projection, lon, lat)
        return x, y

    def lines(self, paths: Paths) -> Paths:
        """The pieces of lines that are on the map."""
        paths = in_steps(paths, self.step)
        if not self._is_seamless:
            return self._projected(*self._cutter.lines(paths, None))
        band = grown(self._band, ROUNDING)  # so that a line along the rim shows
        return self._projected(clip(self._in_frame(paths), band, rings=False))

    def rings(self, paths: Paths) -> Paths:
        """As `lines`, for plane polygons, shells anticlockwise."""
        paths = in_steps(paths, self.step)
        if self._is_seamless:
            closed, wound = close_over_poles(paths, self._in_frame(paths), repeated=False)
            pieces = clip(Paths.joined([closed, *wound]), self._band, rings=True)
        else:
            (pieces,) = self._cutter.rings(paths, None)
        return self._projected(pieces.divided(_lengths(pieces) * self._closing(pieces), self.step))

    def _closing(self, rings: Paths) -> Array:
        """Whether each segment runs along a meridian of the frame, or the sector's top or bottom.

        Those that close rings do, and they may be long. No other may be divided in the frame, where
        it would bow round a pole.
        """
        _, south, _, north = self._band
        on_rim = (rings.y <= south) | (rings.y >= north)
        return (rings.x[1:] == rings.x[:-1]) | (on_rim[1:] & on_rim[:-1])

    @property
    def _band(self) -> Bounds:
        """The sector, running on for ever to the west and east."""
        _, south, _, north = self._sector.bounds
        return -math.inf, south, math.inf, north

    def _in_frame(self, paths: Paths) -> Paths:
        return paths.moved(*self._projection.to_frame(paths.x, paths.y)).unwrapped()

    def _projected(self, pieces: Paths) -> Paths:
        u = pieces.x - 360 * np.rint(pieces.x / 360) if self._is_seamless else pieces.x
        return pieces.moved(*self._sector.project(u, pieces.y)) if len(pieces) else pieces


def in_steps(paths: Paths, step: float) -> Paths:
    """The paths with no segment longer than `step`, as `straight_step` counts length."""
    return paths.divided(_lengths(paths), step * (1 + 1e-9))


def _lengths(paths: Paths) -> Array:
    return np.abs(paths.x[1:] - paths.x[:-1]) + np.abs(paths.y[1:] - paths.y[:-1])


@kept(2)
def _is_seamless(shape: Projection) -> bool:
    """Whether the map runs on across the frame's 180°, as an azimuthal does. It needs no cut."""
    west, _, east, _ = shape.domain.rectangles[0]
    return east - west == 360 and bool(cutter_for(shape).closed_sides[0, [0, 2]].all())


@kept(2)
def _worst_bends(projection: Projection) -> list[float]:
    """For each of STEPS, the most map units by which a segment of that length leaves its chord.

    The whole map is surveyed on a mesh. The worst place in each of its rows is then probed closely,
    since the bend at a kink or a pole does not fall with the square of the length.
    """
    lon, lat = np.arange(-180, 181, _MESH), np.arange(-90, 91, _MESH)
    mesh = projection.centre[0] + lon + 1j * lat[:, None]
    found = _located(projection, mesh.real, mesh.imag)
    found = np.pad(found, ((0, 0), (1, 1), (1, 1)), constant_values=np.nan)

    def beside(way: complex) -> Array:
        row, column = 1 + int(way.imag), 1 + int(way.real)
        return found[:, row : row + len(lat), column : column + len(lon)]

    lengths = np.abs(_WAYS.real) + np.abs(_WAYS.imag)
    bends = np.array([_bends(projection, beside(-way), beside(0), beside(way)) for way in _WAYS])
    by_row = (bends / lengths[:, None, None] ** 2).transpose(1, 0, 2).reshape(len(lat), -1)
    way, column = np.divmod(by_row.argmax(axis=1), len(lon))
    middles = mesh[np.arange(len(lat)), column]
    places = middles[:, None] + (_WAYS / lengths)[way, None] * _PROBE
    probes = _located(projection, places.real, places.imag)
    segments = ((probes[..., : -2 * n], probes[..., n:-n], probes[..., 2 * n :]) for n in _REACHES)
    return [float(_bends(projection, *each).max()) for each in segments]


def _located(projection: Projection, lon: Array, lat: Array) -> Array:
    """The frame's u at some places, then the map's x and y, which are NaN off the map."""
    (sector,) = cutter_for(projection).sectors
    u, v = projection.to_frame(lon.ravel(), lat.ravel())
    shown = sector.bounds.contains(u, v) & (np.abs(lat.ravel()) <= 90)
    found = np.full((3, len(u)), np.nan)
    found[0] = u
    found[1][shown], found[2][shown] = sector.project(u[shown], v[shown])
    return found.reshape(3, *lon.shape)


def _bends(projection: Projection, start: Array, middle: Array, end: Array) -> Array:
    """How far each middle is off its chord; 0 if the segment leaves the map or crosses its cut."""
    (dx, dy), (across, up) = end[1:] - start[1:], middle[1:] - start[1:]
    bends = np.abs(across * dy - up * dx) / np.sqrt(dx * dx + dy * dy + 1e-300)
    if not _is_seamless(projection.unturned):
        bends *= np.abs(middle[0] - start[0]) + np.abs(end[0] - middle[0]) < 180
    return np.fmax(bends, 0)
