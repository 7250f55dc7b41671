"""Asking which table to open, or where to save one."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget


def ask_for_table(parent: QWidget, title: str, near: str = "") -> Path | None:
    kinds = "Tables (*.csv *.tsv *.txt);;All files (*)"
    name, _ = QFileDialog.getOpenFileName(parent, title, near, kinds)
    return Path(name) if name else None


def ask_where_to_save(parent: QWidget, title: str, suggestion: str) -> Path | None:
    name, _ = QFileDialog.getSaveFileName(parent, title, suggestion, "CSV (*.csv)")
    return Path(name) if name else None
