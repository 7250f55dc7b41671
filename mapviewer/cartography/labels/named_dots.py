"""Dots on the map, with as many of their names as there is room for."""

from collections.abc import Sequence

import numpy as np

from mapviewer.arrays import Array
from mapviewer.cartography.geometry.plotter import Plotter
from mapviewer.cartography.labels.typeset import Placer, text_box
from mapviewer.cartography.scene import Dots, Item, Text, Texts
from mapviewer.cartography.spec.style import TEXT, Style
from mapviewer.errors import printable

_RADIUS = 3.0  # page units
_CROWD = 2000  # dots in view, beyond which they are drawn small
_MOST_NAMES = 300  # with more names in view, none is shown
_SPARSE = 20  # cells to a dot, beyond which sorting the dots is quicker than a table of the cells


def named_dots(
    plotter: Plotter,
    lon: Array,
    lat: Array,
    names: Sequence[str],
    colour: str,
    style: Style,
    placer: Placer | None = None,
) -> list[Item]:
    """Dots at these positions in degrees, and each name that finds room beside its dot.

    `names` has one for each point, or is empty. Their room is taken from `placer`, so they keep
    clear of all other text.
    """
    x, y = plotter.points(lon, lat) if len(lon) else (lon, lat)
    shown = np.flatnonzero(np.isfinite(x))
    if len(shown) > _CROWD:
        shown = _one_per_cell(x, y, shown, 3.0 if plotter.draft else 1 / plotter.viewport.density)
        dots = Dots("point", x[shown], y[shown], colour, _RADIUS / 2)
    else:
        dots = Dots("point", x[shown], y[shown], colour, _RADIUS, style.halo)

    placer, texts = (placer or Placer(plotter.clip)).within(plotter.clip), []
    named = _one_per_cell(x, y, shown, style.font.size) if len(names) else shown[:0]
    for i in named if len(named) <= _MOST_NAMES else ():
        name = " ".join(printable(names[i]).split())
        right = Text(name, x[i] + 2 * _RADIUS, y[i], "start", halo=True)
        left = Text(name, x[i] - 2 * _RADIUS, y[i], "end", halo=True)
        rise = _RADIUS + 0.8 * style.font.size
        above, below = (Text(name, x[i], y[i] + down, halo=True) for down in (-rise, rise))
        for text in (right, left, above, below) if name else ():
            if placer.place(text_box(text, style.font)):
                texts.append(text)
                break
    return [dots, Texts("name", texts, style.font, style.colour(TEXT), style.halo)]


def _one_per_cell(x: Array, y: Array, which: Array, cell: float) -> Array:
    """Of the indices `which`, the first in each square of the page that is `cell` wide."""
    if not len(which):
        return which
    column, row = (np.floor(axis[which] / cell).astype(np.int64) for axis in (x, y))
    cells = (column - column.min()) * (np.ptp(row) + 1) + row - row.min()
    if cells.max() > _SPARSE * len(which):
        return which[np.sort(np.unique(cells, return_index=True)[1])]
    first = np.full(cells.max() + 1, len(x))
    np.minimum.at(first, cells, which)
    return which[first[cells] == which]
