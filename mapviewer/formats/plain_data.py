"""Option dataclasses to and from what JSON can hold, guided by their type annotations."""

import difflib
import json
import os
import re
import sys
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from mapviewer.errors import InputError

_TAG = "type"
"""Names the class, where a field may hold one of several."""
_WORDS = {bool: "true or false", int: "a whole number", float: "a number", str: "text"}


def to_plain(value: Any, hint: Any, folder: Path | None) -> Any:
    """Paths become relative to `folder`, or absolute if there is none."""
    if type(value) in _WORDS:
        return value
    if is_dataclass(value):
        kind: type = type(value)
        hints = _hints(kind)
        plain = {name: to_plain(getattr(value, name), hints[name], folder) for name in hints}
        return {_TAG: _tag(kind), **plain} if len(_choices(hint)) > 1 else plain
    match value:
        case tuple() | frozenset():
            items = sorted(value) if isinstance(value, frozenset) else value
            return [to_plain(item, get_args(_choices(hint)[0])[0], folder) for item in items]
        case Path():
            return _relative(value, folder)
    return value.item() if hasattr(value, "dtype") else value


def from_plain(plain: Any, hint: Any, folder: Path | None, where: str = "") -> Any:
    """Missing keys take their defaults. Anything else amiss is an InputError that says `where`."""
    if hint in _WORDS:
        return _read_scalar(plain, hint, where)
    if plain is None and NoneType in get_args(hint):
        return None
    choices = _choices(hint)
    if len(choices) > 1:
        return _read_choice(plain, choices, folder, where)
    kind = choices[0]
    if is_dataclass(kind):
        return _read_dataclass(plain, kind, folder, where)
    if get_origin(kind) in (tuple, frozenset):
        return _read_list(plain, kind, folder, where)
    if get_origin(kind) is Literal:
        if plain not in get_args(kind):
            raise _wrong(where, f"one of {', '.join(map(str, get_args(kind)))}", plain)
        return plain
    if kind is Path:
        return _read_path(plain, folder, where)
    return _read_scalar(plain, kind, where)


@cache
def _hints(kind: Any) -> dict[str, Any]:
    """The type of each field. Kept, as a map may hold 100,000 points."""
    hints = get_type_hints(kind)
    return {field.name: hints[field.name] for field in fields(kind)}


@cache
def _required(kind: Any) -> list[str]:
    return [f.name for f in fields(kind) if f.default is MISSING and f.default_factory is MISSING]


@cache
def _choices(hint: Any) -> list[Any]:
    """The types that a value may have, other than None."""
    if get_origin(hint) in (Union, UnionType):
        return [choice for choice in get_args(hint) if choice is not NoneType]
    return [hint]


def _tag(kind: type) -> str:
    return "".join(f"_{c.lower()}" if c.isupper() else c for c in kind.__name__).lstrip("_")


def _relative(path: Path, folder: Path | None) -> str:
    absolute = Path(os.path.realpath(path))
    # Another drive of Windows has no relative path.
    if folder is None or absolute.drive != folder.drive:
        return absolute.as_posix()
    return Path(os.path.relpath(absolute, folder)).as_posix()


def _read_choice(plain: Any, choices: list[Any], folder: Path | None, where: str) -> Any:
    for kind in choices:
        if isinstance(plain, dict) and plain.get(_TAG) == _tag(kind):
            untagged = {key: value for key, value in plain.items() if key != _TAG}
            return _read_dataclass(untagged, kind, folder, where)
    raise _wrong(where, f'an object whose "{_TAG}" is {" or ".join(map(_tag, choices))}', plain)


def _read_dataclass(plain: Any, kind: Any, folder: Path | None, where: str) -> Any:
    if not isinstance(plain, dict):
        raise _wrong(where, "an object", plain)
    hints = _hints(kind)
    prefix = f"{where}." if where else ""
    for key in plain:
        if key not in hints:
            near = difflib.get_close_matches(key, hints, n=1)
            hint = f"; did you mean {near[0]}?" if near else ""
            raise InputError(f"unknown key {_quoted(prefix + key)}{hint}")
    for name in _required(kind):
        if name not in plain:
            raise InputError(f"{prefix}{name} is missing")
    return kind(**{key: from_plain(plain[key], hints[key], folder, prefix + key) for key in plain})


def _read_list(plain: Any, kind: Any, folder: Path | None, where: str) -> Any:
    item_hint, *others = get_args(kind)
    length = len(others) + 1 if others and others != [...] else None
    if not isinstance(plain, list) or length not in (None, len(plain)):
        raise _wrong(where, f"a list of {length}" if length else "a list", plain)
    items = (from_plain(item, item_hint, folder, f"{where}[{i}]") for i, item in enumerate(plain))
    return get_origin(kind)(items)


def _read_path(plain: Any, folder: Path | None, where: str) -> Path:
    if not _is_text(plain) or not plain:
        raise _wrong(where, "a file's path", plain)
    return Path(os.path.normpath((folder or Path.cwd()) / plain.replace("\\", "/")))


def _read_scalar(plain: Any, kind: type, where: str) -> Any:
    is_number = type(plain) in (int, float) and abs(plain) <= sys.float_info.max
    valid = {
        bool: isinstance(plain, bool),
        int: is_number and plain % 1 == 0,
        float: is_number,
        str: _is_text(plain),
    }
    if not valid[kind]:
        raise _wrong(where, _WORDS[kind], plain)
    return kind(plain)


def _is_text(plain: Any) -> bool:
    """JSON can spell a zero or half of a surrogate pair, which no file name or font has."""
    return isinstance(plain, str) and not re.search("[\0\ud800-\udfff]", plain)


def _wrong(where: str, wanted: str, plain: Any) -> InputError:
    return InputError(f"{where} must be {wanted}, not {_quoted(plain)}")


def _quoted(plain: Any) -> str:
    text = json.dumps(plain)
    return text if len(text) <= 40 else text[:39] + "…"
