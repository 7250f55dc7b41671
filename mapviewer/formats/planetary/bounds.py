"""How well a reading of a label agrees with the latitudes and longitudes that the label states.

Some producers state the region that the picture was made to hold, others the range of latitude
and longitude that the picture reaches. A reading that agrees in either sense is right.
"""

import math
from typing import TYPE_CHECKING

import numpy as np

from mapviewer.arrays import Pair
from mapviewer.cartography.picture_frame import PictureFrame
from mapviewer.formats.planetary.keywords import Keywords
from mapviewer.geodesy.box import Box
from mapviewer.geodesy.conventions import Conventions

if TYPE_CHECKING:
    from mapviewer.projections.projection import Projection

_STEPS = np.linspace(0, 1, 721)
_INSIDE = 1e-9
"""Degrees by which an edge is drawn in, so that one on the map's seam falls on its own side."""


def stated_bounds(mapping: Keywords, conventions: Conventions) -> Box | None:
    """East-positive, in the label's kind of latitude; None if it states none that make sense."""
    west_positive = conventions.longitude == "west360"
    least = ("MINIMUM_LONGITUDE", "MinimumLongitude")
    most = ("MAXIMUM_LONGITUDE", "MaximumLongitude")
    sign = -1 if west_positive else 1
    try:
        return Box(
            sign * mapping.degrees("WESTERNMOST_LONGITUDE", *(most if west_positive else least)),
            mapping.degrees("MINIMUM_LATITUDE", "MinimumLatitude"),
            sign * mapping.degrees("EASTERNMOST_LONGITUDE", *(least if west_positive else most)),
            mapping.degrees("MAXIMUM_LATITUDE", "MaximumLatitude"),
        )
    except ValueError:
        return None


def misfit(
    projection: "Projection", frame: PictureFrame, size: tuple[int, int], bounds: Box
) -> float:
    """The greatest disagreement in pixels; infinite if the bounds are not on the map at all."""
    # Labels with west longitudes disagree on which of the two limits is the westernmost.
    swapped = Box(bounds.east, bounds.south, bounds.west, bounds.north)
    return min(
        measure(projection, frame, size, box)
        for measure in (_region_misfit, _reach_misfit)
        for box in (bounds, swapped)
    )


def _region_misfit(
    projection: "Projection", frame: PictureFrame, size: tuple[int, int], box: Box
) -> float:
    east = box.west + box.span
    lon, lat = _border(box.west + _INSIDE, box.south, east - _INSIDE, box.north)
    # A sinusoidal map is widest on the equator, and a globe's limb lies within its bounds.
    inner = np.meshgrid(
        box.west + box.span * _STEPS[4:-1:4], np.interp(_STEPS[::4], [0, 1], [box.south, box.north])
    )
    equator = np.clip(0, box.south, box.north)
    lon = np.concatenate([lon, inner[0].ravel(), [box.west + _INSIDE, east - _INSIDE]])
    lat = np.concatenate([lat, inner[1].ravel(), [equator, equator]])
    line, sample = frame.to_pixels(projection, *projection.forward(lon, lat))
    shown = np.isfinite(line)
    if not shown.any():
        return math.inf
    line, sample = line[shown] - 0.5, sample[shown] - 0.5
    return float(
        np.abs([sample.min(), line.min(), sample.max() - size[0], line.max() - size[1]]).max()
    )


def _reach_misfit(
    projection: "Projection", frame: PictureFrame, size: tuple[int, int], box: Box
) -> float:
    sample, line = _border(0.5, 0.5, size[0] + 0.5, size[1] + 0.5)
    lon, lat = projection.inverse(*frame.to_map(projection, line, sample))
    if not np.isfinite(lat).all():
        return math.inf
    poles = np.array([-90.0, 90.0])
    line, sample = frame.to_pixels(projection, *projection.forward(np.zeros(2), poles))
    held = poles[(line > 1) & (line < size[1]) & (sample > 1) & (sample < size[0])]
    lat = np.concatenate([lat, held])
    errors = [lat.min() - box.south, lat.max() - box.north]
    if not len(held):
        from_centre = (lon - box.centre[0] + 180) % 360 - 180
        for side, end in ((-1, from_centre.argmin()), (1, from_centre.argmax())):
            errors.append((from_centre[end] - side * box.span / 2) * np.cos(np.radians(lat[end])))
    metres = math.radians(np.abs(errors).max()) * projection.body.a
    return metres / (frame.km_per_pixel * 1000)


def _border(x0: float, y0: float, x1: float, y1: float) -> Pair:
    across = x0 + (x1 - x0) * _STEPS
    along = np.linspace(y0, y1, len(_STEPS))
    x = np.concatenate([across, across, np.full_like(along, x0), np.full_like(along, x1)])
    y = np.concatenate([np.full_like(across, y0), np.full_like(across, y1), along, along])
    return x, y
