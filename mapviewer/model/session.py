"""Where the user left off: the map, its file, the view and the pin."""

import math
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from mapviewer.cartography.spec import MapSpec
from mapviewer.errors import InputError
from mapviewer.formats.mapfile import SUFFIX, load_map, save_map
from mapviewer.model.document import Document
from mapviewer.model.map_model import MapModel
from mapviewer.model.settings import Settings
from mapviewer.model.view import View

LAST_MAP = f"last{SUFFIX}"


def store_session(document: Document, settings: Settings) -> None:
    """Discarded changes are not stored. A folder that cannot be written is passed over."""
    model, viewport = document.model, document.model.viewport
    session = {
        "file": str(document.path or ""),
        "definition": model.spec.definition,
        "view": None if model.view.fitted else [*viewport.centre, viewport.resolution],
        "pin": model.pinned,
    }
    with suppress(InputError, OSError):
        settings.folder.mkdir(parents=True, exist_ok=True)
        save_map(document.saved or MapSpec(), settings.folder / LAST_MAP)
        settings.set("session", session)


def restore_session(document: Document, settings: Settings) -> None:
    """InputError if the last map cannot be read."""
    session: dict[str, Any] = settings.get("session", {})
    if not session:
        return
    file = Path(str(session.get("file") or ""))
    if file.is_file():
        document.load(load_map(file), file)
    else:
        document.load(load_map(settings.folder / LAST_MAP))
    if session.get("definition") == document.model.spec.definition:
        _restore_place(document.model, session)


def _restore_place(model: MapModel, session: dict[str, Any]) -> None:
    match session.get("view"):
        case [float(x), float(y), float(resolution)] if math.isfinite(x + y) and (
            1e-12 < resolution / model.viewport.resolution < 1e6
        ):
            model.set_view(View(replace(model.viewport, centre=(x, y), resolution=resolution)))
    match session.get("pin"):
        case [float(lon), float(lat)] if abs(lat) <= 90:
            model.pin(lon, lat)
