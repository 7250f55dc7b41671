"""Adding points to paths, in whole-array passes, until they follow a curved transformation."""

from collections.abc import Callable

import numpy as np

from mapviewer.arrays import Array, Pair
from mapviewer.cartography.paths import Paths, ranges
from mapviewer.cartography.viewport import Rect

Transform = Callable[[Array, Array], Pair]
Parts = Callable[[Array, Array], Array]
"""Into how many parts to split each segment. Its two ends come as rows of x, y, and their image."""

MOST_PARTS = 12
"""A pass trusts its estimate of a segment's bend only this far, and then looks again."""
_PASSES = 9  # 12**9 parts are finer than any zoom; only a true singularity gets that far
_MOST_NEW_POINTS = 2_000_000
_LONGEST_STEP = 10.0  # degrees: a longer segment could loop back to its chord unnoticed
_LONGEST_CHORD = 120.0  # page units: a longer chord could hide an S-bend
_SHORTEST_CHORD = 16.0  # tolerances: a shorter chord cannot bend visibly


def refine(paths: Paths, transform: Transform, parts: Parts) -> tuple[Paths, Paths]:
    """The paths with points added evenly where `parts` asks, and their image under `transform`."""
    points = np.array([paths.x, paths.y, *transform(paths.x, paths.y)])
    counts = parts(points[:, :-1], points[:, 1:]) * paths.links
    split = np.flatnonzero(counts > 1)
    image = paths.moved(points[2], points[3])
    if not len(split):
        return paths, image
    # A fifth row holds each point's place in the order: a new point's is a fraction.
    start = np.vstack([points[:, split], split])
    end = np.vstack([points[:, split + 1], split + 1])
    added = _points_between(start, end, counts[split], transform, parts)
    u, v, x, y, place = added[:, np.argsort(added[4], kind="stable")]
    after = place.astype(np.intp)
    return paths.with_points(after, u, v), image.with_points(after, x, y)


def _points_between(
    start: Array, end: Array, counts: Array, transform: Transform, parts: Parts
) -> Array:
    added = []
    for _ in range(_PASSES):
        # Every segment becomes counts + 1 points, its own two ends among them.
        owner = np.repeat(np.arange(len(counts)), counts + 1)
        fraction = ranges(np.zeros_like(counts), counts + 1) / counts[owner]
        points = start[:, owner] + fraction * (end - start)[:, owner]
        points[2], points[3] = transform(points[0], points[1])
        added.append(points[:, (fraction > 0) & (fraction < 1)])

        counts = parts(points[:4, :-1], points[:4, 1:]) * (fraction[:-1] < 1)
        split = np.flatnonzero(counts > 1)
        start, end, counts = points[:, split], points[:, split + 1], counts[split]
        if not 0 < counts.sum() < _MOST_NEW_POINTS:
            break
    return np.concatenate(added, axis=1)


def steps(start: Array, end: Array, longest: float = _LONGEST_STEP) -> Array:
    """The parts needed so that no segment, given in degrees, is too long to be judged."""
    reach = np.maximum(np.abs(end[0] - start[0]), np.abs(end[1] - start[1]))
    return np.ceil(reach / longest - 1e-9).astype(np.intp)


def parts_for(error: Array, tolerance: float) -> Array:
    """A chord's error falls with the square of its length."""
    return np.ceil(np.sqrt(np.fmin(error / tolerance, MOST_PARTS**2))).astype(np.intp)


def follow_on_page(transform: Transform, page: Rect, tolerance: float) -> Parts:
    """Split the segments, near the page, whose projected midpoint is off their chord."""

    def parts(start: Array, end: Array) -> Array:
        counts = steps(start, end)
        chord_squared = (end[2] - start[2]) ** 2 + (end[3] - start[3]) ** 2
        which = np.flatnonzero((counts <= 1) & (chord_squared > (_SHORTEST_CHORD * tolerance) ** 2))
        chord = np.sqrt(chord_squared[which])
        near = page_gap(start[2, which], start[3, which], page) < 2 * chord
        which, chord = which[near], chord[near]
        if len(which):
            (u0, v0, x0, y0), (u1, v1, x1, y1) = start[:, which], end[:, which]
            x, y = transform((u0 + u1) / 2, (v0 + v1) / 2)
            error = np.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / chord
            error = np.fmax(error, tolerance * (chord / _LONGEST_CHORD) ** 2)
            counts[which] = parts_for(error, tolerance)
        return counts

    return parts


def page_gap(x: Array, y: Array, page: Rect) -> Array:
    """How far beyond the nearest edge of the page each point is; negative on the page."""
    return np.maximum(
        np.maximum(page.left - x, x - page.right), np.maximum(page.top - y, y - page.bottom)
    )
