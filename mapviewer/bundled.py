"""Where resources/ and docs/ are, in a checkout, a wheel or a frozen build."""

from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent


def resource(name: str) -> Path:
    """The path of a bundled file, given by its name within resources/."""
    return _folder("resources") / name


def manual_folder() -> Path:
    """The folder of the manual's pages and pictures."""
    return _folder("docs")


@cache
def _folder(name: str) -> Path:
    installed = _PACKAGE / name
    return installed if installed.is_dir() else _PACKAGE.parent / name
