"""The inspector's two pages: the readings at a point, and the working behind them."""

from html import escape

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QTextBrowser, QWidget

from mapviewer.model.readout import SECTIONS, Readings
from mapviewer.projections.working import Row
from mapviewer.ui.widgets.messages import (
    QuietLabel,
    heading,
    plain_label,
    plain_tooltip,
    quiet_colour,
)


class ReadoutTable(QWidget):
    """Its labels are made once; a reading only changes their text."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.values: dict[str, QLabel] = {}
        self._labels: dict[str, QLabel] = {}
        self._headings = {title: heading(title) for title in SECTIONS}
        self._names: set[str] = set()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 4, 0)
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(1, 1)
        for title, quantities in SECTIONS.items():
            self._headings[title].setContentsMargins(0, 6, 0, 0)
            grid.addWidget(self._headings[title], grid.rowCount(), 0, 1, 2)
            for name, quantity in quantities.items():
                label = self._labels[name] = QuietLabel(quantity.label)
                value = self.values[name] = QuietLabel() if name == "basis" else plain_label()
                label.setWordWrap(False)
                value.setWordWrap(name in ("datum", "figure", "basis"))
                label.setAlignment(Qt.AlignmentFlag.AlignTop)
                value.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop)
                value.setAccessibleDescription(quantity.help or quantity.label)
                row = grid.rowCount()
                for column, widget in enumerate((label, value)):
                    widget.setToolTip(plain_tooltip(quantity.help))
                    grid.addWidget(widget, row, column)
        grid.setRowStretch(grid.rowCount(), 1)

    def show_readings(self, readings: Readings) -> None:
        if readings.keys() != self._names:
            self._names = set(readings)
            for title, quantities in SECTIONS.items():
                self._headings[title].setVisible(not self._names.isdisjoint(quantities))
                for name in quantities:
                    self._labels[name].setVisible(name in readings)
                    self.values[name].setVisible(name in readings)
        for name, value in self.values.items():
            value.setText(readings.get(name, ""))
        for name in ("wgs84", "accuracy"):
            self.values[name].setToolTip(plain_tooltip(readings.get("shift", "")))


class WorkingView(QTextBrowser):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._html = ""
        self.setTabChangesFocus(True)
        self.setAccessibleName("Working")

    def show_rows(self, constants: list[Row], point: list[Row] | None, source: str) -> None:
        """`point` is None while nothing is pinned."""
        at_point = "Click the map to pin a point." if point is None else _rows(point)
        self._html = (
            f"<p><b>Constants of this map</b></p>{_rows(constants)}"
            f"<p><b>At the pinned point</b></p>{at_point}"
            f"<p><small>Equation numbers are in brackets. {escape(source)}</small></p>"
        )
        self._render()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._render()

    def _render(self) -> None:
        place = self.verticalScrollBar().value()
        self.document().setDefaultStyleSheet(
            f"small {{ color: {quiet_colour(self).name()} }} p {{ margin: 8px 0 2px 0 }}"
            "div { margin-top: 5px }"
        )
        self.setHtml(self._html)
        self.verticalScrollBar().setValue(place)


def _rows(rows: list[Row]) -> str:
    return "".join(_row(row) for row in rows)


def _row(row: Row) -> str:
    unit = " m" if row.unit == "m" else row.unit
    equation = f" ({escape(row.equation)})" if row.equation else ""
    value = f"{round(row.value, 13) + 0.0:.11g}".replace("inf", "∞")
    return (
        f"<div><i>{escape(row.symbol)}</i> = {value}{unit}<br>"
        f"<small>{escape(row.meaning)}{equation}</small></div>"
    )
