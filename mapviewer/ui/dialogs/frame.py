"""Giving the map a picture frame, so that it has lines and samples."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from mapviewer.cartography.framing import frame_of_view
from mapviewer.cartography.picture_frame import PictureFrame
from mapviewer.errors import InputError
from mapviewer.geodesy.box import Box
from mapviewer.model.map_model import MapModel
from mapviewer.ui.dialogs.frame_fields import PIXEL_CENTRES, FrameEditor
from mapviewer.ui.widgets.messages import ErrorLabel, plain_label

Role = QDialogButtonBox.ButtonRole


class FrameDialog(QDialog):
    def __init__(self, model: MapModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Picture frame")
        self._model = model
        self._followed: tuple[object, ...] = ()
        self.editor, self.error = FrameEditor(), ErrorLabel()

        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.view_button = buttons.addButton("From the &view", Role.ResetRole)
        self.view_button.setToolTip("Fill in the frame that shows what the window now shows")
        self.remove_button = buttons.addButton("&Remove", Role.ResetRole)
        self.remove_button.setToolTip("Go back to the whole map, without lines and samples")
        self.apply_button = buttons.addButton(QDialogButtonBox.StandardButton.Apply)

        layout = QVBoxLayout(self)
        about = "The inspector then reads line and sample, and an export is exactly this picture."
        for widget in (plain_label(f"{about} {PIXEL_CENTRES}"), self.editor, self.error, buttons):
            layout.addWidget(widget)
        self.apply_button.setDefault(True)

        buttons.rejected.connect(self.reject)
        self.view_button.clicked.connect(self._take_view)
        self.remove_button.clicked.connect(self._remove)
        self.apply_button.clicked.connect(self._apply)
        model.spec_changed.connect(self._follow)
        self.editor.automatic.setChecked(not isinstance(model.spec.extent, PictureFrame))
        self._follow()

    def _follow(self) -> None:
        """What is being typed is kept while other parts of the map change."""
        spec, body = self._model.spec, self._model.projection.body
        extent, followed = spec.extent, (spec.conventions, body, spec.extent)
        if followed == self._followed:
            return
        self.remove_button.setEnabled(isinstance(extent, PictureFrame))
        if isinstance(extent, PictureFrame):
            self.editor.show_frame(extent)
        if isinstance(extent, Box) or followed[:2] != self._followed[:2]:
            region = extent if isinstance(extent, Box) else None
            self.editor.automatic.show_region(region, spec.conventions, body)
        self._followed = followed

    def _take_view(self) -> None:
        try:
            frame = frame_of_view(self._model.projection, self._model.viewport)
        except InputError as error:
            self.error.set_error(str(error))
        else:
            self.editor.automatic.setChecked(False)
            self.editor.show_frame(frame)

    def _remove(self) -> None:
        self._model.change("Remove the picture frame", extent=None)

    def _apply(self) -> None:
        try:
            frame = self.editor.frame(self._model.projection, self._model.spec.conventions)
            self._model.change("Set the picture frame", extent=frame)
        except InputError as error:
            self.error.set_error(str(error))
        else:
            self.error.set_error("")
