"""Decoding text files, however the user's editor or spreadsheet saved them."""

import codecs
import io
from pathlib import Path
from typing import BinaryIO, TextIO

from mapviewer.errors import InputError

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_WINDOWS_WESTERN = "mapviewer.windows-1252"
_HEAD_BYTES = 4096


def read_text(path: Path | str) -> str:
    """The whole of a file, with every kind of line ending as a newline."""
    with open_binary(path) as stream:
        try:
            with decoded(stream, newline=None) as text:
                return text.read()
        except OSError as error:
            raise InputError(f"Cannot read {path}: {error.strerror}") from error


def open_binary(path: Path | str) -> BinaryIO:
    try:
        return Path(path).open("rb")
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', error)}") from error


def decoded(stream: BinaryIO, encoding: str | None = None, newline: str | None = "") -> TextIO:
    """A stream of bytes as text, decoded as it is read.

    Without an `encoding`, UTF-16 and UTF-32 are recognised, with or without a byte-order mark.
    Anything else is UTF-8, and bytes that are not valid UTF-8 are read as Windows-1252.
    """
    buffered = stream if isinstance(stream, io.BufferedReader) else io.BufferedReader(stream)  # type: ignore[type-var]
    name = encoding or _detect_encoding(buffered.peek(_HEAD_BYTES)[:_HEAD_BYTES])
    errors = _WINDOWS_WESTERN if name == "utf-8-sig" else "replace"
    try:
        return io.TextIOWrapper(buffered, name, errors, newline)
    except LookupError as error:
        raise InputError(f"Unknown encoding {name}; try utf-8, cp1250 or shift_jis") from error


def _detect_encoding(head: bytes) -> str:
    for mark, name in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return name
    # Digits and Latin letters in UTF-16 have a zero in every other byte.
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8-sig"


def _as_windows_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_WINDOWS_WESTERN, _as_windows_western)
