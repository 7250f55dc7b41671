"""A Scene's arrays and colours as Qt's types, with no Python loop over points."""

import functools
import struct

import numpy as np
from PySide6.QtCore import QByteArray, QDataStream, Qt
from PySide6.QtGui import QColor, QPainterPath

from mapviewer.cartography.geometry.paths import Paths

_ELEMENT = np.dtype([("line_to", "<i4"), ("x", "<f8"), ("y", "<f8")])


@functools.lru_cache(maxsize=256)
def to_colour(text: str) -> QColor:
    """From "#rrggbb" or "#rrggbbaa"; Qt's own parser would take the alpha first."""
    return QColor(*bytes.fromhex(text[1:]))


def to_path(paths: Paths) -> QPainterPath:
    """Built from QPainterPath's stream format, its only constructor that takes a whole array."""
    path = QPainterPath()
    if len(paths.x):
        elements = np.empty(len(paths.x), _ELEMENT)
        elements["x"], elements["y"], elements["line_to"] = paths.x, paths.y, 1
        firsts = paths.starts[:-1][paths.sizes > 0]
        elements["line_to"][firsts] = 0
        head = struct.pack("<i", len(elements))
        tail = struct.pack("<ii", firsts[-1], Qt.FillRule.WindingFill.value)
        data = QByteArray(head + elements.tobytes() + tail)
        stream = QDataStream(data)
        stream.setByteOrder(QDataStream.ByteOrder.LittleEndian)
        stream >> path
    return path
