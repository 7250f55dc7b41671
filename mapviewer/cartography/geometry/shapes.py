"""Large sets of lines or rings, indexed so that drawing costs follow what is in view."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from mapviewer.arrays import Array
from mapviewer.cartography.geometry.paths import Paths, offsets, places, ranges
from mapviewer.cartography.geometry.sketching import in_steps
from mapviewer.geodesy.box import Box

_CHUNK = 48  # points in a run that is kept or replaced as one
_STRAY = 1 / 3
"""Cells by which a simplified line may stray. Its mean error is then that of a thinned one."""
_FEW = 10_000  # points, which are not worth importing shapely to simplify
_LONGEST_RUN = 4096  # points that are simplified as one line


class Shapes:
    """Paths in longitude and latitude. Rings are plane polygons, shells anticlockwise.

    A run of points that is wholly out of view is replaced by its chord. The chord stays inside the
    run's bounds, so nothing changes in view, not even what is inside a ring.
    """

    def __init__(self, paths: Paths) -> None:
        self.paths = paths
        self._chunks = -(-paths.sizes // _CHUNK)  # for each path
        place = places(self._chunks)
        self._first = np.repeat(paths.starts[:-1], self._chunks) + _CHUNK * place
        self._size = np.diff(self._first, append=len(paths.x))
        self._path_bounds = paths.bounds()
        # A chunk's bounds reach to the first point of the next.
        last = np.repeat(paths.starts[1:] - 1, self._chunks)
        beyond = np.minimum(self._first + self._size, last)
        self._bounds = replace(paths, starts=np.append(self._first, len(paths.x))).bounds().copy()
        self._bounds[:2] = np.minimum(self._bounds[:2], [paths.x[beyond], paths.y[beyond]])
        self._bounds[2:] = np.maximum(self._bounds[2:], [paths.x[beyond], paths.y[beyond]])
        self._thinned = lru_cache(maxsize=3)(self._thin)
        self._in_steps = lru_cache(maxsize=2)(self._divide)

    def near(self, box: Box) -> Paths:
        """Paths that are the same as these within `box`, and as short as can be outside it."""
        paths_seen = overlap(self._path_bounds, box)
        if paths_seen.all() and overlap(self._bounds, box).all():
            return self.paths
        counts = self._chunks[paths_seen]
        chunks = ranges(offsets(self._chunks)[:-1][paths_seen], counts)
        whole = overlap(self._bounds[:, chunks], box)
        whole[np.cumsum(counts) - 1] = True  # it holds the path's last point
        taken = np.where(whole, self._size[chunks], 1)
        sizes = np.diff(offsets(taken)[offsets(counts)])
        index = ranges(self._first[chunks], taken)
        return self.paths.gather(index, sizes, self.paths.ids[paths_seen])

    def thinned(self, degrees: float) -> "Shapes":
        """The same shapes with detail finer than about `degrees` left out."""
        return self._thinned(math.floor(math.log2(degrees)), False)

    def drafted(self, degrees: float) -> "Shapes":
        """As `thinned`, but dense data keeps under half as many points, and strays half as far."""
        return self._thinned(math.floor(math.log2(degrees)), True)

    def in_steps(self, step: float) -> "Shapes":
        """The same shapes with no segment longer than `step` degrees, ready for a Sketcher."""
        return self._in_steps(step)

    def _divide(self, step: float) -> "Shapes":
        paths = in_steps(self.paths, step)
        return self if paths is self.paths else Shapes(paths)

    def _thin(self, power: int, simplify: bool) -> "Shapes":
        """One point to each cell of 2**power degrees, and no path that is smaller than a cell.

        If that would keep nine tenths of the points, it is not worth a copy. If it would keep under
        half of many, `simplify` chooses the points that shape the line instead.
        """
        paths, cell = self.paths, 2.0**power
        fixed = ~paths.ink  # both sides of a cut must stay together
        fixed[1:] |= ~paths.ink[:-1]
        fixed[paths.starts[:-1]] = fixed[paths.starts[1:] - 1] = True
        column, row = np.floor(paths.x / cell), np.floor(paths.y / cell)
        keep = fixed.copy()
        keep[1:] |= (column[1:] != column[:-1]) | (row[1:] != row[:-1])
        west, south, east, north = self._path_bounds
        large = np.maximum(east - west, north - south) > cell
        wanted = np.repeat(large, paths.sizes)
        keep &= wanted
        if (count := int(np.count_nonzero(keep))) >= 0.9 * len(keep):
            return self
        if simplify and np.count_nonzero(wanted) > max(2 * count, _FEW):
            keep[wanted] = _shaping(paths.x[wanted], paths.y[wanted], fixed[wanted], _STRAY * cell)
        sizes = np.diff(offsets(keep)[paths.starts])[large]
        return Shapes(paths.gather(np.flatnonzero(keep), sizes, paths.ids[large]))


def _shaping(x: Array, y: Array, fixed: Array, tolerance: float) -> Array:
    """A mask of the points that Douglas and Peucker's method keeps between the `fixed` ones."""
    import shapely

    # Fixed points at intervals bound the method's time, which can grow with the square of a line.
    keep = fixed.copy()
    keep[::_LONGEST_RUN] = True
    ends = np.flatnonzero(keep)
    sizes = np.diff(ends) + 1
    first, sizes = ends[:-1][sizes > 2], sizes[sizes > 2]
    index = ranges(first, sizes)
    # Each point carries its index as its height.
    run = np.arange(len(sizes)).repeat(sizes)
    runs = shapely.linestrings(x[index], y[index], index, indices=run)
    simple = shapely.simplify(runs, tolerance, preserve_topology=False)
    keep[shapely.get_coordinates(simple, include_z=True)[:, 2].astype(np.intp)] = True
    return keep


def overlap(bounds: Array, box: Box) -> Array:
    """Whether each column of bounds meets the box, at any whole turn of longitude."""
    west, south, east, north = bounds
    across = np.floor((east - box.west) / 360) >= np.ceil((west - box.west - box.span) / 360)
    return across & (north >= box.south) & (south <= box.north)
