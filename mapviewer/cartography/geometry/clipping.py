"""Exact clipping of lines and rings to a rectangle in the plane, one side at a time."""

import math

import numpy as np

from mapviewer.arrays import Array
from mapviewer.cartography.geometry.paths import Paths, offsets, ranges

Bounds = tuple[float, float, float, float]
"""Least x, least y, greatest x, greatest y."""
PITCH = 2048.0
"""Cells are strips of the plane that are this wide. Cell i has its own origin at x = i × PITCH."""


def clip(paths: Paths, bounds: Bounds, *, rings: bool) -> Paths:
    """The parts of `paths` within `bounds`, which keep their ids.

    With `rings`, they are closed along the cut by segments that are not inked, and keep their
    winding numbers.
    """
    for side, limit in enumerate(bounds):
        across = paths.y if side % 2 else paths.x
        inside = across >= limit if side < 2 else across <= limit
        if inside.all():
            continue
        pieces, enters, leaves = _cut(paths, inside, side % 2, limit)
        paths = _rejoin(pieces, enters, leaves, side % 2) if rings else pieces
    return paths


def rectangle(bounds: Bounds) -> Paths:
    """An anticlockwise ring."""
    west, south, east, north = bounds
    return Paths.rows([[west, east, east, west, west]], [[south, south, north, north, south]])


def cell_of(x: Array) -> Array:
    """The number of the cell that holds each x."""
    return np.rint(x / PITCH).astype(np.intp)


def clip_cells(paths: Paths, inward: Array, limits: Array, *, rings: bool) -> Paths:
    """As `clip`, but to a convex polygon of its own in each cell. No path may leave its cell.

    `inward` and `limits` have a row for each side and a column for each cell. A point z = x + iy
    from the cell's origin is inside a side if Re(z / inward) ≥ limit, where |inward| is 1.
    """

    def turned(paths: Paths, turns: Array, before: Array, after: Array) -> Paths:
        cell = cell_of(paths.x)
        z = (paths.x - PITCH * cell + 1j * (paths.y + before[cell])) * turns[cell]
        return paths.moved(z.real + PITCH * cell, z.imag - after[cell])

    # Each cell is turned until its side is the x axis, so that one cut serves them all.
    facing, lowered = np.ones(limits.shape[1], complex), np.zeros(limits.shape[1])
    for normals, limit in zip(inward, limits, strict=True):
        paths = turned(paths, 1j / normals / facing, lowered, limit)
        paths = clip(paths, (-math.inf, 0.0, math.inf, math.inf), rings=rings)
        facing, lowered = 1j / normals, limit
    return turned(paths, 1 / facing, lowered, 0 * lowered)


def repeat_turns(paths: Paths, bounds: Bounds) -> Paths:
    """Each path shifted by every multiple of 360° in x that brings it within reach of `bounds`."""
    if not len(paths):
        return paths
    west, south, east, north = paths.bounds()
    near = (north >= bounds[1]) & (south <= bounds[3])
    first = math.ceil((bounds[0] - east.max()) / 360)
    last = math.floor((bounds[2] - west.min()) / 360)
    copies = []
    for shift in range(360 * first, 360 * last + 1, 360):
        reach = near & (east + shift >= bounds[0]) & (west + shift <= bounds[2])
        if reach.any():
            copy = paths if reach.all() else paths.take(reach)
            copies.append(copy.moved(copy.x + shift, copy.y))
    return Paths.joined(copies)


def split_at_crossings(lines: Paths, others: Paths) -> Paths:
    """The lines with a point added wherever they cross the others. Every pair is tried."""
    ours, theirs = np.flatnonzero(lines.links), np.flatnonzero(others.links)
    p, q = lines.x + 1j * lines.y, others.x + 1j * others.y
    start, run = p[ours, None], (p[ours + 1] - p[ours])[:, None]
    left = ((q - start) * run.conj()).imag  # of each of our segments, for each of their points
    segment, crossed = np.nonzero((left[:, theirs] > 0) != (left[:, theirs + 1] > 0))
    crossed = theirs[crossed]
    before, after = left[segment, crossed], left[segment, crossed + 1]
    point = q[crossed] + (q[crossed + 1] - q[crossed]) * before / (before - after)
    fraction = ((point - start[segment, 0]) / run[segment, 0]).real
    within = (fraction > 0) & (fraction < 1)
    order = np.lexsort((fraction[within], segment[within]))
    point = point[within][order]
    return lines.with_points(ours[segment[within][order]], point.real, point.imag)


