"""Drawing text, at the same width on every device."""

import functools
import math

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import (
    QFont,
    QFontMetricsF,
    QImage,
    QPagedPaintDevice,
    QPaintEngine,
    QPainter,
    QPainterPath,
    QPen,
    QTransform,
)

from mapviewer.cartography.labels.typeset import SHARE_BEFORE_ANCHOR
from mapviewer.cartography.scene import Texts
from mapviewer.cartography.spec.style import Font
from mapviewer.errors import printable
from mapviewer.painting.convert import to_colour
from mapviewer.painting.fonts import to_face

_HALO_WIDTH = 0.36
"""In ems; half of it shows on each side of a letter's edge."""
_REACH = 0.8
"""In ems: how far accents, descenders and halo reach from the middle of a line."""
_LAYOUT_EM = 256
"""Qt has only whole pixel sizes and rounds each letter's width, so text is set large and scaled."""


def draw_texts(painter: QPainter, item: Texts) -> None:
    """Draws each text, over its halo if it has one, with a painter that is in page units."""
    for text in item.texts:
        halo = item.halo_colour if text.halo else None
        width = _width(text.text, item.font)
        painter.save()
        painter.translate(text.x, text.y)
        painter.rotate(text.angle)
        painter.translate(-width * SHARE_BEFORE_ANCHOR[text.anchor], 0)
        _draw_line(painter, text.text, item.font, item.colour, halo)
        painter.restore()


def stamp_texts(painter: QPainter, item: Texts, density: float) -> None:
    """For drafts: from small pictures kept between frames, as outlining a halo is slow."""
    for text in item.texts:
        halo = item.halo_colour if text.halo else None
        look = item.font, item.colour, halo, density
        stamp, x, y = _stamp(text.text, text.anchor, round(text.angle), *look)
        painter.drawImage(QPointF(text.x - x, text.y - y), stamp)


def _draw_line(painter: QPainter, text: str, font: Font, colour: str, halo: str | None) -> None:
    """Starts at the origin, which is at half the capitals' height. Leaves the painter changed."""
    text, large = printable(text), to_face(font, _LAYOUT_EM)
    drop = QFontMetricsF(large).capHeight() / _LAYOUT_EM / 2
    painter.scale(font.size / _LAYOUT_EM, font.size / _LAYOUT_EM)
    if halo:
        letters = QPainterPath()
        letters.addText(0, drop * _LAYOUT_EM, large, text)
        pen = QPen(to_colour(halo), _HALO_WIDTH * _LAYOUT_EM)
        pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
        painter.strokePath(letters, pen)
    em = _LAYOUT_EM
    if painter.paintEngine().type() == QPaintEngine.Type.SVG:
        # Its reader does the layout, and whoever edits it expects the true font size.
        em = max(round(font.size), 1)
        painter.scale(_LAYOUT_EM / em, _LAYOUT_EM / em)
    face = to_face(font, em)
    if font.tracking and isinstance(painter.device(), QPagedPaintDevice):
        # Qt multiplies the spacing, though not the letters, by the device's dpi over the screen's.
        screen = QImage(1, 1, QImage.Format.Format_Mono).logicalDpiY()
        spacing = face.letterSpacing() * screen / painter.device().logicalDpiY()
        face = QFont(face)
        face.setLetterSpacing(QFont.SpacingType.AbsoluteSpacing, spacing)
    painter.setFont(face)
    painter.setPen(to_colour(colour))
    painter.drawText(QPointF(0, drop * em), text)


@functools.lru_cache(maxsize=2048)
def _stamp(
    text: str, anchor: str, angle: int, font: Font, colour: str, halo: str | None, density: float
) -> tuple[QImage, float, float]:
    """A picture of a turned text, and the page units from its top left corner to the anchor."""
    margin, width = _margin(font, density) / density, _width(text, font)
    before = width * SHARE_BEFORE_ANCHOR[anchor]
    upright = QRectF(-before - margin, -margin, width + 2 * margin, 2 * margin)
    box = QTransform().rotate(angle).mapRect(upright)
    size = (math.ceil(side * density - 1e-6) for side in (box.width(), box.height()))
    image = QImage(QSize(*size), QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(0)
    image.setDevicePixelRatio(density)
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(-box.topLeft())
        painter.rotate(angle)
        painter.translate(-before, 0)
        _draw_line(painter, text, font, colour, halo)
    return image.copy(), -box.left(), -box.top()  # a copy has no paint engine, which holds 100 kB


def _margin(font: Font, density: float) -> int:
    """Device pixels round a line's midline that hold its accents, descenders and halo."""
    return math.ceil(_REACH * font.size * density)


@functools.lru_cache(maxsize=4096)
def _width(text: str, font: Font) -> float:
    metrics = QFontMetricsF(to_face(font, _LAYOUT_EM))
    return metrics.horizontalAdvance(printable(text)) * font.size / _LAYOUT_EM
