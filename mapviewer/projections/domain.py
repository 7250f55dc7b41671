"""What a projection draws: rectangles in the longitude and latitude of a frame.

The projection must be finite, continuous and one-to-one inside each rectangle. Cutting and the
outline follow from that alone, so no drawing code knows any projection by name.
"""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from mapviewer.arrays import Array, Pair

ROUNDING = 1e-9
"""Degrees by which a point may miss an edge and still count as lying on it."""


class Frame(Protocol):
    """A continuous, one-to-one, unmirrored map of the globe onto itself, in radians.

    `lam` counts from the central meridian; `u` and `v` are the frame's longitude and latitude.
    """

    def from_globe(self, lam: Array, phi: Array) -> Pair: ...

    def to_globe(self, u: Array, v: Array) -> Pair: ...


class Rotation:
    """The frame whose north pole is at (`lam_p`, `phi_p`).

    The globe's own north pole lies on the frame's meridian `u_north`.
    """

    def __init__(self, lam_p: float, phi_p: float, u_north: float = 0.0) -> None:
        sin, cos = np.sin(phi_p), np.cos(phi_p)
        tilt = np.array([[sin, 0, -cos], [0, 1, 0], [cos, 0, sin]])
        self.matrix = _spin(u_north + np.pi) @ tilt @ _spin(-lam_p)

    def from_globe(self, lam: Array, phi: Array) -> Pair:
        return _turn(self.matrix, lam, phi)

    def to_globe(self, u: Array, v: Array) -> Pair:
        return _turn(self.matrix.T, u, v)


def _spin(angle: float) -> Array:
    sin, cos = np.sin(angle), np.cos(angle)
    return np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])


def _turn(matrix: Array, lam: Array, phi: Array) -> Pair:
    cos_phi = np.cos(phi)
    p, q, r = cos_phi * np.cos(lam), cos_phi * np.sin(lam), np.sin(phi)
    x, y, z = (row[0] * p + row[1] * q + row[2] * r for row in matrix)
    return np.arctan2(y, x), np.arctan2(z, np.sqrt(x * x + y * y))


class Rectangle(NamedTuple):
    """Degrees in the frame, within ±180 and ±90."""

    west: float = -180.0
    south: float = -90.0
    east: float = 180.0
    north: float = 90.0

    def contains(self, u: Array, v: Array) -> Array:
        across = (u >= self.west - ROUNDING) & (u <= self.east + ROUNDING)
        return across & (v >= self.south - ROUNDING) & (v <= self.north + ROUNDING)


@dataclass(frozen=True)
class Domain:
    """Without a frame, the globe is only turned to the central meridian."""

    rectangles: tuple[Rectangle, ...] = (Rectangle(),)
    frame: Frame | None = None

    def contains(self, u: Array, v: Array) -> Array:
        return np.logical_or.reduce([rectangle.contains(u, v) for rectangle in self.rectangles])
