"""What happens on an error that nobody expected: a message, and the map stays."""

import platform
import sys
import traceback
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal, qVersion
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from mapviewer.errors import InputError
from mapviewer.model.map_model import MapModel
from mapviewer.ui.widgets.messages import show_error


class FaultReporter(QObject):
    """`report` serves as `sys.excepthook`. The message waits for the event loop, since an error
    may come in the middle of painting."""

    _raised = Signal(str, str)

    def __init__(self, model: MapModel, window: QWidget) -> None:
        super().__init__(window)
        self._model, self._window = model, window
        self._showing = False
        self._seen: set[str] = set()
        self._raised.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def report(
        self, kind: type[BaseException], error: BaseException, trace: TracebackType | None
    ) -> None:
        if isinstance(error, InputError):
            self._raised.emit(str(error), "")
            return
        details = "".join(traceback.format_exception(kind, error, trace))
        if sys.stderr:
            sys.stderr.write(details)
        place = "".join(traceback.format_tb(trace))
        if place in self._seen:  # An error in painting would come back with every message closed.
            self._model.message.emit(f"The same unexpected error again: {error!r}")
            return
        self._seen.add(place)
        versions = f"Python {platform.python_version()}, Qt {qVersion()}, {platform.platform()}"
        self._raised.emit(
            "Something unexpected went wrong. Your map is still here and can be saved.\n\n"
            f"{kind.__name__}: {str(error)[:300]}",
            f"{details}\nMap: {self._model.spec.definition}\n{versions}",
        )

    def _show(self, text: str, details: str) -> None:
        self._model.end_gesture()
        if self._showing:
            return
        self._showing = True
        box = show_error(self._window, text, details)
        box.finished.connect(self._closed)
        if details:
            copy = box.addButton("&Copy details", QMessageBox.ButtonRole.ActionRole)
            copy.clicked.connect(lambda: QApplication.clipboard().setText(details))

    def _closed(self) -> None:
        self._showing = False
