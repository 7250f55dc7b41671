"""Shaded relief for the Earth and Mars, and the Moon's surface, from bundled pictures.

The Earth is Natural Earth's shaded land at 2′ and ETOPO1's sea floor at 4′, parted by the map's own
coast. The Moon is a mosaic of its brightness at 5.3′, with no shading from heights. Mars is MOLA's
heights to degree 719 at 7.5′, lit from the north-west. The Moon and Mars are known by a radius
within 1% of theirs.
"""

import math
from functools import cache
from pathlib import Path

import numpy as np

from mapviewer.arrays import Array
from mapviewer.cartography.kept import kept
from mapviewer.cartography.layers import land, ocean
from mapviewer.cartography.layers.kind import Context, Drawn, LayerKind
from mapviewer.cartography.layers.sources import relief_images
from mapviewer.cartography.layers.sources.colour_words import WORD, greys, packed
from mapviewer.cartography.layers.sources.image_sampling import Recolouring, Sampler, sampler_for
from mapviewer.cartography.layers.sources.linked import Raster
from mapviewer.cartography.layers.sources.page_pixels import PagePixels, covered
from mapviewer.cartography.layers.sources.view_shift import bundled_shift
from mapviewer.cartography.spec.links import ImageLink
from mapviewer.cartography.spec.style import Style, ThemePen
from mapviewer.geodesy.body import Body
from mapviewer.geodesy.planets import PLANETS

_SAME_BODY = 0.01
"""Of a radius. It takes in Mars's polar sphere, and is far short of Io, the nearest to the Moon."""
_BLURRED = 25
"""Page units. Where a pixel of the picture is drawn larger than this, a sheet is warned of it."""
_LAND_TONES = ([60, 205, 255], [-0.55, -0.04, 0.06])
"""Greys of a picture, and the share by which each lightens the theme's colour."""
_SEA_TONES = ([0, 120, 240], [-0.18, -0.06, 0.02])
_SEA_SATURATION = 6
_DARK_CONTRAST = 2
"""A dark colour needs greater shares for the same effect."""
_PALING = 0.22
"""The share of white in the Earth's own colours, so that lines and names show on them."""


def build(context: Context) -> Drawn:
    """The Earth's two pictures meet along the map's own coastline, which stays sharp."""
    plotter = context.plotter
    name = _picture_name(plotter.projection.body)
    if name is None:
        context.warn("relief is left out: there is none but for the Earth, the Moon and Mars")
        return None
    rect = covered(plotter)
    if rect is None:
        return []
    body, shift = plotter.projection.body, bundled_shift(plotter)
    raster = relief_images.picture(name)
    context.warn(*shift.warnings, *_coarseness(raster, context))
    link = ImageLink(Path(name), latitude="geodetic" if body.is_earth else "planetocentric")
    sampler = sampler_for(link, raster.size, body)
    page = PagePixels(plotter, rect, sampler, shift.to_source)
    ground = _Surface(name, context, page, sampler)
    sea = _Surface("sea", context, page, sampler) if name == "earth" else None
    dry = page.within(context.shared(land.rings)) if sea else None
    for rows, block, u, v in page.blocks():
        on_map = sampler.covers(u, v)
        on_ground = on_map if dry is None else on_map & dry[rows]
        ground.paint(block, u, v, on_ground)
        if sea:
            sea.paint(block, u, v, on_map & ~on_ground)
    return [page.picture(smooth=True)]


class _Surface:
    """One bundled picture, as sharp as the page needs it and in the colours of the theme.

    The atlas theme shows the picture's own colours. Any other, or a colour that the user has
    chosen for the land, is lightened and darkened by the picture's greys.
    """

    def __init__(self, name: str, context: Context, page: PagePixels, sampler: Sampler) -> None:
        style, body = context.style, context.plotter.projection.body
        self._sampler = sampler
        self._pixels = page.level(relief_images.picture(name), smooth=True)
        self._recolouring = _paling(_PALING if body.is_earth else 0)
        if name == "sea":
            self._recolouring = _toning(style, ocean.PEN)
        elif style.theme != "atlas" or style.pen(land.PEN.name).colour:
            self._recolouring = _toning(style, land.PEN)
        is_draft = context.plotter.draft
        self._texture = sampler.texture(self._pixels, self._recolouring) if is_draft else None

    def paint(self, block: Array, u: Array, v: Array, chosen: Array) -> None:
        """Writes the colour at each chosen u and v into `block`, as a WORD."""
        words = self._sampler.colours(self._texture or self._pixels, u[chosen], v[chosen])
        block[chosen] = words if self._texture else self._recolouring(words)


@cache
def _paling(share: float) -> Recolouring:
    """Mixes in this share of white."""
    paled = np.rint(255 - (1 - share) * np.arange(255, -1, -1)).astype(np.uint8)
    return lambda words: paled.take(words.view(np.uint8)).view(WORD)


@kept(4)
def _toning(style: Style, pen: ThemePen) -> Recolouring:
    """Turns each colour's grey into a tone of a pen's colour."""
    *bands, alpha = bytes.fromhex(style.colour(pen)[1:].ljust(8, "f"))
    changes = _SEA_TONES if pen is ocean.PEN else _LAND_TONES
    colour, change = np.array(bands), np.interp(np.arange(256), *changes)
    if colour.max() < 128:
        change = _DARK_CONTRAST * (change - change[170])  # about the middle of the pictures' greys
        reach = colour
    else:  # A pale sea gets more of its own hue with depth, where mere darkening would grey it.
        reach = _SEA_SATURATION * (255 - colour) if pen is ocean.PEN else colour
    rgb = np.clip(colour + np.outer(change, reach), 0, 255)
    tones = packed(np.column_stack([rgb, np.full(256, alpha)]).round().astype(np.uint8))
    return lambda words: tones.take(greys(words))


def _picture_name(body: Body) -> str | None:
    if body.is_earth:
        return "earth"
    for name in ("Moon", "Mars"):
        if math.isclose(body.a, PLANETS[name].a, rel_tol=_SAME_BODY):
            return name.lower()
    return None


def _coarseness(raster: Raster, context: Context) -> list[str]:
    plotter, degrees = context.plotter, 360 / raster.size[0]
    if not plotter.viewport.is_sheet or degrees < _BLURRED * plotter.degrees_per_unit:
        return []
    minutes = f"{60 * degrees:.2g}′"
    return [
        f"the relief has pixels of {minutes} and is blurred at this scale; use an image (--image)"
    ]


_TIP = "Shaded relief for the Earth and Mars, and the Moon's surface"
LAYER = LayerKind("relief", "Relief", 25, build, tip=_TIP, slow=True)
