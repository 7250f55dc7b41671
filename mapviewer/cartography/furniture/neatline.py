"""The ticks, or the black and white band, that stand just outside the map's border."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from mapviewer.arrays import Array, Pair
from mapviewer.cartography.geometry.border import ON_EDGE, Border, Ends, dot
from mapviewer.cartography.geometry.graticule import Graticule
from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.geometry.sides import NEARLY_POLAR, USUAL, Sides, side_faced
from mapviewer.cartography.kept import kept
from mapviewer.cartography.scene import Areas, Item, Lines
from mapviewer.cartography.spec.style import Stroke

CORNER = 0.9
"""The cosine of the slightest turn of the border that counts as a corner."""
_COMB = 0.6
"""The share of a two-tier band's depth that its inner tier takes."""
_FINE = 0.6
"""The width of a two-tier band's lines, as a share of the pen's."""


def ticked_neatline(sides: Sides, graticule: Graticule, depth: float, stroke: Stroke) -> list[Item]:
    """A tick square to the border where each line meets it, half as long for a minor line."""
    border, ends = sides.border, graticule.ends
    marked = border.is_outline[ends.segments] | _graduated(sides, graticule, ends)
    ends = ends.take(marked & border.is_neatline[ends.segments] & sides.end_there(ends))
    lengths = depth * np.where(graticule.major[ends.ids], 1, 0.5)
    lengths = np.minimum(lengths, border.room(ends.points, ends.normals))
    return [Lines("frame", ends.ticks(ends.normals * lengths), stroke)]


def banded_neatline(
    sides: Sides,
    tiers: Sequence[Graticule],
    corners: Array,
    depth: float,
    stroke: Stroke,
    halo: str,
) -> list[Item]:
    """A band that changes between the stroke's colour and `halo` at each line of the last tier.

    If there are two, its inner side is a comb, with a fine stroke at each line of the first.
    `corners` are the points at which the outline turns from a meridian to a parallel, however
    slightly. Each stretch between corners is graduated in one family alone.
    """
    border, runs = sides.border, list(_runs(sides.border, corners))
    light, dark, teeth = list(_corners(border, runs, depth)), [], []
    for run in runs:
        along, inner, outer = _edges_of_band(border, tuple(run.tolist()), depth)
        if len(tiers) > 1:
            comb = inner, inner + _COMB * (outer - inner)
            light.append(_band(*comb))
            breaks = _divisions(sides, tiers[0], run)[0]
            tips = np.column_stack([np.interp(breaks, along, edge) for edge in comb])
            teeth.append(Paths.rows(tips.real, tips.imag))
            inner = comb[1]
        light.append(_band(inner, outer))
        for start, stop in _dark_spans(*_divisions(sides, tiers[-1], run), along[-1]):
            span: Array = np.r_[start, along[(along > start) & (along < stop)], stop]
            dark.append(_band(np.interp(span, along, inner), np.interp(span, along, outer)))
    bands, fine = _paths(light), replace(stroke, width=_FINE * stroke.width)
    return [
        Areas("frame", bands, halo),
        Areas("frame", _paths(dark), stroke.colour),
        Lines("frame", Paths.joined([bands, *teeth]), fine if teeth else stroke),
    ]


@kept(32)
def _edges_of_band(
    border: Border, run: tuple[int, ...], depth: float
) -> tuple[Array, Array, Array]:
    """Distances along a run of segments, and the band's inner and outer points at those distances.

    The band narrows in the slit of an interrupted map, so as not to meet the one opposite.
    """
    side = np.array(run)
    vertices = _distances(border, side)
    along = np.union1d(vertices, np.arange(0, vertices[-1], depth))
    inner = np.interp(along, vertices, np.append(border.starts[side], _stops(border, side[-1])))
    out = np.interp(along, vertices, _mitres(border.directions[side] * 1j))
    depths = np.minimum(depth, border.room(inner, out / np.abs(out)))
    # At the very tip of a slit `room` may miss the other side, so each end follows its neighbour.
    depths[[0, -1]] = depths[:2].min(), depths[-2:].min()
    # Points between the vertices are needed only in and beside the narrow stretches.
    needed = np.isin(along, vertices) | (np.convolve(depths < depth, np.ones(3))[1:-1] > 0)
    return along[needed], inner[needed], (inner + depths * out)[needed]


def _distances(border: Border, side: Array) -> Array:
    """The distance of each vertex of a side from its start."""
    return np.append(0, np.cumsum(border.lengths[side]))