def _cut(paths: Paths, inside: Array, axis: int, limit: float) -> tuple[Paths, Array, Array]:
    """The stretches that are inside, and whether each begins and ends on the cut."""
    linked = np.concatenate([[False], paths.links, [False]])
    carries_on = linked.copy()
    carries_on[1:-1] &= inside[:-1] & inside[1:]
    first = (inside & ~carries_on[:-1]).nonzero()[0]
    last = (inside & ~carries_on[1:]).nonzero()[0]
    enters, leaves = linked[first], linked[last + 1]

    # Each stretch takes its neighbours outside along, and these are then drawn in to the cut.
    sizes = last - first + 1 + enters + leaves
    pieces = paths.gather(ranges(first - enters, sizes), sizes, paths.ids[paths.path_of(first)])
    heads, tails = pieces.starts[:-1][enters], pieces.starts[1:][leaves] - 1
    outer, inner = np.concatenate([heads, tails]), np.concatenate([heads + 1, tails - 1])
    across, along = (pieces.y, pieces.x) if axis else (pieces.x, pieces.y)
    fraction = (limit - across[inner]) / (across[outer] - across[inner])
    along[outer] = along[inner] + fraction * (along[outer] - along[inner])
    across[outer] = limit
    return pieces, enters, leaves


def _rejoin(pieces: Paths, enters: Array, leaves: Array, axis: int) -> Paths:
    """Chain the pieces into rings.

    Along the cut, the k-th place where a ring leaves is joined to the k-th where one enters. Any
    pairing gives the same winding numbers; this one never runs along the cut and back again.
    """
    if not len(pieces):
        return pieces
    heads, tails = pieces.starts[:-1], pieces.starts[1:] - 1
    along = pieces.x if axis else pieces.y
    entering, leaving = enters.nonzero()[0], leaves.nonzero()[0]
    following = np.empty(len(pieces), np.intp)
    following[~leaves] = (~enters).nonzero()[0]  # from a ring's last point back to its first
    exits = leaving[along[tails[leaving]].argsort()]
    following[exits] = entering[along[heads[entering]].argsort()]
    order, lengths = _cycles(following)

    inked = pieces.ink  # `_cut` made it, so it may be changed
    inked[tails[leaves]] = False
    slots = offsets(lengths + 1)  # a slot for each piece of a ring, and one to close it
    closers, openers = slots[1:] - 1, order[offsets(lengths)[:-1]]
    is_piece = np.ones(slots[-1], bool)
    is_piece[closers] = False
    # A piece that ends its old ring drops that repeated point; each new ring repeats its own first.
    firsts, counts = np.ones((2, slots[-1]), np.intp)
    firsts[is_piece], firsts[closers] = heads[order], heads[openers]
    counts[is_piece] = (pieces.sizes - ~leaves)[order]
    index, starts = ranges(firsts, counts), offsets(counts)[slots]
    return Paths(pieces.x[index], pieces.y[index], starts, pieces.ids[openers], inked[index])


def _cycles(following: Array) -> tuple[Array, Array]:
    """A permutation's members, cycle after cycle, and the length of each cycle."""
    alone = following == np.arange(len(following))
    chained = (~alone).nonzero()[0]
    unvisited = dict(zip(chained.tolist(), following[chained].tolist(), strict=True))
    order: list[int] = []
    lengths = []
    while unvisited:
        before = len(order)
        piece = next(reversed(unvisited))
        while piece in unvisited:
            order.append(piece)
            piece = unvisited.pop(piece)
        lengths.append(len(order) - before)
    singles = alone.nonzero()[0]
    members = np.concatenate([singles, np.array(order, np.intp)])
    return members, np.concatenate([np.ones_like(singles), np.array(lengths, np.intp)])
