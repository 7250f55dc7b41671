"""Many polylines or rings packed into one array, so that they are processed in whole passes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from mapviewer.arrays import Array


@dataclass(frozen=True, eq=False)
class Paths:
    """Path i runs through `(x, y)[starts[i]:starts[i + 1]]`. A ring repeats its first point.

    `ids[i]` names the source of path i, and every piece cut from a line keeps it.
    `inked[j]` is false where the segment from point j only closes a ring along a cut, and so must
    not be stroked; None means that every segment is real.
    """

    x: Array
    y: Array
    starts: Array
    ids: Array
    inked: Array | None = None

    @classmethod
    def of(cls, lines: Iterable[ArrayLike]) -> Self:
        """From one (n, 2) array per path; the ids count from 0."""
        parts = [np.asarray(line, float).reshape(-1, 2) for line in lines]
        x, y = np.concatenate([*parts, np.empty((0, 2))]).T.copy()
        return cls(x, y, offsets([len(part) for part in parts]), np.arange(len(parts)))

    @classmethod
    def rows(cls, x: ArrayLike, y: ArrayLike) -> Self:
        """From two arrays that broadcast to (paths, points); the ids count from 0."""
        xs, ys = np.broadcast_arrays(np.asarray(x, float), np.asarray(y, float))
        count, length = xs.shape
        return cls(xs.ravel(), ys.ravel(), np.arange(count + 1) * length, np.arange(count))

    @classmethod
    def joined(cls, groups: Sequence[Self]) -> Self:
        """The paths of all the groups, one after another, with their ids unchanged."""
        if len(groups) <= 1:
            return groups[0] if groups else cls.of([])
        return cls(
            np.concatenate([group.x for group in groups]),
            np.concatenate([group.y for group in groups]),
            offsets(np.concatenate([group.sizes for group in groups])),
            np.concatenate([group.ids for group in groups]),
            np.concatenate([group.ink for group in groups]),
        )

    def __len__(self) -> int:
        return len(self.ids)

    def __iter__(self) -> Iterator[Array]:
        """Each path as an (n, 2) array."""
        points = np.column_stack([self.x, self.y])
        return (points[a:b] for a, b in zip(self.starts[:-1], self.starts[1:], strict=True))

    @property
    def sizes(self) -> Array:
        """The number of points in each path."""
        return self.starts[1:] - self.starts[:-1]

    @cached_property
    def links(self) -> Array:
        """For each point but the last, whether a segment joins it to the next."""
        links = np.ones(max(len(self.x) - 1, 0), bool)
        links[self.starts[1:-1] - 1] = False
        links.flags.writeable = False
        return links

    @property
    def ink(self) -> Array:
        """`inked`, as an array even where that is None."""
        return np.ones(len(self.x), bool) if self.inked is None else self.inked

    def bounds(self) -> Array:
        """Rows of the least x, least y, greatest x and greatest y of each path."""
        return self._bounds

    @cached_property
    def _bounds(self) -> Array:
        firsts = self.starts[:-1]
        return np.array(
            [end.reduceat(c, firsts) for end in (np.minimum, np.maximum) for c in (self.x, self.y)]
        )

    def moved(self, x: Array, y: Array) -> Self:
        """The same paths with other coordinates."""
        moved = type(self)(x, y, self.starts, self.ids, self.inked)
        if "links" in vars(self):  # They need not be worked out again.
            vars(moved)["links"] = self.links
        return moved

    def unwrapped(self, keep_whole_turns: bool = False) -> Self:
        """With x as a longitude, freed of jumps of more than 180° within each path.

        `keep_whole_turns` takes a path of two points 360° apart to run once round the globe.
        """
        jumps = np.rint((self.x[1:] - self.x[:-1]) / 360)
        if keep_whole_turns:
            pairs = self.starts[:-1][self.sizes == 2]
            jumps[pairs[np.abs(self.x[pairs + 1] - self.x[pairs]) == 360]] = 0
        turns = offsets(jumps)
        turns = turns[: len(self.x)] - turns[self.starts[:-1]].repeat(self.sizes)
        return self.moved(self.x - 360 * turns, self.y)

    def with_points(self, after: Array, x: Array, y: Array) -> Self:
        """The same paths with new points, each after the one at its index; these must ascend."""
        x, y = np.insert(self.x, after + 1, x), np.insert(self.y, after + 1, y)
        starts = self.starts + np.searchsorted(after, self.starts)
        return type(self)(x, y, starts, self.ids, np.insert(self.ink, after + 1, self.ink[after]))

    def split(self, longest: float) -> Self:
        """The same paths in even parts, none of which spans more than `longest` in x or in y."""
        dx, dy = np.abs(self.x[1:] - self.x[:-1]), np.abs(self.y[1:] - self.y[:-1])
        return self.divided(np.maximum(dx, dy), longest)

    def divided(self, lengths: Array, longest: float) -> Self:
        """The same paths in even parts, given a length for each point but the last."""
        long = ((lengths > longest) & self.links).nonzero()[0]
        if not len(long):
            return self
        parts = np.ceil(lengths[long] / longest).astype(np.intp)
        counts = np.ones(len(self.x), np.intp)
        counts[long] = parts
        starts, source = offsets(counts), np.arange(len(counts)).repeat(counts)
        x, y = self.x[source] + 0.0, self.y[source] + 0.0
        owner, place = long.repeat(parts), places(parts)
        index, fraction = starts[owner] + place, place / counts[owner]
        x[index] += fraction * (self.x[1:][owner] - self.x[owner])
        y[index] += fraction * (self.y[1:][owner] - self.y[owner])
        return type(self)(x, y, starts[self.starts], self.ids, self._ink_at(source))

    def take(self, which: Array) -> Self:
        """The paths chosen by a mask or by indices."""
        sizes = self.sizes[which]
        return self.gather(ranges(self.starts[:-1][which], sizes), sizes, self.ids[which])

    def gather(self, index: Array, sizes: Array, ids: Array) -> Self:
        """New paths of these sizes, through the points at `index`."""
        return type(self)(self.x[index], self.y[index], offsets(sizes), ids, self._ink_at(index))

    def path_of(self, index: Array) -> Array:
        """The number of the path that holds each of these points."""
        return self.starts.searchsorted(index, side="right") - 1

    def runs(self, segments: Array) -> Self:
        """The chosen segments, joined into lines where they follow one another.

        `segments` is a mask with an entry for each point but the last, as `links` is.
        """
        chosen = np.concatenate([[False], segments & self.links, [False]])
        first, last = (chosen[1:] != chosen[:-1]).nonzero()[0].reshape(-1, 2).T
        sizes = last - first + 1
        return self.gather(ranges(first, sizes), sizes, self.ids[self.path_of(first)])

    def encloses(self, x: Array, y: Array) -> Array:
        """Whether the rings hold each point, by the non-zero rule. For a few points only."""
        above = self.y > y[:, None]
        point, i = np.nonzero((above[:, 1:] != above[:, :-1]) & self.links)
        rise = self.y[i + 1] - self.y[i]
        crossing = self.x[i] + (y[point] - self.y[i]) / rise * (self.x[i + 1] - self.x[i])
        return np.bincount(point, np.sign(rise) * (crossing > x[point]), len(x)) != 0

    def edges(self) -> Self:
        """The edges of rings as lines, without the segments that only close them along a cut."""
        return self.runs(self.ink[:-1])

    def _ink_at(self, index: Array) -> Array | None:
        return None if self.inked is None else self.inked[index]


def offsets(sizes: Array | Sequence[int]) -> Array:
    """Where each run starts when runs of these sizes are laid end to end, then the total."""
    starts = np.zeros(len(sizes) + 1, np.intp)
    np.add.accumulate(np.asarray(sizes, np.intp), out=starts[1:])
    return starts


def ranges(firsts: Array | int, sizes: Array) -> Array:
    """`arange(first, first + size)` for each pair, laid end to end."""
    starts = offsets(sizes)
    return np.arange(starts[-1]) + (firsts - starts[:-1]).repeat(sizes)


def places(sizes: Array) -> Array:
    """0, 1, ... up to each size less one, laid end to end: [2, 3] gives [0, 1, 0, 1, 2]."""
    return ranges(0, sizes)
