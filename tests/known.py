"""Inputs with known answers."""

import json
from pathlib import Path

from mapviewer.bundled import resource

WORKED_EXAMPLES = json.loads(resource("worked-examples.json").read_text(encoding="utf-8"))


def cases(name):
    return json.loads(
        (Path(__file__).parent / "cases" / f"{name}.json").read_text(encoding="utf-8")
    )
