"""Which pixels a set of rings fills, found row by row from where their edges cross."""

import numpy as np

from mapviewer.arrays import Array, Pair
from mapviewer.cartography.geometry.paths import Paths, ranges


def spans(rings: Paths, width: int, height: int) -> Pair:
    """The runs of pixels whose centres the rings hold, by the non-zero rule.

    The rings are in pixels, from the top left corner of a picture of this size. Each run is given
    by the number of its first pixel and of the one after its last, counting along the rows with one
    spare pixel at the end of each. So no run passes from one row to the next.
    """
    x, y = rings.x, rings.y
    below = np.ceil(y - 0.5).clip(0, height).astype(np.intp)  # the first row at or below each point
    rise = (below[1:] - below[:-1]) * rings.links
    edge = rise.nonzero()[0]
    rise, x0, y0 = rise[edge], x[edge], y[edge]
    slope, counts = (x[1:][edge] - x0) / (y[1:][edge] - y0), np.abs(rise)
    row = ranges(below[edge] + np.minimum(rise, 0), counts)
    owner = np.arange(len(edge)).repeat(counts)
    crossing = (x0 - 0.5)[owner] + (row - (y0 - 0.5)[owner]) * slope[owner]
    pixel = np.ceil(crossing).clip(0, width) + row * (width + 1)
    # The last bit carries each edge's direction through the sort. Short integers sort faster.
    kind = np.int32 if (width + 1) * height < 2**30 else np.int64
    marks = 2 * pixel.astype(kind) + (rise > 0)[owner]
    marks.sort()
    is_empty = 2 * (marks & 1).cumsum() == np.arange(1, len(marks) + 1)  # as many up as down
    last = is_empty.nonzero()[0]
    first = np.concatenate([[0], last + 1])[:-1]
    starts, stops = marks[first] >> 1, marks[last] >> 1
    real = stops > starts
    return starts[real], stops[real]


def filled(rings: Paths, width: int, height: int) -> Array:
    """Whether `spans` takes in each pixel, by row and column."""
    starts, stops = spans(rings, width, height)
    changes = np.zeros(2 * len(starts) + 2, np.intp)
    changes[1:-1:2], changes[2::2], changes[-1] = starts, stops, (width + 1) * height
    is_run = np.arange(len(changes) - 1) % 2 == 1
    return is_run.repeat(changes[1:] - changes[:-1]).reshape(height, width + 1)[:, :-1]
