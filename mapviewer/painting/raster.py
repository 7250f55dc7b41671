"""A Scene as pixels: whole, or in strips so that a huge picture needs little memory."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from mapviewer.cartography.geometry.paths import Paths, offsets
from mapviewer.cartography.scene import Areas, Dots, Item, Layer, Lines, Scene, Texts
from mapviewer.cartography.viewport import Rect, Viewport
from mapviewer.painting.convert import to_colour
from mapviewer.painting.painter import paint_scene
from mapviewer.painting.system import start_qt

_STRIP_ROWS = 128
"""Few enough that no call into Qt keeps other Python threads waiting for long."""
_SPILL = 2
"""Device pixels beyond a strip from which antialiasing may still reach into it."""


def pixel_size(viewport: Viewport) -> tuple[int, int]:
    """The width and height of a picture of the viewport, in device pixels and at least 1."""
    return (
        max(round(viewport.width * viewport.density), 1),
        max(round(viewport.height * viewport.density), 1),
    )


def scene_image(scene: Scene, exact: bool = False) -> QImage:
    """The scene at its viewport's density, which is also the image's device pixel ratio.

    `exact` gives up the screen's shortcuts, as in `paint_scene`.
    """
    image = _paint_rows(scene, 0, pixel_size(scene.viewport)[1], exact)
    image.setDevicePixelRatio(scene.viewport.density)
    return image


def page_image(scene: Scene, canvas: Viewport, paper: Rect) -> QImage:
    """A transparent picture of the canvas's size, with the scene's page scaled onto `paper`."""
    image = scene_image(Scene(canvas, None, []))
    zoom, page = paper.width / scene.viewport.width, scene.viewport
    with QPainter(image) as painter:
        painter.translate(paper.left, paper.top)
        painter.scale(zoom, zoom)
        painter.setClipRect(QRectF(0, 0, page.width, page.height))
        paint_scene(painter, replace(scene, viewport=replace(page, density=zoom * canvas.density)))
    return image


def scene_strips(scene: Scene) -> Iterator[QImage]:
    """The exact picture as strips of its full width, from the top down."""
    height = pixel_size(scene.viewport)[1]
    density = scene.viewport.density
    for first in range(0, height, _STRIP_ROWS):
        rows = min(_STRIP_ROWS, height - first)
        top, bottom = (first - _SPILL) / density, (first + rows + _SPILL) / density
        layers = [
            Layer(layer.name, [_between(item, top, bottom) for item in layer.items])
            for layer in scene.layers
        ]
        yield _paint_rows(replace(scene, layers=layers), first, rows, exact=True)


def _paint_rows(scene: Scene, first: int, rows: int, exact: bool) -> QImage:
    start_qt()
    image = QImage(pixel_size(scene.viewport)[0], rows, QImage.Format.Format_ARGB32_Premultiplied)
    if image.isNull():
        raise MemoryError
    image.fill(to_colour(scene.background or "#00000000"))
    with QPainter(image) as painter:
        painter.translate(0, -first)
        painter.scale(scene.viewport.density, scene.viewport.density)
        paint_scene(painter, replace(scene, background=None), exact)
    return image


def _between(item: Item, top: float, bottom: float) -> Item:
    """An item that is quicker to paint, and looks the same between these heights."""
    match item:
        case Areas():
            return replace(item, paths=_without_detours(item.paths, top, bottom))
        case Lines() if not item.stroke.dash:
            reach = item.stroke.width
            return replace(item, paths=_without_detours(item.paths, top - reach, bottom + reach))
        case Dots():
            near = (item.y > top - item.radius - 1) & (item.y < bottom + item.radius + 1)
            return replace(item, x=item.x[near], y=item.y[near])
        case Texts():
            # However a text is turned, no letter reaches further than two ems from the one before.
            middle, half = (top + bottom) / 2, (bottom - top) / 2
            texts = [
                text
                for text in item.texts
                if abs(text.y - middle) < half + item.font.size * 2 * (len(text.text) + 1)
            ]
            return replace(item, texts=texts)
    return item


def _without_detours(paths: Paths, top: float, bottom: float) -> Paths:
    """Each run of points above the top, or below the bottom, is cut to its first and last."""
    if len(paths.x) < 3:
        return paths
    side = (paths.y > bottom).astype(np.int8) - (paths.y < top)
    matters = paths.links & ((side[:-1] != side[1:]) | (side[1:] == 0))
    kept = np.append(matters, False) | np.append(False, matters)
    starts = offsets(kept)[paths.starts]
    remaining = starts[1:] > starts[:-1]
    return Paths(paths.x[kept], paths.y[kept], np.unique(starts), paths.ids[remaining])
