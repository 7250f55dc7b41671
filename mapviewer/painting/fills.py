"""Filling areas. Antialiasing makes that 30 times slower, so the screen often goes without."""

from typing import cast

import numpy as np
import shiboken6
from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter

from mapviewer.cartography.geometry.scanlines import spans
from mapviewer.cartography.scene import Areas
from mapviewer.painting.convert import to_colour, to_path

_MANY_VERTICES = 600
"""With more, NumPy finds the runs of pixels sooner than Qt does."""
_ASIDE = (1.3e-3, 0.7e-3)
"""Pixels. A seam between two faces may run right through pixels' centres, and would miss them."""


def fill(painter: QPainter, areas: Areas, smooth: bool) -> None:
    """Fills with a painter that is in page units."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, smooth)
    painter.fillPath(to_path(areas.paths), to_colour(areas.colour))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def fill_draft(painter: QPainter, areas: Areas) -> None:
    """As an unsmoothed `fill`, but up to twice as fast. A pixel on the very edge may differ."""
    paths, to_pixels = areas.paths, painter.deviceTransform()
    if len(paths.x) < _MANY_VERTICES or to_pixels.isRotating():
        fill(painter, areas, smooth=False)
        return
    x = paths.x * to_pixels.m11() + (to_pixels.dx() + _ASIDE[0])
    y = paths.y * to_pixels.m22() + (to_pixels.dy() + _ASIDE[1])
    # A widget has a transform of its own, for its place in the window and the screen's density.
    own = painter.worldTransform().inverted()[0] * to_pixels
    corner = own.mapRect(painter.viewport()).bottomRight()
    width, height = corner.x() + 1, corner.y() + 1
    starts, stops = spans(paths.moved(x, y), width, height)
    if not len(starts):
        return
    row = starts // (width + 1)
    corners = np.empty((len(row), 4), np.int32)  # laid out as QRects are
    corners[:, 1] = corners[:, 3] = row
    row *= width + 1
    corners[:, 0], corners[:, 2] = starts - row, stops - row - 1
    painter.save()
    painter.setWorldTransform(own.inverted()[0])
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(to_colour(areas.colour))
    painter.drawRects(cast(QRect, shiboken6.wrapInstance(corners.ctypes.data, QRect)), len(row))
    painter.restore()
