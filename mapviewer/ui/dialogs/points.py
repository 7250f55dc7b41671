"""The table of named points, which follows the projection and the conventions."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from mapviewer.cartography.content.points import NamedPoint
from mapviewer.cartography.spec import MapSpec
from mapviewer.errors import InputError
from mapviewer.formats.reports import length_places
from mapviewer.formats.tables.points import ImportedPoints, point_columns, read_points, write_points
from mapviewer.geodesy.numbers import format_fixed
from mapviewer.geodesy.positions import format_latitude, format_longitude
from mapviewer.model.jobs import Job
from mapviewer.model.map_model import MapModel
from mapviewer.ui.dialogs.table_files import ask_for_table, ask_where_to_save
from mapviewer.ui.widgets.messages import ErrorLabel, plain_label
from mapviewer.ui.widgets.place_field import PlaceField
from mapviewer.ui.widgets.text_table import Index, Role, TextRows, TextTable


class _PointTexts(Sequence):
    """Formats a row only when it is looked at, so a long table keeps up with a slider."""

    def __init__(self, spec: MapSpec) -> None:
        self._spec, self._columns = spec, point_columns(spec)
        unit = spec.projection.unit
        pixels = ["Line", "Sample"] if "line" in self._columns else []
        self.headings = ["Name", "Latitude", "Longitude", f"x ({unit})", f"y ({unit})", *pixels]

    def __len__(self) -> int:
        return len(self._spec.points)

    def __getitem__(self, row: Any) -> list[str]:
        spec, point = self._spec, self._spec.points[row]
        places = length_places(spec.projection, spec.projection.to_meter)
        _, _, x, y, *pixels = (values[row] for values in self._columns.values())
        return [
            point.name,
            format_latitude(point.lat, "decimal", 8, spec.conventions, spec.projection.body),
            format_longitude(point.lon, "decimal", 8, spec.conventions),
            *(format_fixed(value, places) or "off the map" for value in (x, y)),
            *(format_fixed(value, 3) for value in pixels),
        ]


class _PointRows(TextRows):
    """The names can be edited."""

    def __init__(self, model: MapModel) -> None:
        super().__init__()
        self._model = model

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index)
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() == 0 else flags

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        points = list(self._model.spec.points)
        points[index.row()] = replace(points[index.row()], name=" ".join(value.split()))
        self._model.change("Rename point", points=tuple(points))
        return True


class PointsDialog(QDialog):
    def __init__(self, model: MapModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Named points")
        self._model = model
        self._waiting: list[Path] = []
        self._job = Job(self)
        self.name = QLineEdit(placeholderText="Name")
        self.name.setAccessibleName("Name")
        self.place = PlaceField("Position", model)
        self.table = TextTable("Named points", _PointRows(model))
        self.table.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.table.setToolTip("Selecting a point pins it. F2 renames it.")
        self.note, self.problem = plain_label(), ErrorLabel()
        self.left_out = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.left_out.setAccessibleName("Rows left out")
        self.left_out.setMaximumHeight(6 * self.fontMetrics().height())
        self.add_button = self._button("&Add", self._add)
        self.remove_button = self._button("&Remove", self._remove)
        self.import_button = self._button("&Import CSV…", self._import)
        self.export_button = self._button("&Export CSV…", self._export)
        self._lay_out()
        self._connect()
        self._refresh()

    def add_file(self, path: Path) -> None:
        """Adds a table's points. Files that arrive together are read one after another."""
        self._waiting.append(path)
        if len(self._waiting) == 1:
            self.problem.set_error("")
            self.left_out.clear()
            self.left_out.hide()
            self._read_next()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._refresh()
        if not self.place.text():
            self.place.set_position(self._model.pinned)

    def _button(self, text: str, action: Callable[[], None]) -> QPushButton:
        button = QPushButton(text, autoDefault=False)
        button.setAccessibleName(text.replace("&", "").rstrip("…"))
        button.clicked.connect(action)
        return button

    def _lay_out(self) -> None:
        entry, actions = QHBoxLayout(), QHBoxLayout()
        entry.addWidget(self.name, 1)
        entry.addWidget(self.place, 2)
        entry.addWidget(self.add_button)
        actions.addWidget(self.remove_button)
        actions.addStretch()
        actions.addWidget(self.import_button)
        actions.addWidget(self.export_button)
        layout = QVBoxLayout(self)
        layout.addLayout(entry)
        for widget in (self.table, self.note, self.problem, self.left_out):
            layout.addWidget(widget)
        layout.addLayout(actions)
        self.left_out.hide()
        self.resize(680, 420)

    def _connect(self) -> None:
        self.name.returnPressed.connect(self._add)
        self.place.returnPressed.connect(self._add)
        delete = QShortcut(QKeySequence.StandardKey.Delete, self.table, self._remove)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        self.table.selectionModel().selectionChanged.connect(self._enable_buttons)
        self.table.selectionModel().currentRowChanged.connect(self._pin)
        self._model.clicked.connect(self._take_click)
        self._model.spec_changed.connect(self._follow_map)
        self._job.finished.connect(self._take_points)
        self._job.failed.connect(self._refuse_file)

    def _follow_map(self) -> None:
        if self.isVisible():
            self._refresh()

    def _refresh(self) -> None:
        spec = self._model.spec
        texts = _PointTexts(spec)
        self.table.rows.show(texts.headings, texts)
        self.note.setText(
            f"Positions are {spec.conventions.describe(spec.projection.body)}, on the map's own "
            "datum. They are not shifted when the datum changes."
        )
        self._enable_buttons()

    def _enable_buttons(self) -> None:
        self.remove_button.setEnabled(self.table.selectionModel().hasSelection())
        self.export_button.setEnabled(bool(self._model.spec.points))

    def _take_click(self, lon: float, lat: float) -> None:
        if self.isVisible():
            self.place.set_position((lon, lat))

    def _pin(self, index: QModelIndex) -> None:
        if index.isValid():
            point = self._model.spec.points[index.row()]
            self._model.pin(point.lon, point.lat)

    def _add(self) -> None:
        try:
            position = self.place.position()
        except InputError as error:
            self.problem.set_error(str(error))
            return
        self.problem.set_error("" if position else "Click the map or type a position first")
        if position:
            points = self._model.spec.points
            name = " ".join(self.name.text().split()) or f"Point {len(points) + 1}"
            self._model.change("Add point", points=(*points, NamedPoint(name, *position)))
            self.name.clear()
            self.place.set_position(None)
            self.table.scrollToBottom()

    def _remove(self) -> None:
        gone = {index.row() for index in self.table.selectionModel().selectedRows()}
        kept = (point for row, point in enumerate(self._model.spec.points) if row not in gone)
        self._model.change("Remove points", points=tuple(kept))

    def _import(self) -> None:
        if path := ask_for_table(self, "Import points"):
            self.add_file(path)

    def _export(self) -> None:
        if path := ask_where_to_save(self, "Export points", "points.csv"):
            try:
                write_points(path, self._model.spec)
            except InputError as error:
                self.problem.set_error(str(error))
            else:
                self.problem.set_error("")
                self._model.message.emit(f"Saved {path}")

    def _read_next(self) -> None:
        if self._waiting:
            path, spec = self._waiting[0], self._model.spec
            self._job.start(lambda progress: read_points(path, spec, progress))

    def _take_points(self, imported: ImportedPoints) -> None:
        path = self._waiting.pop(0)
        self._model.change("Import points", points=self._model.spec.points + imported.points)
        self._model.message.emit(f"Points read from {path.name}: {len(imported.points)}")
        if imported.problems:
            self.left_out.appendPlainText(
                "\n".join([f"Left out of {path.name}:", *imported.problems])
            )
            self.left_out.verticalScrollBar().setValue(0)
            self.left_out.show()
        self._read_next()

    def _refuse_file(self, message: str) -> None:
        self.problem.set_error(f"{self._waiting.pop(0).name}: {message}")
        self._read_next()
