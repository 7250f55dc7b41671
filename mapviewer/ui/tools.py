"""The tool dialogs. Each is imported and made when it is first asked for."""

from importlib import import_module
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from mapviewer.model.map_model import MapModel


class Tools:
    def __init__(self, model: MapModel, parent: QWidget) -> None:
        self._model, self._parent = model, parent
        self.dialogs: dict[str, Any] = {}

    def open(self, name: str) -> Any:
        """Shows `NameDialog` of ui/dialogs/name.py, and returns it."""
        if name not in self.dialogs:
            dialog_class = getattr(
                import_module(f"mapviewer.ui.dialogs.{name}"), f"{name.title()}Dialog"
            )
            self.dialogs[name] = dialog_class(self._model, self._parent)
            self._set_aside(self.dialogs[name])
        dialog = self.dialogs[name]
        dialog.show()
        dialog.raise_()
        dialog.activateWindow()
        return dialog

    def _set_aside(self, dialog: QWidget) -> None:
        """A narrow tool opens over the inspector, where it leaves the map in sight."""
        if not dialog.testAttribute(Qt.WidgetAttribute.WA_Resized):
            dialog.adjustSize()
        window = self._parent.geometry()
        if dialog.width() < window.width() / 2 and dialog.height() < window.height() - 40:
            dialog.move(window.right() - dialog.width() - 4, window.top() + 4)

    def close_all(self) -> None:
        for dialog in self.dialogs.values():
            dialog.close()
