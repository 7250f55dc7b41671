"""The colour of an image at places on the globe.

Here u and v count pixels from the image's top left corner, so the first pixel's centre is 0.5, 0.5.
"""

import math
from collections.abc import Callable
from contextlib import suppress

import numpy as np

import mapviewer
from mapviewer.arrays import Array, Pair
from mapviewer.cartography.kept import Same, kept
from mapviewer.cartography.layers.sources.colour_words import blended, packed
from mapviewer.cartography.layers.sources.texture import MOST_PIXELS, Texture
from mapviewer.cartography.layers.sources.tiles import TiledLevel
from mapviewer.cartography.spec.links import ImageLink
from mapviewer.errors import InputError
from mapviewer.geodesy.body import Body
from mapviewer.geodesy.conventions import Conventions
from mapviewer.geodesy.trigonometry import wrap_degrees

Level = Array | TiledLevel
Recolouring = Callable[[Array], Array]
"""From WORDs to other WORDs."""

_SAME_BODY = 0.1
"""Radii that differ by less than this fraction are taken to be of one body."""
_SLACK = 0.25
"""Of a pixel: an edge this near to the opposite edge, or to a pole, is taken to meet it."""
_CORNERS = np.array([[0, 0, 1, 1], [0, 1, 0, 1]])[..., None]
"""The rows and columns of four neighbouring pixels, from the top left one."""


def is_of_another_body(link: ImageLink, body: Body) -> bool:
    """Whether the image's own system, if it has one, is of a body of quite another size."""
    with suppress(InputError):
        radius = mapviewer.projection(link.definition or link.datum).body.a
        return not math.isclose(radius, body.a, rel_tol=_SAME_BODY)
    return False


