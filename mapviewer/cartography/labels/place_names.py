"""Setting the names of places: beside a dot, or across an area."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import Literal

import numpy as np

from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.geometry.plotter import Plotter
from mapviewer.cartography.kept import kept
from mapviewer.cartography.labels.typeset import Placer, text_box
from mapviewer.cartography.scene import Text
from mapviewer.cartography.spec.style import Font
from mapviewer.cartography.viewport import Rect

_BESIDE: Sequence[tuple[float, float, Literal["start", "middle", "end"]]] = (
    (1, 0, "start"),
    (-1, 0, "end"),
    (0, -1, "middle"),
    (0, 1, "middle"),
    (0.6, -0.8, "start"),
    (0.6, 0.8, "start"),
)
"""Where a name may stand, best first: the way from its dot, right and down, and its anchor."""
_NUDGES = (
    *((0, 0), (0, 1), (0, -1), (1, 0), (-1, 0), (0, 2), (0, -2)),
    *((1, 1.5), (-1, -1.5), (1.6, 0), (-1.6, 0)),
)
"""The steps, right and down, by which the name of an area may dodge others."""
_CLEARANCE = 0.25  # ems between a dot and its name
_LEADING = 1.15  # ems from line to line
_GAP = 1.5  # page units between two names
_EDGE_STEP = 3.0  # page units between the points that stand for the map's edge


class NameSetter:
    """Finds room for names on the map: clear of all other text, and never across the map's edge."""

    def __init__(self, plotter: Plotter, placer: Placer) -> None:
        self._placer = placer.within(plotter.clip, _GAP)
        self._edge_x, self._edge_y = _from_the_top(plotter.outline)

    def beside(self, name: Text, radius: float, font: Font) -> Text | None:
        """The name moved to a free side of a dot at its position. It takes the room of both."""
        dot = Rect(name.x, name.y, name.x, name.y).grown(radius)
        if not self._placer.is_free(dot):
            return None
        across = radius + _CLEARANCE * font.size
        for right, down, anchor in _BESIDE:
            x, y = name.x + right * across, name.y + down * (across + font.size / 2)
            text = Text(name.text, x, y, anchor, halo=True, properties=name.properties)
            if self._is_free(box := text_box(text, font), name):
                self._placer.reserve(box)
                self._placer.reserve(dot)
                return text
        return None

    def across(self, name: Text, lines: Sequence[str], font: Font, leeway: float) -> list[Text]:
        """The lines of a name, centred at most `leeway` page units from it; none if no room."""
        for texts in _nudged(name, lines, font.size, leeway):
            boxes = [text_box(text, font) for text in texts]
            if all(self._is_free(box, name) for box in boxes):
                for box in boxes:
                    self._placer.reserve(box)
                return texts
        return []

    def _is_free(self, box: Rect, place: Text) -> bool:
        """Whether it has room, and the map's edge neither cuts it nor parts it from its place."""
        if not self._placer.is_free(box):
            return False
        left, top, right, bottom = box
        first = bisect_left(self._edge_y, min(top, place.y) - _EDGE_STEP)
        last = bisect_left(self._edge_y, max(bottom, place.y) + _EDGE_STEP)
        level = sorted(self._edge_x[first:last])
        before = bisect_right(level, min(left, place.x) - _EDGE_STEP)
        return before >= bisect_left(level, max(right, place.x) + _EDGE_STEP)


@kept(2)
def _from_the_top(outline: Paths) -> tuple[list[float], list[float]]:
    """x and y of points along the outline, as lists: so few at a time are slower in NumPy."""
    edge = outline.split(_EDGE_STEP)
    order = np.argsort(edge.y)
    return edge.x[order].tolist(), edge.y[order].tolist()


def _nudged(name: Text, lines: Sequence[str], em: float, leeway: float) -> Iterator[list[Text]]:
    step = min(1.3 * em, leeway / 2)
    for right, down in _NUDGES if step > 0 else _NUDGES[:1]:
        x = name.x + right * min(3 * em, leeway)
        top = name.y + down * step - (len(lines) - 1) * _LEADING * em / 2
        yield [
            Text(line, x, top + row * _LEADING * em, halo=True, properties=name.properties)
            for row, line in enumerate(lines)
        ]
