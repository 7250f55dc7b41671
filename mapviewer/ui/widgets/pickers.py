"""Asking for a file or a colour."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QColorDialog, QFileDialog, QMessageBox, QWidget

from mapviewer.ui.widgets.messages import ask

Kinds = Mapping[str, Sequence[str]]
"""The suffixes of each kind of file, by its title."""
TABLES: Kinds = {"Tables": (".csv", ".tsv", ".txt")}


def ask_to_open(parent: QWidget, title: str, kinds: Kinds, near: Path | str = "") -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(near), _filters(kinds))
    return Path(name) if name else None


def ask_to_open_many(parent: QWidget, title: str, kinds: Kinds) -> list[Path]:
    names, _ = QFileDialog.getOpenFileNames(parent, title, "", _filters(kinds))
    return [Path(name) for name in names]


def ask_to_save(
    parent: QWidget, title: str, suggestion: Path, also: Sequence[str] = ()
) -> Path | None:
    """A name gets the suggestion's suffix unless it has that, or one of those in `also`."""
    suffix, answers = suggestion.suffix, QMessageBox.StandardButton
    kinds = _filters({suffix[1:].upper(): [suffix]})
    name, _ = QFileDialog.getSaveFileName(parent, title, str(suggestion), kinds)
    if not name:
        return None
    if name.lower().endswith((suffix.lower(), *also)):
        return Path(name)
    path = Path(name + suffix)
    question = f"{path.name} already exists. Replace it?"
    if path.exists() and ask(parent, question, answers.No, answers.Yes) != answers.Yes:
        return None
    return path


def ask_for_colour(parent: QWidget, title: str, colour: str, use: Callable[[str], None]) -> None:
    picker = QColorDialog(QColor(colour[:7]), parent)
    picker.setWindowTitle(f"Colour: {title}")
    picker.colorSelected.connect(lambda chosen: use(chosen.name()))
    picker.finished.connect(picker.deleteLater)
    picker.open()


def _filters(kinds: Kinds) -> str:
    titled = [f"{title} (*{' *'.join(suffixes)})" for title, suffixes in kinds.items()]
    return ";;".join([*titled, "All files (*)"])
