"""The pixels of a picture that covers the visible map, and the copy of an image that suits them."""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from mapviewer.arrays import Array, Pair
from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.geometry.plotter import Plotter
from mapviewer.cartography.geometry.resampling import Transform
from mapviewer.cartography.layers.sources import mesh
from mapviewer.cartography.layers.sources.colour_words import OPAQUE, WORD
from mapviewer.cartography.layers.sources.image_sampling import Level, Sampler
from mapviewer.cartography.layers.sources.linked import Raster
from mapviewer.cartography.layers.sources.pixel_grid import PixelGrid, kept_places
from mapviewer.cartography.scene import Picture
from mapviewer.cartography.viewport import Rect

DRAFT_PIXELS = 40_000  # at most
MOST_PIXELS = 64_000_000
"""A larger export gets the picture at this many pixels, enlarged, which bounds it at 256 MB."""
_BAND_PIXELS = 500_000  # located at once
_BLOCK_PIXELS = 40_000  # coloured at once, within the processor's cache
_PROBES = 40  # along each side, at most, to judge how sharp the image must be


class PagePixels:
    """A clear picture over `rect`, to be painted from an image a block of rows at a time.

    `to_source` takes the map's longitudes and latitudes to those that `sampler` expects.
    """

    def __init__(
        self, plotter: Plotter, rect: Rect, sampler: Sampler, to_source: Transform
    ) -> None:
        self._plotter, self._sampler, self._to_source = plotter, sampler, to_source
        density = plotter.viewport.density
        most = DRAFT_PIXELS if plotter.draft else MOST_PIXELS
        self._coarseness = max(1.0, math.sqrt(rect.width * rect.height * density**2 / most))
        width, height = (
            max(1, round(side * density / self._coarseness)) for side in (rect.width, rect.height)
        )
        self._grid = PixelGrid(rect, width, height)
        self._words = np.zeros((height, width), WORD)

    def blocks(self) -> Iterator[tuple[slice, Array, Array, Array]]:
        """For each block: its rows, its pixels to fill with WORDs, and their u and v on the image.

        The arrays are by row and column. Off the map, u and v are NaN.
        """
        if self._plotter.draft:
            yield slice(None), self._words, *self._drafted
            return
        height, width = self._words.shape
        side = 32 if min(height, width) > 1200 else 16  # of the mesh's cells
        band, block = side * max(1, _BAND_PIXELS // (side * width)), max(1, _BLOCK_PIXELS // width)
        for top in range(0, height, band):
            u, v = self._located(top, min(top + band, height), side)
            for first in range(0, len(u), block):
                last = min(first + block, len(u))
                rows = slice(top + first, top + last)
                yield rows, self._words[rows], u[first:last], v[first:last]

    def within(self, rings: Paths) -> Array:
        """Whether each pixel, by row and column, is filled by these rings of the page."""
        return self._grid.within(rings, range(self._grid.height))

    def level(self, raster: Raster, smooth: bool) -> Level:
        """The copy of an image to draw from. A draft never waits for the file.

        The image must cover the same ground as the sampler's, but may be of another size.
        """
        halvings = 0
        if smooth or raster.finer:
            if self._stride is None:
                return raster.levels[0]
            stride = self._stride * raster.size[0] / self._sampler.size[0]
            halvings = int(math.log2(max(1.0, stride)))
        if halvings < len(raster.finer) and not self._plotter.draft:
            return raster.finer[halvings]
        # The smaller copies in memory are averaged, which nearest resampling must not be.
        index = max(0, halvings - len(raster.finer)) if smooth else 0
        return raster.levels[min(index, len(raster.levels) - 1)]

    def picture(self, smooth: bool) -> Picture:
        """What has been painted, as an item of a scene."""
        clip = self._plotter.surface if self._coarseness > 1 else None
        rgba = self._words[..., None].view(np.uint8)
        hides = self._plotter.draft and self._is_opaque()
        return Picture(rgba, self._grid.rect, smooth, clip, hides=hides)

    def _is_opaque(self) -> bool:
        """Whether every pixel of a draft that is on the map has been painted opaque."""
        return not ((self._words < OPAQUE) & np.isfinite(self._places[0])).any()

    def _exactly(self, column: Array, row: Array) -> Pair:
        """u and v on the image of any pixels."""
        places = self._plotter.invert(*self._grid.to_page(column, row))
        return self._sampler.locate(*self._to_source(*places))

    def _located(self, top: int, bottom: int, side: int) -> Array:
        """u and v of the pixels in these rows, by a mesh with cells of this side."""
        inside = self._grid.within(self._plotter.surface, range(top - 1, bottom + 1))
        # The outline is made of chords, so the map may reach a little beyond it.
        column_near = inside[:-2] | inside[1:-1] | inside[2:]
        near = column_near.copy()
        near[:, 1:] |= column_near[:, :-1]
        near[:, :-1] |= column_near[:, 1:]
        return mesh.interpolated(
            lambda column, row: self._exactly(column, row + top), inside[1:-1], near, side
        )

    @cached_property
    def _places(self) -> Pair:
        """The longitudes and latitudes of all the pixels of a draft."""
        return kept_places(self._plotter, self._grid)

    @cached_property
    def _drafted(self) -> Pair:
        """u and v of all the pixels of a draft."""
        return self._sampler.locate(*self._to_source(*self._places))

    @cached_property
    def _stride(self) -> float | None:
        """The image's pixels to one of the page's: at least so many over nine tenths of it.

        None if the image is so small that the probes all miss it.
        """
        height, width = self._words.shape
        down, across = height // _PROBES + 1, width // _PROBES + 1
        steps = (0, 0), (0, 1), (1, 0)
        if self._plotter.draft:
            u, v = (
                np.array(
                    [a[i : height - 1 + i : down, j : width - 1 + j : across] for i, j in steps]
                )
                for a in self._drafted
            )
        else:
            probes = np.array(
                [np.mgrid[i : height + i : down, j : width + j : across] for i, j in steps]
            )
            u, v = self._exactly(probes[:, 1], probes[:, 0])
        squares = ((u[1:] - u[0]) ** 2 + (v[1:] - v[0]) ** 2).min(axis=0)
        squares = np.sort(squares[self._sampler.covers(u, v).all(axis=0)])
        return math.sqrt(squares[len(squares) // 10]) if len(squares) else None


def covered(plotter: Plotter) -> Rect | None:
    """The rectangle of whole device pixels that the visible map touches, in page units."""
    surface, density = plotter.surface, plotter.viewport.density
    if not len(surface.x):
        return None
    left, top = (
        max(0, math.floor(values.min() * density + 1e-6)) for values in (surface.x, surface.y)
    )
    right = math.ceil(min(surface.x.max(), plotter.viewport.width) * density - 1e-6)
    bottom = math.ceil(min(surface.y.max(), plotter.viewport.height) * density - 1e-6)
    if right <= left or bottom <= top:
        return None
    return Rect(left / density, top / density, right / density, bottom / density)
