"""A form whose controls change the map as they are used, and follow it when it changes."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from mapviewer.errors import InputError
from mapviewer.model.map_model import MapModel
from mapviewer.ui.widgets.messages import ErrorLabel

Control = TypeVar("Control", bound=QWidget)


class SpecForm(QWidget):
    """Subclasses fill `form` and define `refresh`. A refusal is explained below the form."""

    def __init__(self, model: MapModel) -> None:
        super().__init__()
        self.model = model
        self.form = QFormLayout()
        self.form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.problem = ErrorLabel()
        layout = QVBoxLayout(self)
        layout.addLayout(self.form)
        layout.addWidget(self.problem)
        layout.addStretch()
        model.spec_changed.connect(self._follow)

    def refresh(self) -> None:
        """Shows the model's spec, without changing it."""
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        super().showEvent(event)

    def _follow(self) -> None:
        """A closed dialog costs the moving map nothing."""
        if self.window().isVisible():
            self.problem.set_error("")
            self.refresh()

    def attempt(self, text: str, fields: Callable[[], Mapping[str, Any]]) -> None:
        """Changes the spec's fields as one step of undo, or says why not and keeps the map."""
        try:
            changes = fields()
            self.problem.set_error("")
            self.model.change(text, **changes)
        except InputError as error:
            self.problem.set_error(str(error))


def named(control: Control, name: str, tip: str = "") -> Control:
    """The control, with its accessible name and its tooltip."""
    control.setAccessibleName(name)
    control.setToolTip(tip)
    return control


def finish_dialog(dialog: QDialog, title: str, content: QWidget) -> None:
    """Lays out a live dialog: its content and a Close button that Enter does not press."""
    dialog.setWindowTitle(title)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    layout = QVBoxLayout(dialog)
    layout.addWidget(content)
    layout.addWidget(buttons)
    for button in dialog.findChildren(QAbstractButton):
        button.setAccessibleName(button.accessibleName() or button.text().replace("&", ""))
        if isinstance(button, QPushButton):
            button.setAutoDefault(False)
