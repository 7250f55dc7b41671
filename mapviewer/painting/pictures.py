"""Drawing a Picture: an image, the relief or the colour wash."""

import numpy as np
from PySide6.QtCore import QPoint, QRectF, Qt
from PySide6.QtGui import QImage, QPainter

from mapviewer.cartography.kept import Same, kept
from mapviewer.cartography.scene import Picture
from mapviewer.painting.convert import to_path

_PREMULTIPLIED = QImage.Format.Format_ARGB32_Premultiplied
_MOST_KEPT = 10_000_000  # pixels of an enlarged picture


def draw_picture(painter: QPainter, picture: Picture, density: float, is_draft: bool) -> None:
    """Draws with a painter that is in page units, and leaves it as it was."""
    if not picture.rgba.size:
        return
    hints, rect = QPainter.RenderHint, picture.rect
    painter.save()
    if is_draft and picture.lasts and rect.width * rect.height * density**2 <= _MOST_KEPT:
        painter.setRenderHints(hints.Antialiasing | hints.SmoothPixmapTransform, False)
        painter.scale(1 / density, 1 / density)  # pixel for pixel, which is the quick way
        painter.drawImage(*_enlarged(Same(picture), density))
    else:
        painter.setRenderHint(hints.Antialiasing, not is_draft)
        _draw_clipped(painter, picture)
    painter.restore()


def _draw_clipped(painter: QPainter, picture: Picture) -> None:
    rect = picture.rect
    painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, picture.smooth)
    if picture.clip is not None:
        painter.setClipPath(to_path(picture.clip), Qt.ClipOperation.IntersectClip)
    painter.drawImage(QRectF(rect.left, rect.top, rect.width, rect.height), _image(picture))


def _image(picture: Picture) -> QImage:
    rgba = np.ascontiguousarray(picture.rgba)
    height, width = rgba.shape[:2]
    image = QImage(rgba.data, width, height, 4 * width, QImage.Format.Format_RGBA8888)
    # A picture with a clip is a coarse one, and Qt enlarges its own format several times as fast.
    return image.convertToFormat(_PREMULTIPLIED) if picture.smooth and picture.clip else image


@kept(1)
def _enlarged(picture: Same[Picture], density: float) -> tuple[QPoint, QImage]:
    """The corner of the picture in device pixels, and the picture as it is drawn there, clipped."""
    left, top, right, bottom = (side * density for side in picture.value.rect)
    box = QRectF(left, top, right - left, bottom - top).toAlignedRect()
    image = QImage(box.size(), _PREMULTIPLIED)
    image.fill(0)
    with QPainter(image) as painter:
        painter.translate(-box.topLeft())
        painter.scale(density, density)
        _draw_clipped(painter, picture.value)
    return box.topLeft(), image
