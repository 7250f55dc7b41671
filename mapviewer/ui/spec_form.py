"""A form whose controls change the map as they are used, and follow it when it changes."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from mapviewer.errors import InputError
from mapviewer.model.map_model import MapModel
from mapviewer.ui.messages import ErrorLabel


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
        model.spec_changed.connect(self.refresh)

    def refresh(self) -> None:
        """Shows the model's spec, without changing it."""
        raise NotImplementedError

    def attempt(self, text: str, fields: Callable[[], Mapping[str, Any]]) -> None:
        """Changes the spec's fields as one step of undo, or says why not and keeps the map."""
        try:
            changes = fields()
            self.problem.set_error("")
            self.model.change(text, **changes)
        except InputError as error:
            self.problem.set_error(str(error))


def finish_dialog(dialog: QDialog, title: str, content: QWidget) -> None:
    """Lays out a live dialog: its content and a Close button that Enter does not press."""
    dialog.setWindowTitle(title)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    layout = QVBoxLayout(dialog)
    layout.addWidget(content)
    layout.addWidget(buttons)
    for button in dialog.findChildren(QPushButton):
        button.setAutoDefault(False)
        button.setAccessibleName(button.accessibleName() or button.text().replace("&", ""))
