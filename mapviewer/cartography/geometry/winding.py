"""Closing the rings that wind round the axis of a projection's frame, or hold both of its poles."""

import math

import numpy as np

from mapviewer.cartography.geometry.clipping import rectangle
from mapviewer.cartography.geometry.paths import Paths

_BEYOND = 200.0  # degrees: where rings are closed, outside every rectangle


def close_over_poles(
    source: Paths, rotated: Paths, repeated: bool = True
) -> tuple[Paths, list[Paths]]:
    """The rings that close in the frame's plane, and plane rings that stand for the rest.

    A ring that winds round the frame's axis is closed below the south pole. That is wrong by a
    whole globe wherever the south pole was not inside, so the area before and after tells how many
    whole globes to add or take away.

    Args:
        source: Rings in longitude and latitude.
        rotated: The same in the frame, unwrapped.
        repeated: Whether the rest are to fill the plane from side to side. Otherwise they cover
            the globe just once, at whatever turn.
    """
    turns = np.rint((rotated.x[rotated.starts[1:] - 1] - rotated.x[rotated.starts[:-1]]) / 360)
    close = _repeated_and_closed if repeated else _closed
    wound = [close(rotated.take(np.array([i]))) for i in turns.nonzero()[0]]
    rest = rotated.take(turns == 0) if wound else rotated
    if missing := round(_globes(source) - _globes(rotated)):
        reach = math.copysign(_BEYOND if repeated else 180, missing)
        globe = rectangle((-reach, -_BEYOND, reach, _BEYOND))
        wound += [Paths(globe.x, globe.y, globe.starts, globe.ids, ~globe.ink)] * abs(missing)
    return rest, wound


def _closed(ring: Paths) -> Paths:
    """A line as a plane ring, closed south of the pole."""
    u = np.concatenate([ring.x, ring.x[[-1, 0, 0]]])
    v = np.concatenate([ring.y, [-_BEYOND, -_BEYOND, ring.y[0]]])
    inked = np.concatenate([ring.ink[:-1], [False] * 4])
    return Paths(u, v, np.array([0, len(u)]), np.zeros(1, np.intp), inked)


def _repeated_and_closed(ring: Paths) -> Paths:
    """A ring that winds round the axis, as plane rings from side to side."""
    turns = round((ring.x[-1] - ring.x[0]) / 360)
    period = 360 * turns
    copies = math.ceil((np.abs(ring.x).max() + _BEYOND) / abs(period))
    shifts = np.arange(-copies, copies + 1)
    u = (ring.x[:-1] + period * shifts[:, None]).ravel()
    v, inked = np.tile(ring.y[:-1], len(shifts)), np.tile(ring.ink[:-1], len(shifts))
    once = _closed(Paths(u, v, np.array([0, len(u)]), ring.ids, inked))
    # A ring that winds twice shows twice, a turn apart.
    return Paths.joined([once.moved(once.x + 360 * turn, once.y) for turn in range(abs(turns))])


def _globes(rings: Paths) -> float:
    """The signed area between the rings and the south pole, as a share of the globe."""
    # It is rounded to whole globes, so single precision will do.
    height = np.sin(rings.y.astype(np.float32) * (math.pi / 180)) + 1
    widths = (rings.x[1:] - rings.x[:-1]) * rings.links
    return -float((widths * (height[1:] + height[:-1])).sum()) / (4 * 360)
