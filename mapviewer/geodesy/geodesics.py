"""Shortest lines on the ellipsoid, by Karney's algorithms as PROJ provides them.

Degrees and metres; scalars or arrays that broadcast. Azimuths run clockwise from north, 0 to 360.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from mapviewer.arrays import Array, Pair
from mapviewer.geodesy.body import Body

if TYPE_CHECKING:
    from pyproj import Geod


def geodesic_between(
    body: Body, lon1: ArrayLike, lat1: ArrayLike, lon2: ArrayLike, lat2: ArrayLike
) -> tuple[Array, Array, Array]:
    """The length, and the azimuth at each end towards the other."""
    azimuth, back_azimuth, length = _solve(_geod(body.a, body.f).inv, lon1, lat1, lon2, lat2)
    return length, as_bearing(azimuth), as_bearing(back_azimuth)


def along_geodesic(
    body: Body, lon: ArrayLike, lat: ArrayLike, azimuth: ArrayLike, distance: ArrayLike
) -> Pair:
    """The longitude and latitude reached."""
    lons, lats, _ = _solve(_geod(body.a, body.f).fwd, lon, lat, azimuth, distance)
    return lons, lats


def as_bearing(degrees: ArrayLike) -> Array:
    """From 0 up to 360. Twice, because the remainder of a tiny negative number is 360 itself."""
    return np.asarray(degrees) % 360 % 360


def as_turn(degrees: ArrayLike) -> Array:
    """The same direction within ±180, without rounding an angle that is already small."""
    return np.asarray(degrees) - 360 * np.round(np.asarray(degrees) / 360)


@lru_cache(maxsize=16)
def _geod(a: float, f: float) -> "Geod":
    from pyproj import Geod

    return Geod(a=a, f=f)


def _solve(problem: Callable[..., tuple], *values: ArrayLike) -> list[Array]:
    """pyproj does not broadcast, and mistakes an array of one element for a scalar."""
    arrays = np.broadcast_arrays(*values)
    results = problem(*(array.item() if array.size == 1 else array.ravel() for array in arrays))
    return [np.reshape(result, arrays[0].shape) for result in results]
