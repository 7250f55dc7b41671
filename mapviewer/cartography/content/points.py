"""The user's named points, and their dots and names on the map."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from mapviewer.cartography.content.named_dots import named_dots
from mapviewer.cartography.geometry.plotter import Plotter
from mapviewer.cartography.scene import Layer
from mapviewer.errors import InputError

if TYPE_CHECKING:
    from mapviewer.cartography.spec import MapSpec


@dataclass(frozen=True)
class NamedPoint:
    name: str
    lon: float
    lat: float

    def __post_init__(self) -> None:
        if not (abs(self.lon) <= 360 and abs(self.lat) <= 90):
            raise InputError(f"Longitude {self.lon}, latitude {self.lat} is not on the globe")


def points_layer(plotter: Plotter, spec: "MapSpec") -> Layer:
    """A dot for each point in view, with its name beside it."""
    lon, lat = np.array([(point.lon, point.lat) for point in spec.points]).reshape(-1, 2).T
    names, style = [point.name for point in spec.points], spec.style
    return Layer("points", named_dots(plotter, lon, lat, names, style.colour("points"), style))
