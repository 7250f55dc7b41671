"""Many polylines or rings packed into one array, so that they are processed in whole passes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from mapviewer.arrays import Array


@dataclass(frozen=True, eq=False)
class Paths:
    """Path i runs through `(x, y)[starts[i]:starts[i + 1]]`. A ring repeats its first point.

    `ids[i]` names the source of path i, and every piece cut from a line keeps it.
    """

    x: Array
    y: Array
    starts: Array
    ids: Array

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
        if len(groups) <= 1:
            return groups[0] if groups else cls.of([])
        return cls(
            np.concatenate([group.x for group in groups]),
            np.concatenate([group.y for group in groups]),
            offsets(np.concatenate([group.sizes for group in groups])),
            np.concatenate([group.ids for group in groups]),
        )

    def __len__(self) -> int:
        return len(self.ids)

    def __iter__(self) -> Iterator[Array]:
        """Each path as an (n, 2) array."""
        points = np.column_stack([self.x, self.y])
        return (points[a:b] for a, b in zip(self.starts[:-1], self.starts[1:], strict=True))

    @property
    def sizes(self) -> Array:
        return self.starts[1:] - self.starts[:-1]

    @property
    def links(self) -> Array:
        """For each point but the last, whether a segment joins it to the next."""
        links = np.ones(max(len(self.x) - 1, 0), bool)
        links[self.starts[1:-1] - 1] = False
        return links

    def moved(self, x: Array, y: Array) -> Self:
        """The same paths with other coordinates."""
        return replace(self, x=x, y=y)

    def take(self, which: Array) -> Self:
        """The paths chosen by a mask or by indices."""
        sizes = self.sizes[which]
        index = ranges(self.starts[:-1][which], sizes)
        return type(self)(self.x[index], self.y[index], offsets(sizes), self.ids[which])


def offsets(sizes: ArrayLike) -> Array:
    """Where each run starts when runs of these sizes are laid end to end, then the total."""
    return np.concatenate([[0], np.cumsum(sizes, dtype=np.intp)])


def ranges(firsts: Array, sizes: Array) -> Array:
    """`arange(first, first + size)` for each pair, laid end to end."""
    starts = offsets(sizes)
    return np.arange(starts[-1]) + np.repeat(firsts - starts[:-1], sizes)
