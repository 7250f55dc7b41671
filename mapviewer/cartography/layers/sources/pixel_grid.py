"""Pixels over part of the page, and their places on the globe from one draft to the next."""

from typing import NamedTuple

import numpy as np

from mapviewer.arrays import Array, Pair
from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.geometry.plotter import Plotter
from mapviewer.cartography.geometry.scanlines import filled
from mapviewer.cartography.kept import kept
from mapviewer.cartography.layers.sources import mesh
from mapviewer.cartography.viewport import Rect, Viewport
from mapviewer.geodesy.box import Box
from mapviewer.projections.numerics.roots import only
from mapviewer.projections.projection import Projection

_CELL = 8  # pixels along a side; a draft has few, and so its map bends sharply between them


class PixelGrid(NamedTuple):
    """`width` by `height` pixels that fill `rect`."""

    rect: Rect
    width: int
    height: int

    def to_page(self, column: Array, row: Array) -> Pair:
        """The page's x and y at the centres of pixels."""
        rect = self.rect
        x = rect.left + (column + 0.5) * (rect.width / self.width)
        return x, rect.top + (row + 0.5) * (rect.height / self.height)

    def within(self, rings: Paths, rows: range) -> Array:
        """Whether each pixel of these rows, by row and column, is filled by rings of the page."""
        rect = self.rect
        x = (rings.x - rect.left) * (self.width / rect.width)
        y = (rings.y - rect.top) * (self.height / rect.height) - rows.start
        return filled(rings.moved(x, y), self.width, len(rows))


def kept_places(plotter: Plotter, grid: PixelGrid) -> Pair:
    """As `plotter.invert` of every pixel, by row and column, but quick while the globe turns.

    The longitudes may be of any turn.
    """
    projection = plotter.projection
    unspun = projection.unspun
    lon, lat = _on_globe(unspun, plotter.viewport, plotter.clip, grid)
    lon = lon + (projection.centre[0] - unspun.centre[0])
    if isinstance(plotter.extent, Box):
        shown = plotter.extent.contains(lon, lat)
        return np.where(shown, lon, np.nan), np.where(shown, lat, np.nan)
    return lon, lat


@kept(2)
def _on_globe(unspun: Projection, viewport: Viewport, clip: Rect, grid: PixelGrid) -> Array:
    if unspun.unturned == unspun:  # no other map shares its frame
        return _inverted(unspun, viewport, clip, grid, in_frame=False)
    shown, u, v = _in_frame(unspun.unturned, viewport, clip, grid)
    places = np.full((2, *shown.shape), np.nan)
    places[0][shown], places[1][shown] = unspun.from_frame(u, v)
    return places


@kept(2)
def _in_frame(
    shape: Projection, viewport: Viewport, clip: Rect, grid: PixelGrid
) -> tuple[Array, Array, Array]:
    """Which pixels show the map, and the places of those in its frame."""
    u, v = _inverted(shape, viewport, clip, grid, in_frame=True)
    shown = np.isfinite(u)
    return shown, u[shown], v[shown]


def _inverted(
    projection: Projection, viewport: Viewport, clip: Rect, grid: PixelGrid, in_frame: bool
) -> Array:
    """Every pixel's longitude and latitude, on the globe or in the frame; NaN off the map."""

    def exactly(column: Array, row: Array) -> Pair:
        lon, lat = projection.inverse(*viewport.to_map(*grid.to_page(column, row)))
        u, v = projection.to_frame(lon, lat)
        first, second = (u, v) if in_frame else (lon, lat)
        drawn = projection.domain.contains(u, v)
        return only(drawn, first), only(drawn, second)

    shown = clip.contains(*grid.to_page(np.arange(grid.width), np.arange(grid.height)[:, None]))
    return mesh.interpolated(exactly, shown, shown, side=_CELL)