def _runs(border: Border, corners: Array) -> Iterator[Array]:
    """The segments that carry the neatline, in smooth runs from corner to corner."""
    segments = np.flatnonzero(border.is_neatline)
    if not len(segments):
        return
    smooth = _continues(border, segments, np.roll(segments, -1), corners)
    runs = np.split(segments, np.flatnonzero(~smooth[:-1]) + 1)
    # The outline comes in pieces, which may join smoothly in any order.
    while runs:
        run = runs.pop()
        for index, other in enumerate(runs):
            orders = (run, other), (other, run)
            pairs = [(a, b) for a, b in orders if _continues(border, a[-1], b[0], corners)]
            if pairs:
                runs[index] = np.concatenate(pairs[0])
                break
        else:
            yield run


def _stops(border: Border, segments: Array) -> Array:
    """The point at which each segment ends."""
    return border.starts[segments] + border.directions[segments] * border.lengths[segments]


def _touches(border: Border, first: Array, second: Array) -> Array:
    return np.abs(_stops(border, first) - border.starts[second]) < 0.05  # page units


def _continues(border: Border, first: Array, second: Array, corners: Array) -> Array:
    straight = dot(border.directions[first], border.directions[second]) > CORNER
    at_corner = (np.abs(np.subtract.outer(border.starts[second], corners)) < 0.05).any(axis=-1)
    return _touches(border, first, second) & straight & ~at_corner


def _mitres(normals: Array) -> Array:
    """For each vertex of a run, the offset that moves both of its segments out by one unit."""
    before, after = np.append(normals[0], normals), np.append(normals, normals[-1])
    return (before + after) / np.maximum(1 + dot(before, after), 0.25)  # limited at a sharp turn


def _corners(border: Border, sides: list[Array], depth: float) -> Iterator[Array]:
    """The pieces that close the band where it turns round a corner."""
    firsts = np.array([side[0] for side in sides], int)
    for side in sides:
        for following in firsts[_touches(border, side[-1], firsts)]:
            normals = border.directions[[side[-1], following]] * 1j
            if (normals[1] * normals[0].conj()).imag < -0.02:  # a convex corner of over 1°
                yield border.starts[following] + depth * np.r_[0, _mitres(normals), 0]


def _graduated(sides: Sides, graticule: Graticule, ends: Ends) -> Array:
    """Whether each end on a rectangle's side is of a family that is lettered there.

    A side with no lettering is graduated as the one opposite, or else as is usual.
    """
    table = sides.of_rectangle
    for fallback in (table[:, [1, 0, 3, 2]], USUAL):
        table = np.where(table.any(axis=0), table, fallback)
    return table[graticule.is_meridian[ends.ids].astype(int), side_faced(ends.normals)]


def _divisions(sides: Sides, graticule: Graticule, run: Array) -> Pair:
    """The distances along a run at which it is divided, and whether it is dark after each.

    Which stretches are dark depends on the lines' values. That keeps opposite sides alike, and
    keeps the band from flickering as the map is dragged.
    """
    border, along = sides.border, _distances(sides.border, run)
    end, position = np.nonzero(graticule.ends.segments[:, None] == run)
    ends = graticule.ends.take(end)
    breaks = dot(ends.points - border.starts[ends.segments], border.directions[ends.segments])
    breaks += along[position]
    is_meridian, numbers = graticule.is_meridian[ends.ids], graticule.numbers[ends.ids]
    counted = sides.end_there(ends) & (numbers % 1 == 0)
    if not border.is_outline[run[0]]:
        counted &= _graduated(sides, graticule, ends)
    inner = counted & (breaks > ON_EDGE) & (breaks < along[-1] - ON_EDGE)
    # Both families end on a globe's rim. The band follows the one that is lettered there.
    if sides.is_tilted and is_meridian[inner].any() and not is_meridian[inner].all():
        counted &= is_meridian == (sides.tilt <= NEARLY_POLAR)
    else:
        counted &= is_meridian == (2 * is_meridian[inner].sum() > inner.sum())
    order = np.flatnonzero(counted)[np.argsort(breaks[counted])]
    # The border runs anticlockwise, so latitude rises along it where a parallel leaves the map, and
    # longitude where a meridian enters. The stretch after a line is numbered by its lower end.
    rising = ends.leaving[order] != is_meridian[order]
    return breaks[order].clip(0, along[-1]), (numbers[order] - ~rising) % 2 == 0


def _dark_spans(breaks: Array, is_dark: Array, length: float) -> Array:
    """The dark stretches of a run, as rows of the distances at which each starts and stops."""
    limits = np.r_[0, breaks, length]
    spans = np.column_stack([limits[:-1], limits[1:]])
    return spans[np.r_[not is_dark[:1].any(), is_dark] & (np.diff(limits) > 0.05)]


def _band(inner: Array, outer: Array) -> Array:
    return np.concatenate([inner, outer[::-1], inner[:1]])


def _paths(rings: list[Array]) -> Paths:
    return Paths.of(np.column_stack([points.real, points.imag]) for points in rings)
