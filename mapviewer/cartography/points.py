"""The user's named points, and their dots and names on the map."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from mapviewer.cartography.scene import Dots, Layer, Text, Texts
from mapviewer.errors import InputError

if TYPE_CHECKING:
    from mapviewer.cartography.plotter import Plotter
    from mapviewer.cartography.spec import MapSpec

DOT_RADIUS = 3.0


@dataclass(frozen=True)
class NamedPoint:
    name: str
    lon: float
    lat: float

    def __post_init__(self) -> None:
        if not (abs(self.lon) <= 360 and abs(self.lat) <= 90):
            raise InputError(f"Longitude {self.lon}, latitude {self.lat} is not on the globe")


def points_layer(plotter: "Plotter", spec: "MapSpec") -> Layer:
    """A dot for each point in view, with its name beside it."""
    lon, lat = np.array([(point.lon, point.lat) for point in spec.points]).reshape(-1, 2).T
    x, y = plotter.points(lon, lat)
    shown = np.flatnonzero(np.isfinite(x))
    style = spec.style
    names = [
        Text(spec.points[i].name, x[i] + 2 * DOT_RADIUS, y[i], "start", halo=True) for i in shown
    ]
    dots = Dots("point", x[shown], y[shown], style.colour("points"), DOT_RADIUS, style.halo)
    return Layer(
        "points", [dots, Texts("name", names, style.font, style.colour("text"), style.halo)]
    )