class Sampler:
    """Finds places of `body` on a linked image of `size` samples and lines."""

    def __init__(self, link: ImageLink, size: tuple[int, int], body: Body) -> None:
        self._link, self._body = link, body
        self._width, self._height = self.size = size
        self._projection = mapviewer.projection(link.definition) if link.definition else None
        self._steps, self._corner = self._affine()
        self._inverse_steps = np.linalg.inv(self._steps)
        self._turn = self._whole_turn()
        self._wraps = self._meets_itself()
        self._top_is_pole = self._wraps and self._is_pole(0.5, 1.5)
        self._bottom_is_pole = self._wraps and self._is_pole(size[1] - 0.5, size[1] - 1.5)

    def locate(self, lon: Array, lat: Array) -> Pair:
        """u and v at these longitudes and latitudes, which may lie beyond the image's edges."""
        conventions = Conventions(self._link.latitude)
        lat = conventions.show_lat(lat, self._body)
        if self._projection:
            x, y = self._projection.forward(lon, conventions.read_lat(lat, self._projection.body))
        else:
            x, y = lon, lat
        x = self._nearest_turn(x, self._to_plane(self._width / 2, self._height / 2)[0])
        (a, b), (c, d) = self._inverse_steps
        x, y = x - self._corner[0], y - self._corner[1]
        return (a * x + b * y, c * x + d * y) if b or c else (a * x, d * y)

    def covers(self, u: Array, v: Array) -> Array:
        """Whether the image has a colour at each u and v. It has none at NaN."""
        top = -np.inf if self._top_is_pole else 0
        bottom = np.inf if self._bottom_is_pole else self._height
        inside = (v >= top) & (v <= bottom)
        return inside if self._wraps else inside & (u >= 0) & (u <= self._width)

    def to_globe(self, u: Array, v: Array) -> Pair:
        """The image's own longitude and latitude at u and v; NaN where it is off its map."""
        x, y = self._to_plane(u, v)
        if not self._projection:
            return x, y
        middle = self._projection.forward(*self._projection.centre)[0]
        return self._projection.inverse(self._nearest_turn(x, middle), y)

    def paint(self, page: Array, pixels: Level | Texture, u: Array, v: Array) -> None:
        """Writes the colour at each u and v into `page`, as a WORD, if the image covers it."""
        shown = self.covers(u, v)
        page[shown] = self.colours(pixels, u[shown], v[shown])

    def colours(self, pixels: Level | Texture, u: Array, v: Array) -> Array:
        """The colour at each u and v that the image covers, as a WORD.

        `pixels` is the image itself, or one of its smaller copies.
        """
        lines, samples, _ = pixels.shape
        u, v = u * (samples / self._width), v * (lines / self._height)
        if isinstance(pixels, Texture):
            return pixels.colours(u, v)
        if self._link.resampling == "nearest":
            row = np.clip(v, 0, lines - 1).astype(np.intp)
            return packed(self._fetch(pixels, row, np.floor(u).astype(np.intp)))
        if isinstance(pixels, TiledLevel):
            return self._bilinear(pixels, u, v)
        colours, left_out = blended(pixels, u, v)
        if len(left_out):
            colours[left_out] = self._bilinear(pixels, u[left_out], v[left_out])
        return colours

    def texture(self, pixels: Level, recolouring: Recolouring | None = None) -> Texture | None:
        """The same pixels, recoloured, in a form that drafts blend sooner; None if they have none.

        It is kept for as long as the same `recolouring` is given.
        """
        lines, samples, bands = pixels.shape
        is_plain = isinstance(pixels, np.ndarray) and self._link.resampling != "nearest"
        if not is_plain or bands % 2 == 0 or lines * samples > MOST_PIXELS:
            return None
        return _texture(self, Same(pixels), recolouring)

    def bordered(self, pixels: Level) -> Array:
        """WORDs by line and sample, with one more pixel beyond each edge."""
        lines, samples, _ = pixels.shape
        row, column = np.indices((lines + 2, samples + 2)) - 1
        return packed(self._fetch(pixels, row.ravel(), column.ravel())).reshape(row.shape)

    def _bilinear(self, pixels: Level, u: Array, v: Array) -> Array:
        """As `blended`, but slower, and right at the edges and between differing alphas too."""
        u, v = u - 0.5, np.clip(v, 0, pixels.shape[0]) - 0.5
        column, row = np.floor(u).astype(np.intp), np.floor(v).astype(np.intp)
        right, down = (u - column).astype(np.float32), (v - row).astype(np.float32)
        rows, columns = row + _CORNERS[0], column + _CORNERS[1]
        corners = self._fetch(pixels, rows.ravel(), columns.ravel()).T.astype(np.float32, "C")
        corners = corners.reshape(pixels.shape[2], *rows.shape)
        has_alpha = pixels.shape[2] % 2 == 0
        total = (_blend_with_alpha if has_alpha else _blend)(corners, right, down)
        return packed(np.minimum(total + 0.5, 255).astype(np.uint8).T)

    def _fetch(self, pixels: Level, row: Array, column: Array) -> Array:
        """The pixels at these rows and columns, which may lie just outside the image.

        An image that goes round the globe continues at its opposite edge, and across a pole. Any
        other repeats its edge.
        """
        lines, samples, bands = pixels.shape
        if self._wraps:
            over = ((row < 0) & self._top_is_pole) | ((row >= lines) & self._bottom_is_pole)
            column = (column + over * (samples // 2)) % samples
        row, column = np.clip(row, 0, lines - 1), np.clip(column, 0, samples - 1)
        if isinstance(pixels, TiledLevel):
            return pixels.at(row, column)
        return pixels.reshape(-1, bands).take(row * samples + column, axis=0)

    def _affine(self) -> Pair:
        """The matrix that takes u, v to the image's x, y, and the x, y of its top left corner.

        A picture frame's matrix is measured over a million pixels, to keep its precision.
        """
        link = self._link
        if link.frame and self._projection:
            corners = np.array(
                link.frame.to_map(self._projection, [0.5, 0.5, 1e6 + 0.5], [0.5, 1e6 + 0.5, 0.5])
            )
            return (corners[:, 1:] - corners[:, :1]) / 1e6, corners[:, 0]
        if link.world:
            steps = np.reshape(link.world[:4], (2, 2)).T
            return steps, link.world[4:] - steps.sum(axis=1) / 2
        steps = np.diag([360 / self._width, -180 / self._height])
        return steps, np.array([link.centre_longitude - 180, 90.0])

    def _to_plane(self, u: Array | float, v: Array | float) -> Pair:
        (a, b), (c, d) = self._steps
        return a * u + b * v + self._corner[0], c * u + d * v + self._corner[1]

    def _whole_turn(self) -> float:
        """The change in the image's x for 360° of longitude; 0 unless its map is a cylinder.

        A cylinder goes on past the edge of its map, and an image may go on with it.
        """
        if not self._projection:
            return 360.0
        lon = self._projection.centre[0] + np.array([-120.0, 0, 120])
        x, y = self._projection.forward(*np.meshgrid(lon, [-20.0, 50]))
        thirds = np.diff(x)
        is_cylinder = max(np.ptp(thirds), np.ptp(y, axis=1).max()) < 1e-9 * abs(thirds[0, 0])
        return 3 * abs(float(thirds[0, 0])) if is_cylinder else 0.0

    def _nearest_turn(self, x: Array, middle: Array | float) -> Array:
        """The x of the same places, within half a turn of `middle`."""
        return x - self._turn * np.floor((x - middle) / self._turn + 0.5) if self._turn else x

    def _meets_itself(self) -> bool:
        """Whether the image goes round the globe, each line following a whole parallel."""
        fractions = np.arange(0.5, 4) / 4
        lon, lat = self.to_globe(*np.meshgrid(fractions * self._width, fractions * self._height))
        quarters = np.abs(wrap_degrees(np.diff(lon)))
        slack = _SLACK * 360 / self._width
        return bool(
            (np.abs(4 * quarters - 360) < slack).all() and (np.ptp(lat, axis=1) < 1e-6).all()
        )

    def _is_pole(self, outer: float, inner: float) -> bool:
        """Whether the image's edge is a pole, given v of the line at that edge and of the next."""
        _, (last, before) = self.to_globe(np.full(2, self._width / 2), np.array([outer, inner]))
        return bool(90 - abs(last) <= (0.5 + _SLACK) * abs(last - before))


def _blend(corners: Array, right: Array, down: Array) -> Array:
    """The values between four pixels, given by band, corner (as in _CORNERS) and place."""
    sides = corners[:, :2] + down * (corners[:, 2:] - corners[:, :2])
    return sides[:, 0] + right * (sides[:, 1] - sides[:, 0])


def _blend_with_alpha(corners: Array, right: Array, down: Array) -> Array:
    """As `_blend`, where the last band is alpha.

    A wholly clear pixel has no data. As in gdalwarp, it stays clear right up to its edges, and
    neither tints nor fades its neighbours.
    """
    alpha = corners[-1:]
    has_data = alpha > 0
    total = _blend(np.concatenate([corners[:-1] * alpha, alpha, has_data]), right, down)
    total[:-2] /= np.maximum(total[-2], 1e-6)
    nearest = 2 * (down >= 0.5) + (right >= 0.5)
    total[-2] *= has_data[0, nearest, np.arange(len(nearest))] / np.maximum(total[-1], 1e-6)
    return total[:-1]


@kept(2)
def _texture(sampler: Sampler, pixels: Same[Level], recolouring: Recolouring | None) -> Texture:
    words = sampler.bordered(pixels.value)
    return Texture(recolouring(words) if recolouring else words)


sampler_for = kept(4)(Sampler)
"""Makes a Sampler, or gives the last frame's again."""
