"""The one routine that draws a Scene, on the screen and in every exported picture."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPen

from mapviewer.cartography.scene import Areas, Dots, Item, Layer, Lines, Picture, Scene, Texts
from mapviewer.painting.convert import to_colour
from mapviewer.painting.fills import fill, fill_draft
from mapviewer.painting.lettering import draw_texts, stamp_texts
from mapviewer.painting.pictures import draw_picture
from mapviewer.painting.strokes import stroke_exactly, stroke_for_screen

_MOST_SMOOTHED_VERTICES = 8000
"""Up to here an antialiased fill takes only about 10 ms."""
_MOST_ROUND_DOTS = 5000
"""On a screen. More are drawn square, which is six times as fast."""
_DOTS_AT_ONCE = 4096
"""Few enough that no call into Qt keeps the interface thread waiting."""


def paint_scene(painter: QPainter, scene: Scene, exact: bool = False) -> None:
    """Draws with a painter that is in page units, and leaves it as it was.

    `exact` gives up the screen's shortcuts, for files and paper. Safe in a worker thread.
    """
    painter.save()
    if scene.background:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        page = QRectF(0, 0, scene.viewport.width, scene.viewport.height)
        painter.fillRect(page, to_colour(scene.background))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for layer in scene.layers if exact else _unhidden(scene.layers):
        for item in layer.items:
            _paint_item(painter, item, scene, exact)
    painter.restore()


def _unhidden(layers: Sequence[Layer]) -> Sequence[Layer]:
    """The layers without those that a picture hides, as the relief does the land.

    The ocean stays, as it shows through the picture's soft edge.
    """
    for index, layer in enumerate(layers):
        match layer.items:
            case [Picture(hides=True)]:
                return [each for each in layers[:index] if each.name == "ocean"] + [*layers[index:]]
    return layers


def _paint_item(painter: QPainter, item: Item, scene: Scene, exact: bool) -> None:
    density = scene.viewport.density
    match item:
        case Lines() if item.stroke.width <= 0:
            pass
        case Lines() if exact:
            stroke_exactly(painter, item.paths, item.stroke, density)
        case Lines():
            stroke_for_screen(painter, item.paths, item.stroke, density, scene.draft)
        case Areas() if scene.draft and not exact:
            fill_draft(painter, item)
        case Areas():
            fill(painter, item, smooth=exact or _worth_smoothing(item, scene))
        case Texts() if scene.draft and not exact:
            stamp_texts(painter, item, density)
        case Texts():
            draw_texts(painter, item)
        case Dots():
            _draw_dots(painter, item, exact)
        case Picture():
            draw_picture(painter, item, density, is_draft=scene.draft and not exact)


def _worth_smoothing(areas: Areas, scene: Scene) -> bool:
    """Not where it is slow. Large fills have an edge that hides the steps."""
    bare = areas.kind in ("land", "lake") and all(layer.name != "coast" for layer in scene.layers)
    return bare or len(areas.paths.x) <= _MOST_SMOOTHED_VERTICES


def _draw_dots(painter: QPainter, dots: Dots, exact: bool) -> None:
    """As the points of a wide pen; a rim, one page unit wide, is a larger dot beneath."""
    shown = np.isfinite(dots.x)
    if not shown.any():
        return
    rounded = exact or shown.sum() <= _MOST_ROUND_DOTS
    cap = Qt.PenCapStyle.RoundCap if rounded else Qt.PenCapStyle.SquareCap
    discs = [(dots.colour, dots.radius)]
    if dots.rim:
        discs = [(dots.rim, dots.radius + 0.5), (dots.colour, dots.radius - 0.5)]
    x, y = dots.x[shown], dots.y[shown]
    for colour, radius in discs:
        painter.setPen(QPen(to_colour(colour), 2 * radius, c=cap))
        for batch in (slice(i, i + _DOTS_AT_ONCE) for i in range(0, len(x), _DOTS_AT_ONCE)):
            painter.drawPointsNp(x[batch], y[batch])  # type: ignore[arg-type]
