"""Where to label meridians and parallels within the map."""

from collections.abc import Callable

import numpy as np

from mapviewer.arrays import Array, Pair
from mapviewer.cartography.geometry.graticule import Graticule
from mapviewer.cartography.geometry.plotter import Plotter
from mapviewer.cartography.geometry.rulings import Ruling
from mapviewer.cartography.geometry.steps import SPACING, automatic_step
from mapviewer.cartography.spec.map_spec import MapSpec
from mapviewer.geodesy.trigonometry import wrap_degrees

MOST_ROWS = 24
"""How many parallels or meridians are tried as the row for labels within the map."""
_ROW_ROOM, _COLUMN_ROOM = 0.6, 0.9
"""The share of the best row's room that a row nearer the equator, or the centre, must have."""


class Rows:
    """The places within the map at which some lines may be labelled, all projected at once.

    The labels of meridians stand in a row just poleward of one parallel. Those of parallels stand
    in a column between two meridians. `lines` is a mask, by id, of all that may be asked for.
    """

    def __init__(self, plotter: Plotter, spec: MapSpec, graticule: Graticule, lines: Array) -> None:
        meridians, parallels = graticule.meridians, graticule.parallels
        lift, shift = spec.style.font.size * plotter.degrees_per_unit, meridians.step / 2
        if "tissot" in spec.layers:
            # Midway between the circles, which stand on the crossings of the automatic step.
            lift = automatic_step(SPACING * plotter.degrees_per_unit, "dms") / 2
            shift = min(shift, lift)
        lats, self._usual = _beside(parallels, lift, graticule.is_thinned)
        lons = _between(meridians, shift, plotter.projection.centre[0])
        count = len(meridians.at)
        columns, rows = lines[:count].nonzero()[0], lines[count:].nonzero()[0]
        split = len(lats) * len(columns)
        lon, lat = np.empty((2, split + len(lons) * len(rows)))
        lon[:split].reshape(len(lats), len(columns))[:] = meridians.at[columns]
        lon[split:], lat[:split] = lons.repeat(len(rows)), lats.repeat(len(columns))
        lat[split:].reshape(len(lons), len(rows))[:] = parallels.at[rows]
        x, y = plotter.points(lon, lat)
        points = x + 1j * y
        self._meridians = columns, points[:split].reshape(len(lats), len(columns))
        self._parallels = rows + count, points[split:].reshape(len(lons), len(rows))

    def places(self, wanted: Array, is_clear: Callable[[Array], Array] | None = None) -> Pair:
        """Where to label the wanted lines: their ids, and a point of the page on each.

        With `is_clear`, more rows are tried, and only the points that it accepts count.
        """
        ids, points = self._meridians
        usual = ids, points if is_clear else points[self._usual]
        found = [_best(*usual, wanted, _ROW_ROOM, is_clear)]
        found.append(_best(*self._parallels, wanted, _COLUMN_ROOM, is_clear))
        ids, points = map(np.concatenate, zip(*found, strict=True))
        return ids, points


def _beside(parallels: Ruling, lift: float, is_thinned: bool) -> Pair:
    """The latitudes of rows in order of preference, and the indices of the usual ones.

    Those are `lift` degrees poleward of the major parallels. The others lie across the equator,
    which a slit may reach from one side only, and midway between the parallels.
    """
    lats = _sample(parallels.at[parallels.major & (np.abs(parallels.at) < 90)])
    lats = lats[np.abs(lats).argsort(kind="stable")]
    lats += np.where(lats < 0, -1, 1) * min(lift, parallels.step / 2)
    midway = lats[:0] if is_thinned else lats + np.sign(lats) * parallels.step / 3
    every = np.concatenate([lats[:1], -lats[:1], lats[1:], midway[np.abs(midway) < 90]])
    usual = np.arange(len(lats))
    usual[1:] += 1
    return every.clip(-90, 90), usual


def _between(meridians: Ruling, shift: float, centre: float) -> Array:
    """Longitudes `shift` degrees east of the major meridians, the nearest to `centre` first."""
    lons = _sample(meridians.at[meridians.major]) + shift
    return lons[np.abs(wrap_degrees(lons - centre - 1e-6)).argsort()]


def _sample(values: Array) -> Array:
    """Evenly spaced values, at most about MOST_ROWS of them, that include the one nearest zero."""
    stride = len(values) // MOST_ROWS + 1
    return values[np.abs(values).argmin() % stride :: stride] if len(values) else values


def _best(
    ids: Array,
    points: Array,
    wanted: Array,
    share: float,
    is_clear: Callable[[Array], Array] | None,
) -> Pair:
    """Chooses among rows of points, which are in order of preference and have a column for each id.

    A row's room is the sum of the distances between its neighbouring points, each counted up to
    SPACING, plus 1 for each point in view. The first row whose room is at least `share` of the
    greatest is chosen. Gives those of its wanted points that are in view, after their ids.
    """
    columns = wanted[ids].nonzero()[0]
    if not (len(columns) and len(points)):
        return ids[:0], np.empty(0, complex)
    points = points.take(columns, axis=1)
    shown = np.isfinite(points)
    if is_clear:
        shown[shown] = is_clear(points[shown])
        points[~shown] = np.nan
    gaps = np.minimum(np.abs(points - points.take(np.arange(-1, len(columns) - 1), 1)), SPACING)
    room = np.fmax(gaps, 0).sum(axis=1) + shown.sum(axis=1)
    best = (room >= share * room.max()).argmax()
    return ids[columns[shown[best]]], points[best, shown[best]]
