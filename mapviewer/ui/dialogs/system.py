"""Choosing a named coordinate system: from the database, or as pasted or opened WKT."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QHBoxLayout,
    QPlainTextEdit,
    QPushButton,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

import mapviewer
from mapviewer.errors import InputError
from mapviewer.formats.text import read_text
from mapviewer.geodesy.conventions import Conventions
from mapviewer.model.map_model import MapModel
from mapviewer.projections.projection import Projection
from mapviewer.ui.dialogs.system_finder import SystemFinder
from mapviewer.ui.widgets.messages import ErrorLabel, plain_label

_LARGEST_FILE = 1_000_000


class SystemDialog(QDialog):
    def __init__(self, model: MapModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Coordinate system")
        self._model = model
        self._chosen: Projection | None = None
        self.finder = SystemFinder(model)
        self.text = QPlainTextEdit(placeholderText="Paste WKT, or the text of a .prj file")
        self.text.setAccessibleName("Text of the coordinate system")
        self.text.setTabChangesFocus(True)
        self.open_button = QPushButton("&Open a file…", autoDefault=False)
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName("Where the system comes from")
        self.tabs.addTab(self.finder, "&Search")
        self.tabs.addTab(self._text_page(), "&WKT or .prj")
        self.details = plain_label()
        self.details.setAccessibleName("About the chosen system")
        self.details.setMinimumHeight(4 * self.fontMetrics().lineSpacing())
        self.error = ErrorLabel()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.use = buttons.addButton("&Use this system", QDialogButtonBox.ButtonRole.ApplyRole)

        column = QVBoxLayout(self)
        column.addWidget(self.tabs, 1)
        for widget in (self.error, self.details, buttons):
            column.addWidget(widget)
        self.use.setDefault(True)
        self.resize(900, 580)

        buttons.rejected.connect(self.reject)
        self.use.clicked.connect(self._apply)
        self.open_button.clicked.connect(self._ask_for_file)
        self.finder.activated.connect(self._apply)
        for signal in (self.finder.selected, self.text.textChanged, self.tabs.currentChanged):
            signal.connect(self._preview)
        self._preview()
        self.finder.search.setFocus()

    def open_file(self, path: Path) -> None:
        self.tabs.setCurrentIndex(1)
        try:
            if path.is_file() and path.stat().st_size > _LARGEST_FILE:
                raise InputError(f"cannot open {path}: it is too large to be a coordinate system")
            self.text.setPlainText(read_text(path))
        except InputError as error:
            self.error.set_error(str(error))

    def _text_page(self) -> QWidget:
        page = QWidget()
        column, row = QVBoxLayout(page), QHBoxLayout()
        row.addWidget(self.open_button)
        row.addStretch()
        column.addWidget(self.text)
        column.addLayout(row)
        return page

    def _ask_for_file(self) -> None:
        kinds = "Coordinate systems (*.prj *.wkt *.json *.txt);;All files (*)"
        name, _ = QFileDialog.getOpenFileName(self, "Open a coordinate system", "", kinds)
        if name:
            self.open_file(Path(name))

    def _preview(self) -> None:
        searching = self.tabs.currentWidget() is self.finder
        text = self.finder.code if searching else self.text.toPlainText().strip()
        self._chosen, problem = None, ""
        try:
            self._chosen = mapviewer.projection(text) if text else None
        except InputError as error:
            problem = str(error)
        self.error.set_error(problem)
        self.details.setText(_description(self._chosen) if self._chosen else "")
        self.use.setEnabled(self._chosen is not None)

    def _apply(self) -> None:
        """The view opens on the area of use, so a frame made for the last map is dropped."""
        if (chosen := self._chosen) is None:
            return
        spec, before = self._model.spec, self._model.projection
        conventions = spec.conventions
        if not (chosen.body.is_earth and before.body.is_earth):
            conventions = chosen.system.conventions if chosen.system else Conventions()
        spec = replace(spec, definition=chosen.definition, extent=None, conventions=conventions)
        try:
            self._model.open_spec(spec, f"Use {chosen.name}")
        except InputError as error:
            self.error.set_error(f"{chosen.name} cannot be shown: {error}")


def _description(projection: Projection) -> str:
    x, y = projection.signs
    axes = f"x {'east' if x > 0 else 'west'} and y {'north' if y > 0 else 'south'}"
    lines = [f"{projection.entry.name}; {axes}, in {projection.unit}"]
    if system := projection.system:
        lines.insert(0, f"{system.name} ({system.code})" if system.code else system.name)
        lines.append(f"Datum: {system.datum}")
    return "\n".join(lines)
