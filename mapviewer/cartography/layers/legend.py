"""The legend: the entries that other layers declare, and the key to the wash or the isolines."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mapviewer.cartography.furniture.keys import key_table
from mapviewer.cartography.furniture.piece import Piece, Shape, moved
from mapviewer.cartography.geometry.clipping import rectangle
from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.kept import kept
from mapviewer.cartography.labels.typeset import Placer, text_box
from mapviewer.cartography.layers import isolines, wash
from mapviewer.cartography.layers.kind import Context, furniture_layer
from mapviewer.cartography.layers.sources.page_field import PageField
from mapviewer.cartography.scene import Areas, Item, Lines, Picture, Text, Texts
from mapviewer.cartography.spec.map_spec import MapSpec
from mapviewer.cartography.spec.style import TEXT, Stroke, Style
from mapviewer.cartography.viewport import Rect

_TYPE = 10 / 11  # of the key to distortion, as a share of the labels' size
_WIDTH, _HEIGHT, _PADDING = 23.0, 4.6, 0.4  # of that key, in its own ems
_MOST_COLUMNS = 4


def measure(context: Context, width: float) -> Piece | None:
    spec, em = context.spec, _TYPE * context.style.font.size
    distortion = Shape(0, 0, list)
    if _shows_distortion(spec):
        distortion = Shape(_WIDTH * em, _HEIGHT * em, lambda: _key_of(context, em))
    declared = [kind.keys for kind in context.kinds if kind.keys and spec.furniture.legend]
    if not (keys := list(dict.fromkeys(key for each in declared for key in each(context)))):
        if distortion.height:
            return Piece([distortion], "bottom-right")
        context.warn("the legend is left out: nothing on this map needs an entry")
        return None

    def above_distortion(table: Shape) -> Shape:
        top = table.height + em / 2 * bool(distortion.height)
        return Shape(
            max(table.width, distortion.width),
            top + distortion.height,
            lambda: [*table.draw(), *moved(distortion.draw(), 0, top)],
        )

    columns = range(1, min(len(keys) // 3, _MOST_COLUMNS - 1) + 2)
    shapes = [above_distortion(key_table(keys, n, context.style, width)) for n in columns]
    return Piece(shapes, "bottom-right", is_block=True)


def _shows_distortion(spec: MapSpec) -> bool:
    return "isolines" in spec.layers or "wash" in spec.layers


def _key_of(context: Context, em: float) -> Sequence[Item]:
    field, has_wash = context.shared(PageField.sampled), wash.LAYER.is_on(context.spec)
    return _distortion_key(field, context.style, em, has_wash)


@kept(2)
def _distortion_key(field: PageField, style: Style, em: float, has_wash: bool) -> Sequence[Item]:
    """A title over a bar of colours, or over a sample line if there is no wash."""
    room, levels = Rect(0, 0, _WIDTH * em, _HEIGHT * em), field.levels
    known = field.values[np.isfinite(field.values)]
    if not len(known):
        return []
    font, left, right = replace(style.font, size=em), _PADDING * em, room.right - _PADDING * em
    texts, second = [Text(field.figure.title, left, 0.8 * em, "start")], 2.3 * em
    items: list[Item] = [Areas("legend", rectangle(room), f"{style.halo[:7]}d9")]  # 85% opaque
    if not len(levels):
        texts.append(Text(f"{field.label(known[0])} everywhere", left, second, "start"))
    elif not has_wash:
        span = f"{field.label(levels[0])} to {field.label(levels[-1])}"
        texts.append(Text(span, left + 3 * em, second, "start"))
        sample = Paths.rows([[left, left + 2.4 * em]], second)
        items.append(Lines("legend", sample, style.stroke(isolines.PEN)))
    else:
        bar = Rect(left, 1.7 * em, right, 2.7 * em)
        ranks = np.linspace(-1, len(levels), 256)[None]
        x = np.interp(np.arange(len(levels)), [-1, len(levels)], [left, right])
        placer = Placer(room, gap=em / 2)
        labels = [Text(field.label(at), x[i], bar.bottom + em) for i, at in enumerate(levels)]
        from_neutral = np.argsort(np.abs(levels - field.figure.neutral), kind="stable")
        placed = [labels[i] for i in from_neutral if placer.place(text_box(labels[i], font))]
        ticks = Paths.of([(text.x, bar.top), (text.x, bar.bottom + 0.3 * em)] for text in placed)
        texts += placed
        rules, hairline = Paths.joined([rectangle(bar), ticks]), Stroke(style.colour(TEXT), em / 20)
        items += [Picture(wash.colours(field, ranks), bar), Lines("legend", rules, hairline)]
    return [*items, Texts("legend", texts, font, style.colour(TEXT))]


LAYER = furniture_layer(
    "legend", 190, measure, when=lambda spec: spec.furniture.legend or _shows_distortion(spec)
)
