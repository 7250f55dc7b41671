"""A form whose controls change the map as they are used, and follow it when it changes."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFormLayout, QLayout, QVBoxLayout, QWidget

from mapviewer.errors import InputError
from mapviewer.model.map_model import MapModel
from mapviewer.ui.widgets.messages import ErrorLabel


class SpecForm(QWidget):
    """Subclasses fill `form`, call `lay_out` and define `refresh`."""

    def __init__(self, model: MapModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.model = model
        self.form, self.problem = QFormLayout(), ErrorLabel()
        self.form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.column = QVBoxLayout(self)
        model.spec_shown.connect(self._follow)

    def lay_out(self, *parts: QWidget | QLayout, growing: QWidget | QLayout | None = None) -> None:
        """From the top down. Spare room goes to the part named `growing`, or else below them."""
        for part in parts:
            if isinstance(part, QLayout):
                self.column.addLayout(part, int(part is growing))
            else:
                self.column.addWidget(part, int(part is growing))
        if growing is None:
            self.column.addStretch()

    def refresh(self) -> None:
        """Shows the model's spec, without changing it. A form out of sight is not refreshed."""

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    @contextmanager
    def explaining(self) -> Iterator[None]:
        """Bad input ends the block, and `problem` says why."""
        self.problem.set_error("")
        try:
            yield
        except InputError as error:
            self.problem.set_error(str(error))

    def attempt(self, text: str, fields: Callable[[], Mapping[str, Any]]) -> None:
        """Changes the spec's fields as one step of undo, or says why not and keeps the map."""
        with self.explaining():
            self.model.change(text, **fields())

    def _follow(self) -> None:
        self.problem.set_error("")
        if self.isVisible():
            self.refresh()
