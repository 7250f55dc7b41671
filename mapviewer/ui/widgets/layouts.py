"""Arranging widgets."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFormLayout, QFrame, QHBoxLayout, QScrollArea, QTabWidget, QWidget


def digits(widget: QWidget, count: int) -> int:
    """A width that follows the font."""
    return count * widget.fontMetrics().horizontalAdvance("0")


def row(*widgets: QWidget) -> QHBoxLayout:
    layout = QHBoxLayout()
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def add_field(form: QFormLayout, field: QWidget, tooltip: str = "") -> None:
    """Labels the field with its accessible name."""
    if tooltip:
        field.setToolTip(tooltip)
    form.addRow(field.accessibleName(), field)


def tabs(name: str, pages: Mapping[str, QWidget]) -> QTabWidget:
    book = QTabWidget()
    for widget in (book, book.tabBar()):
        widget.setAccessibleName(name)
    for title, page in pages.items():
        book.addTab(page, title)
    return book


def scrolling(page: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(page)
    area.viewport().setAutoFillBackground(False)
    page.setAutoFillBackground(False)
    return area
