"""A finished picture as plain data, in page units. Every output draws or writes one of these.

Colours are "#rrggbb" or "#rrggbbaa".
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from mapviewer.arrays import Array
from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.spec.style import Font, Stroke
from mapviewer.cartography.viewport import Rect, Viewport


@dataclass(frozen=True, eq=False)
class Lines:
    """Polylines that share one stroke."""

    kind: str
    """What a vector export calls them: "meridian", "parallel", "coast", "outline", ..."""
    paths: Paths
    stroke: Stroke
    properties: Mapping[str, Array] = field(default_factory=dict)
    """Values to export with each line, indexed by its id: "degrees" for the graticule."""


@dataclass(frozen=True, eq=False)
class Areas:
    """Rings filled by the non-zero winding rule: a hole runs against its shell."""

    kind: str
    paths: Paths
    colour: str


@dataclass(frozen=True, eq=False)
class Dots:
    """Filled circles of one size, with a thin rim if `rim` gives it a colour."""

    kind: str
    x: Array
    y: Array
    colour: str
    radius: float = 3.0
    rim: str | None = None


@dataclass(frozen=True)
class Text:
    """One line of plain text, never markup. (x, y) is its anchor, at half the capitals' height."""

    text: str
    x: float
    y: float
    anchor: Literal["start", "middle", "end"] = "middle"
    angle: float = 0.0
    """Degrees clockwise about the anchor."""
    halo: bool = False
    properties: Mapping[str, str | float] = field(default_factory=dict, compare=False)
    """Values to export with it: "of" and "degrees" for a graticule label."""


@dataclass(frozen=True, eq=False)
class Texts:
    """Texts that share one font and colour. A text with a halo is outlined in `halo_colour`."""

    kind: str
    texts: Sequence[Text]
    font: Font
    colour: str
    halo_colour: str = "#ffffff"


@dataclass(frozen=True, eq=False)
class Picture:
    """Rows of (red, green, blue, alpha) bytes, not premultiplied, stretched over `rect`."""

    rgba: Array
    rect: Rect
    smooth: bool = True
    clip: Paths | None = None
    lasts: bool = False
    """Whether the next draft is likely to have this same picture, so that a painter may keep it."""
    hides: bool = False
    """Whether it is a draft's, and opaque over all of the map, so that a painter may skip what lies
    beneath it."""


Item = Lines | Areas | Dots | Texts | Picture


@dataclass(frozen=True, eq=False)
class Layer:
    """Items from the bottom up. An SVG gives each layer a group of this name."""

    name: str
    items: Sequence[Item]


@dataclass(frozen=True, eq=False)
class Scene:
    """Layers from the bottom up, already clipped to the edge of the map."""

    viewport: Viewport
    background: str | None
    layers: Sequence[Layer]
    draft: bool = False
    """Made while the hand moves: to be painted the fastest way."""
    warnings: Sequence[str] = ()
    """What is doubtful in the picture or was left out of it, a line each."""
    furniture: Mapping[str, Rect] = field(default_factory=dict)
    """The rectangle of each piece of furniture that is drawn, by the name of its layer."""
