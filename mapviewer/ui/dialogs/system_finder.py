"""The search page of the coordinate system dialog."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from mapviewer.model.jobs import Job
from mapviewer.model.map_model import MapModel
from mapviewer.projections.systems import COLLECTIONS, Listing, search
from mapviewer.ui.widgets.messages import plain_label, plain_tooltip

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()


class SystemFinder(QWidget):
    selected = Signal()
    """`code` has changed."""
    activated = Signal()

    def __init__(self, model: MapModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._model = model
        self.search = QLineEdit(clearButtonEnabled=True)
        self.search.setAccessibleName("Search the systems")
        self.search.setPlaceholderText("A name, a place or a code: Long Island, UTM 18N, 2263")
        self.covers = QCheckBox("Covers the &pinned point")
        self.covers.setToolTip("Click the map to pin a point. The most local systems come first.")
        self.collections = QButtonGroup(self)
        self.listings = _Listings(self)
        self.list = _row_table()
        self.list.setAccessibleName("Coordinate systems")
        self.list.setModel(self.listings)
        self.list.setColumnWidth(0, self.fontMetrics().horizontalAdvance("IAU_2015:4991000"))
        self.list.setColumnWidth(1, 56 * self.fontMetrics().averageCharWidth())
        self.count = plain_label("Reading the database…")
        self._job = Job(self)

        top = QHBoxLayout()
        top.addWidget(self.search, 1)
        top.addWidget(self.covers)
        column = QVBoxLayout(self)
        column.addLayout(top)
        column.addLayout(self._collection_buttons())
        column.addWidget(self.list, 1)
        column.addWidget(self.count)

        self._job.finished.connect(self._show)
        self.search.textChanged.connect(self._find)
        self.covers.toggled.connect(self._find)
        self.collections.buttonClicked.connect(self._find)
        self.list.selectionModel().selectionChanged.connect(self.selected)
        self.list.doubleClicked.connect(self.activated)
        model.pinned_changed.connect(self._follow_pin)
        self._follow_pin()
        self._find()

    @property
    def code(self) -> str:
        """Of the selected system; empty if there is none."""
        rows = self.list.selectionModel().selectedRows()
        return self.listings.rows[rows[0].row()].code if rows else ""

    def _collection_buttons(self) -> QHBoxLayout:
        row = QHBoxLayout()
        for index, name in enumerate(("All", *COLLECTIONS)):
            button = QPushButton(name, autoDefault=False)
            button.setCheckable(True)
            button.setChecked(index == 0)
            self.collections.addButton(button, index)
            row.addWidget(button)
        return row

    def _follow_pin(self) -> None:
        self.covers.setEnabled(bool(self._model.pinned) and self._model.projection.body.is_earth)
        if not self.covers.isEnabled():
            self.covers.setChecked(False)
        elif self.covers.isChecked():
            self._find()

    def _find(self) -> None:
        text = self.search.text()
        point = self._model.pinned if self.covers.isChecked() else None
        collection = (None, *COLLECTIONS)[self.collections.checkedId()]
        self._job.start(lambda _: search(text, point, collection))

    def _show(self, listings: Sequence[Listing]) -> None:
        self.listings.set_rows(listings)
        self.count.setText(
            f"{len(listings):,} found" if listings else "No projected system matches."
        )
        if listings and (self.search.text() or self.covers.isChecked()):
            self.list.setCurrentIndex(self.listings.index(0, 0))
        self.selected.emit()


def _row_table() -> QTableView:
    """Unlike a tree, a table does not visit its ten thousand rows to show the first twenty."""
    table = QTableView(showGrid=False, wordWrap=False)
    table.setTabKeyNavigation(False)
    table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
    table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
    table.verticalHeader().hide()
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 6)
    table.horizontalHeader().setStretchLastSection(True)
    table.horizontalHeader().setHighlightSections(False)
    table.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
    return table


class _Listings(QAbstractTableModel):
    _HEADINGS = ("Code", "Name", "Area of use")

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.rows: Sequence[Listing] = ()

    def set_rows(self, rows: Sequence[Listing]) -> None:
        self.beginResetModel()
        self.rows = rows
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(self._HEADINGS)

    def headerData(self, section: int, _: Qt.Orientation, role: int = 0) -> Any:
        return self._HEADINGS[section] if role == Qt.ItemDataRole.DisplayRole else None

    def data(self, index: Index, role: int = 0) -> Any:
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole):
            return None
        row = self.rows[index.row()]
        name = f"{row.name} (withdrawn)" if row.deprecated else row.name
        text = (row.code, name, row.place)[index.column()]
        return text if role == Qt.ItemDataRole.DisplayRole else plain_tooltip(text)
