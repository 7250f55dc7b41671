"""Cutting lines and rings to the faces of a net, and the choice of cutter for a projection.

Each path is copied into the strips (see `facets`) of the faces near it, found by bounding caps for
lines and by boxes for rings. Clipping, resampling and projecting then take one pass for all the
faces. A side is a fold where its two faces meet on the map, and otherwise a cut.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from mapviewer.arrays import Array, Pair
from mapviewer.cartography.geometry.clipping import PITCH, cell_of, clip_cells
from mapviewer.cartography.geometry.cutting import Chart, Cutter, without_specks
from mapviewer.cartography.geometry.facets import Facets, facets_of
from mapviewer.cartography.geometry.paths import Paths, offsets, ranges
from mapviewer.cartography.kept import kept
from mapviewer.projections.domain import ROUNDING, to_vector
from mapviewer.projections.net import Net
from mapviewer.projections.projection import Projection

_LONGEST = 10.0  # degrees, for the segments that close rings round a facet's box
_BOX_SIDES = np.array([[1], [1j], [-1], [-1j]])  # inwards from the west, south, east and north


class _Atlas:
    """The one chart of a net."""

    def __init__(self, projection: Projection, facets: Facets) -> None:
        self._projection, self._facets = projection, facets

    def project(self, u: Array, v: Array) -> Pair:
        with np.errstate(all="ignore"):
            return self._projection.to_map_units(*self._facets.to_map(u, v))


class NetCutter(Cutter):
    """Takes paths to the frame as any Cutter does, and on from there to the atlas of the facets."""

    def __init__(self, projection: Projection, net: Net) -> None:
        super().__init__(projection)
        # Even with no tilt, a segment must be short enough to pass for a great circle.
        self._turned = True
        self._net, self._facets = net, facets_of(net)
        self.charts: list[Chart] = [_Atlas(projection, self._facets)]

    def lines(self, paths: Paths, tolerance: float | None) -> list[Paths]:
        facets, paths = self._facets, self._to_frame(paths, tolerance)[1]
        if not len(paths):
            return [paths]
        vectors = _vectors(paths.x, paths.y)
        near = facets.middles @ vectors > facets.caps[:, None]
        chosen = np.pad(near[:, :-1] & near[:, 1:] & paths.links, ((0, 0), (1, 1)))
        facet, ends = np.nonzero(chosen[:, 1:] != chosen[:, :-1])
        first, sizes = ends[::2], ends[1::2] - ends[::2] + 1
        at = facets.to_atlas(facet[::2].repeat(sizes), vectors[:, ranges(first, sizes)])
        runs = Paths(*at, offsets(sizes), paths.ids[paths.path_of(first)])
        limits = facets.limits + np.where(facets.yields, ROUNDING, -ROUNDING)
        return [without_specks(clip_cells(runs, facets.inward, limits, rings=False))]

    def rings(self, paths: Paths, tolerance: float | None) -> list[Paths]:
        """A ring is first clipped to a box round each facet, where the gnomonic can hold it."""
        facets, (whole,) = self._facets, super().rings(paths, tolerance)
        if not len(whole):
            return [whole]
        west, south, east, north = whole.bounds()
        boxes, shifts = facets.boxes.T[..., None], np.array([-360, 0, 360])[:, None, None]
        across = (east + shifts > boxes[0]) & (west + shifts < boxes[2])
        turn, facet, ring = np.nonzero(across & (north > boxes[1]) & (south < boxes[3]))
        copies = whole.take(ring)
        x = copies.x + (360 * (turn - 1) + PITCH * facet).repeat(copies.sizes)
        limits = facets.boxes.T * np.array([[1], [1], [-1], [-1]])
        inward = np.broadcast_to(_BOX_SIDES, limits.shape)
        boxed = clip_cells(copies.moved(x, copies.y), inward, limits, rings=True).split(_LONGEST)

        facet = cell_of(boxed.x)
        boxed = boxed.moved(*facets.to_atlas(facet, _vectors(boxed.x - PITCH * facet, boxed.y)))
        # A hair inside, so that a ring which only touches a facet leaves nothing on it.
        return [clip_cells(boxed, facets.inward, facets.limits + ROUNDING, rings=True)]

    @cached_property
    def boundaries(self) -> list[Paths]:
        sides = self._facets.sides
        facet = np.array([side.facet for side in sides])
        sizes, lines = np.bincount(facet), self._facets.paths(sides)
        # The start of every side, and the end of each facet's last one.
        index = np.sort(np.append(2 * np.arange(len(sides)), 2 * sizes.cumsum() - 1))
        rings = lines.gather(index, sizes + 1, np.arange(len(sizes)))
        return [replace(rings, inked=~rings.ink)]

    @cached_property
    def folds(self) -> list[Paths]:
        sides = self._facets.sides
        return [self._facets.paths([s for i, s in enumerate(sides) if s.is_fold and i < s.twin])]

    def cuts(self) -> list[tuple[Array, Array]]:
        sides = self._facets.sides
        lines = self._facets.paths(sides)
        x, y = self.charts[0].project(lines.x, lines.y)
        ends = (x + 1j * y).reshape(-1, 2)
        return [(ends[i], ends[s.twin]) for i, s in enumerate(sides) if s.is_cut and i < s.twin]

    def in_frame(self, pieces: Paths) -> Pair:
        return self._facets.to_frame(pieces.x, pieces.y)

    def images(self, u: float, v: float) -> Pair:
        vector = _vectors(np.array(u), np.array(v))
        with np.errstate(all="ignore"):
            at = self._net.forward(self._net.faces_touching(vector), *vector)
        return self._projection.to_map_units(*at)

    def _ink_outline(self, pieces: list[Paths]) -> list[Paths]:
        facets, (rings,) = self._facets, pieces
        facet = cell_of(rings.x)
        points = rings.x - PITCH * facet + 1j * rings.y
        on = (points / facets.inward[:, facet]).real - facets.limits[:, facet] <= 2 * ROUNDING
        on[:, :-1] &= on[:, 1:]
        return [replace(rings, inked=rings.ink | (on & facets.cuts[:, facet]).any(axis=0))]


@kept(4)
def cutter_for(projection: Projection) -> Cutter:
    """The projection's Cutter, kept so that its sides and rims are worked out only once."""
    net = projection.domain.net
    return NetCutter(projection, net) if net else Cutter(projection)


def _vectors(u: Array, v: Array) -> Array:
    return np.array(to_vector(np.radians(u), np.radians(v)))
