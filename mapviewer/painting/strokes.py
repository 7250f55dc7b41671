"""Drawing lines. Qt's stroker is far slower than its shortcuts, so the screen uses those."""

from collections.abc import Iterator
from itertools import pairwise
from typing import cast

import numpy as np
import shiboken6
from PySide6.QtCore import QLineF, Qt
from PySide6.QtGui import QPaintEngine, QPainter, QPainterPathStroker, QPen

from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.spec.style import Stroke
from mapviewer.painting.convert import to_colour, to_path

_WIDEST_DRAFT_HAIRLINE = 1.5
"""Device pixels. This takes in the coast and the graticule on a screen at 200%."""
_WIDEST_UNJOINED = 3.0
"""Device pixels. In a wider line the notches between separately drawn segments would show."""
_BATCH = 500
"""Vertices stroked at once: the rasteriser's time grows with the square of the edges in a row."""


def stroke_for_screen(
    painter: QPainter, paths: Paths, stroke: Stroke, density: float, draft: bool
) -> None:
    """Draws lines in the quickest way that looks right at `density` device pixels per page unit.

    A `draft`, which is shown only while the map moves, may have thinner lines and no joins.
    """
    pixels = stroke.width * density
    if pixels <= 1 or (draft and (stroke.dash or pixels <= _WIDEST_DRAFT_HAIRLINE)):
        # Qt fades a hairline in proportion to its width, and counts its dashes in pixels.
        hairline = _pen(stroke, min(pixels, 1), dash_unit=1 / density)
        hairline.setCosmetic(True)
        if draft and not stroke.dash:
            _stroke_segments(painter, paths, hairline)
        else:
            painter.strokePath(to_path(paths), hairline)
    elif not stroke.dash and (draft or pixels <= _WIDEST_UNJOINED):
        _stroke_segments(painter, paths, _pen(stroke, stroke.width, stroke.width))
    else:
        stroke_exactly(painter, paths, stroke, density)


def stroke_exactly(painter: QPainter, paths: Paths, stroke: Stroke, density: float) -> None:
    """Draws lines at their true width, with joins. `density` is device pixels per page unit."""
    pen = _pen(stroke, stroke.width, dash_unit=stroke.width)
    on_pixels = painter.paintEngine().type() == QPaintEngine.Type.Raster
    if on_pixels and stroke.width * density <= 1:
        # Qt would take its hairline shortcut, which draws diagonals 30% too light.
        pen.setJoinStyle(Qt.PenJoinStyle.BevelJoin)
        stroker = QPainterPathStroker(pen)
        if stroke.dash:
            stroker.setDashPattern(pen.dashPattern())
        for batch in _batches(paths):
            painter.fillPath(stroker.createStroke(to_path(batch)), pen.color())
    else:
        for batch in _batches(paths):
            painter.strokePath(to_path(batch), pen)


def _pen(stroke: Stroke, width: float, dash_unit: float) -> QPen:
    pen = QPen(to_colour(stroke.colour), width)
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if stroke.dash:
        pen.setDashPattern([length / dash_unit for length in stroke.dash])
    return pen


def _stroke_segments(painter: QPainter, paths: Paths, pen: QPen) -> None:
    """Each segment by itself, from an array that is laid out as QLineFs are."""
    points = np.empty((len(paths.x), 2))
    points[:, 0], points[:, 1] = paths.x, paths.y
    # Each row of this view holds a point and the next.
    pairs = np.ndarray((len(paths.links), 4), float, points, strides=points.strides)
    segments = pairs[paths.links]
    if len(segments):
        painter.setPen(pen)
        lines = cast(QLineF, shiboken6.wrapInstance(segments.ctypes.data, QLineF))
        painter.drawLines(lines, len(segments))


def _batches(paths: Paths) -> Iterator[Paths]:
    """Runs of whole paths, so that joins and dashes are unbroken."""
    firsts = np.unique(paths.starts[:-1] // _BATCH, return_index=True)[1]
    for first, last in pairwise([*firsts, len(paths)]):
        yield paths.take(np.arange(first, last))
