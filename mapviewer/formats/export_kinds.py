"""The kinds of file that a map can be exported to."""

from pathlib import Path
from typing import NamedTuple

from mapviewer.errors import InputError


class Kind(NamedTuple):
    name: str
    summary: str
    suffixes: tuple[str, ...]
    world_suffix: str = ""
    """Only the kinds made of pixels have a world file."""


KINDS = (
    Kind("PNG", "picture", (".png",), ".pgw"),
    Kind("JPEG", "picture, no transparency", (".jpg", ".jpeg"), ".jgw"),
    Kind("TIFF", "picture", (".tif", ".tiff"), ".tfw"),
    Kind("SVG", "drawing with layers", (".svg",)),
    Kind("PDF", "drawing for print", (".pdf",)),
    Kind("GeoJSON", "map units, for GIS", (".geojson",)),
    Kind("DXF", "map units, for CAD", (".dxf",)),
)


def kind_of(path: Path) -> Kind:
    for kind in KINDS:
        if path.suffix.lower() in kind.suffixes:
            return kind
    endings = " ".join(kind.suffixes[0] for kind in KINDS)
    raise InputError(f"cannot tell what kind of file {path} should be: end it in one of {endings}")
