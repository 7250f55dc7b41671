"""Setting up a map from the parameters of the MAP2 report."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QVBoxLayout,
    QWidget,
)

import mapviewer
from mapviewer.cartography.map2 import CONVENTIONS, KINDS, Map2
from mapviewer.errors import InputError
from mapviewer.geodesy.body import Body
from mapviewer.geodesy.planets import PLANETS
from mapviewer.model.map_model import MapModel
from mapviewer.ui.dialogs.frame_fields import FrameEditor, add_field
from mapviewer.ui.widgets.choice import Choice
from mapviewer.ui.widgets.fields import AngleField
from mapviewer.ui.widgets.messages import ErrorLabel, plain_label

_SPECIAL_LONGITUDE = (
    "Degrees west. On a polar map, the meridian that points up from the pole; "
    "otherwise the meridian through the origin."
)


class Map2Dialog(QDialog):
    def __init__(self, model: MapModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("MAP2 projection")
        self._model = model
        self.editor, self.error = FrameEditor(self._projection_form()), ErrorLabel()
        self.editor.automatic.show_region(None, CONVENTIONS, PLANETS["Mars"])

        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.apply_button = buttons.addButton(QDialogButtonBox.StandardButton.Apply)
        layout = QVBoxLayout(self)
        about = plain_label("As in JPL’s report: planetocentric latitude and west longitude.")
        for widget in (about, self.editor, self.error, buttons):
            layout.addWidget(widget)
        layout.setSizeConstraint(QVBoxLayout.SizeConstraint.SetFixedSize)
        self.apply_button.setDefault(True)

        buttons.rejected.connect(self.reject)
        self.apply_button.clicked.connect(self._apply)
        self.kind.chosen.connect(self._show_parameters)
        self._show_parameters()

    def _projection_form(self) -> QFormLayout:
        self.kind = Choice("Projection", {kind: kind.capitalize() for kind in KINDS})
        self.body = Choice("Body", {"": "The present map’s"} | {name: name for name in PLANETS})
        if self._model.projection.body.is_earth:
            self.body.show_value("Mars")
        self.longitude = AngleField("Special west longitude (λ₀)", 0)
        self.pole = Choice("Visible pole (CAS)", {1: "North (+1)", -1: "South (−1)"})
        self.latitude = AngleField("Centre latitude (θ₀)", 0, axis="latitude")
        self.first = AngleField("Standard parallel (θ₁)", 30, axis="latitude")
        self.second = AngleField("Standard parallel (θ₂)", 60, axis="latitude")
        self.left_edge = QCheckBox("λ₀ is the map’s left edge, not its middle")
        self.left_edge.setAccessibleName("Special longitude at the left edge")

        form = QFormLayout()
        add_field(form, self.kind)
        add_field(form, self.body)
        add_field(form, self.longitude, _SPECIAL_LONGITUDE)
        for field in (self.pole, self.latitude, self.first, self.second):
            add_field(form, field)
        form.addRow("", self.left_edge)
        return form

    def _show_parameters(self) -> None:
        wanted = KINDS[self.kind.value]
        rows: dict[QWidget, str] = {
            self.pole: "pole",
            self.latitude: "centre_latitude",
            self.first: "standard_parallels",
            self.second: "standard_parallels",
            self.left_edge: "from_left_edge",
            self.editor.fields.north_angle: "north_angle",
        }
        for field, name in rows.items():
            self.editor.form.setRowVisible(field, name in wanted)
        if "north_angle" not in wanted:
            self.editor.fields.north_angle.set_value(0)

    def _parameters(self) -> Map2:
        """Hidden fields are not read, so what was left in them does no harm."""
        kind = self.kind.value
        readers: dict[str, Any] = {
            "pole": lambda: self.pole.value,
            "centre_latitude": self.latitude.value,
            "standard_parallels": lambda: (self.first.value(), self.second.value()),
            "from_left_edge": self.left_edge.isChecked,
        }
        values = {name: read() for name, read in readers.items() if name in KINDS[kind]}
        return Map2(kind, self.longitude.value(), **values)

    def _chosen_body(self) -> Body:
        return PLANETS.get(self.body.value, self._model.projection.body)

    def _apply(self) -> None:
        try:
            definition = self._parameters().definition(self._chosen_body())
            frame = self.editor.frame(mapviewer.projection(definition), CONVENTIONS)
            spec = replace(
                self._model.spec, definition=definition, conventions=CONVENTIONS, extent=frame
            )
            self._model.open_spec(spec, "Set up a MAP2 projection")
        except InputError as error:
            self.error.set_error(str(error))
        else:
            self.error.set_error("")
            self.editor.show_frame(frame)
