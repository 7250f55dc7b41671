"""Help > Worked examples: the manual's printed figures beside ours."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHeaderView,
    QLineEdit,
    QListWidget,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from mapviewer.analysis.worked_examples import Comparison, WorkedExample, worked_examples
from mapviewer.cartography.spec import MapSpec
from mapviewer.geodesy.numbers import format_fixed
from mapviewer.model.map_model import MapModel
from mapviewer.ui.widgets.messages import plain_label

_INVITATION = (
    "The numerical examples of Snyder’s “Map Projections: A Working Manual”, appendix A. "
    "Choosing one sets up its map and pins its point; the inspector can show the working."
)
_EXTRA_PLACES = 2


class ExamplesDialog(QDialog):
    def __init__(self, model: MapModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Worked examples")
        self._model = model
        self.search = QLineEdit(placeholderText="Search", clearButtonEnabled=True)
        self.search.setAccessibleName("Search the examples")
        self.list = QListWidget()
        self.list.setAccessibleName("Examples")
        self.list.addItems([example.title for example in worked_examples()])
        self.list.setMinimumWidth(self.list.sizeHintForColumn(0) + 24)
        self.given = plain_label(_INVITATION)
        self.table = _comparison_table()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.button(QDialogButtonBox.StandardButton.Close).setAutoDefault(False)

        grid = QGridLayout(self)
        grid.addWidget(self.search, 0, 0)
        grid.addWidget(self.list, 1, 0, 2, 1)
        grid.addWidget(self.given, 0, 1, 2, 1, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(self.table, 2, 1)
        grid.addWidget(buttons, 3, 0, 1, 2)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(2, 1)
        self.resize(920, 440)

        buttons.rejected.connect(self.reject)
        self.search.textChanged.connect(self._filter)
        self.list.itemSelectionChanged.connect(self._choose)
        self.list.itemClicked.connect(self._choose)

    def _filter(self, text: str) -> None:
        for row, example in enumerate(worked_examples()):
            words = f"{example.title} {example.definition}".lower()
            self.list.setRowHidden(row, not all(word in words for word in text.lower().split()))

    def _choose(self) -> None:
        if not self.list.selectedItems():
            return
        example = worked_examples()[self.list.row(self.list.selectedItems()[0])]
        spec = MapSpec(example.definition, style=self._model.spec.style)
        self._model.open_spec(spec, "Set up a worked example")
        self._model.pin(example.lon, example.lat)
        if self._model.pin_on_page() is None:
            self._model.show_box(None)
        self.given.setText(_statement(example))
        comparisons = example.comparisons()
        self.table.setRowCount(len(comparisons))
        for row, comparison in enumerate(comparisons):
            for column, text in enumerate(_cells(comparison)):
                item = QTableWidgetItem(text)
                if column:
                    item.setTextAlignment(
                        Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                    )
                self.table.setItem(row, column, item)


def _comparison_table() -> QTableWidget:
    table = QTableWidget(0, 4)
    table.setAccessibleName("Printed and computed values")
    table.setHorizontalHeaderLabels(["Quantity", "Printed", "Computed", "Difference"])
    table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
    table.setTabKeyNavigation(False)
    table.verticalHeader().hide()
    table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
    table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
    return table


def _statement(example: WorkedExample) -> str:
    point = f"Point: φ = {example.lat:.12g}°, λ = {example.lon:.12g}°"
    if example.height:
        point += (
            f", {example.height:g} m above the ellipsoid. The figures here use that height; "
            "the pin is on the ellipsoid, so the inspector’s x and y differ."
        )
    return "\n\n".join(filter(None, [example.definition, point, example.note]))


def _cells(comparison: Comparison) -> list[str]:
    finer = comparison.places + _EXTRA_PLACES
    return [
        comparison.quantity,
        format_fixed(comparison.printed, comparison.places),
        format_fixed(comparison.computed, finer),
        format_fixed(comparison.difference, finer, sign=True),
    ]
