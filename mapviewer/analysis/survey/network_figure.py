"""An adjusted network as lines on the globe: its sights, and its error ellipses."""

import math
from typing import NamedTuple

import numpy as np

from mapviewer.analysis.survey.result import Adjustment
from mapviewer.arrays import Array, Pair
from mapviewer.geodesy.box import Box
from mapviewer.geodesy.geodesics import along_geodesic, as_turn, geodesic_between

_LARGEST_ELLIPSE = 0.2
"""The greatest semi-major axis that is drawn, as a share of the median line of sight."""


class NetworkFigure(NamedTuple):
    """Longitudes and latitudes in degrees. Each sight and each ellipse has a row of its own."""

    stations: Pair
    sights: Pair
    ellipses: Pair
    magnification: float
    """A round number: how many times their true size the standard ellipses are drawn."""
    ends: Array
    """The indices of the two stations of each sight."""

    def surroundings(self) -> Box:
        """A box round the stations, with a margin of a quarter of their spread on each side."""
        lon, lat = self.stations
        east = as_turn(lon - lon[0])
        lon_margin, lat_margin = (0.25 * np.ptp(values) + 1e-4 for values in (east, lat))
        west = float(lon[0] + east.min() - lon_margin)
        return Box(
            west,
            max(float(lat.min() - lat_margin), -90),
            west + min(float(np.ptp(east) + 2 * lon_margin), 359.999),
            min(float(lat.max() + lat_margin), 90),
        )


def network_figure(result: Adjustment) -> NetworkFigure:
    """The lines of sight as geodesics, and each free station's standard ellipse, magnified.

    A sight is drawn in 16 steps, and an ellipse in steps of 5°.
    """
    projection, body = result.projection, result.projection.datum_body
    lon, lat = projection.inverse(result.x, result.y)
    index = {station.name: i for i, station in enumerate(result.stations)}
    pairs = {
        tuple(sorted((index[each.at], index[other])))
        for each in result.observations
        for other in each.stations[1:]
    }
    at, to = np.transpose(sorted(pairs))[:, :, None]
    length, azimuth, _ = geodesic_between(body, lon[at], lat[at], lon[to], lat[to])
    sights = along_geodesic(body, lon[at], lat[at], azimuth, length * np.linspace(0, 1, 17))

    free = np.array([not station.fixed for station in result.stations])
    variances, axes = np.linalg.eigh(result.covariances[free])
    semi_axes = np.sqrt(np.abs(variances))
    room = _LARGEST_ELLIPSE * np.median(length) / projection.to_meter
    magnification = _round_down(room / semi_axes.max()) if free.any() else 1.0
    turn = np.linspace(0, 2 * np.pi, 73)
    offsets = magnification * (axes * semi_axes[:, None, :]) @ [np.cos(turn), np.sin(turn)]
    ellipses = projection.inverse(
        result.x[free, None] + offsets[:, 0], result.y[free, None] + offsets[:, 1]
    )
    return NetworkFigure((lon, lat), sights, ellipses, magnification, np.hstack([at, to]))


def _round_down(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(value))
    return power * next((step for step in (5, 2) if step * power <= value), 1)
