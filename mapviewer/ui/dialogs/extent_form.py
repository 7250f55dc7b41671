"""Choosing the part of the map that a sheet shows."""

from dataclasses import astuple

from PySide6.QtWidgets import QPushButton

from mapviewer.cartography.chosen_extents import box_in_view, read_box, show_box, window_in_view
from mapviewer.cartography.extents import Extent, Window
from mapviewer.cartography.picture_frame import PictureFrame
from mapviewer.geodesy.angles import read_angle
from mapviewer.geodesy.box import Box
from mapviewer.model.map_model import MapModel
from mapviewer.ui.widgets.choice import Choice
from mapviewer.ui.widgets.fields import AngleField, NumberField
from mapviewer.ui.widgets.messages import plain_label
from mapviewer.ui.widgets.spec_form import SpecForm

KINDS = {
    "whole": "The whole map",
    "box": "Between meridians and parallels",
    "window": "A rectangle in map units",
}


class ExtentForm(SpecForm):
    def __init__(self, model: MapModel) -> None:
        super().__init__(model)
        self.kind = Choice("Extent", KINDS)
        self.edges = [
            AngleField("West", axis="longitude"),
            AngleField("South", axis="latitude"),
            AngleField("East", axis="longitude"),
            AngleField("North", axis="latitude"),
        ]
        self.sides = [
            NumberField(name) for name in ("Least x", "Least y", "Greatest x", "Greatest y")
        ]
        self.from_view = QPushButton("Take from the &view")
        self.from_view.setToolTip("Frames what the window shows now, with round edges")
        self.note = plain_label()
        self.form.addRow("&Show", self.kind)
        for field in (*self.edges, *self.sides):
            self.form.addRow(field.accessibleName(), field)
            field.edited.connect(self._type)
            field.rejected.connect(self.problem.set_error)
        self.edges[0].reader = self.edges[2].reader = self._read_longitude
        self.form.addRow("", self.from_view)
        self.form.addRow(self.note)
        self.kind.chosen.connect(self._choose)
        self.from_view.clicked.connect(lambda: self._choose(self._kind()))
        self.refresh()

    def refresh(self) -> None:
        spec, kind = self.model.spec, self._kind()
        extent, body = spec.extent, spec.projection.body
        self.kind.set_titles(KINDS | ({kind: "A picture frame"} if kind == "picture" else {}))
        self.kind.show_value(kind)
        values: tuple[float, ...] = ()
        if isinstance(extent, Box):
            values = show_box(extent, spec.conventions, body)
        elif isinstance(extent, Window):
            values = astuple(extent)
        for fields, shown in ((self.edges, kind == "box"), (self.sides, kind == "window")):
            for index, field in enumerate(fields):
                self.form.setRowVisible(field, shown)
                field.set_value(values[index] if shown else None)
        self.form.setRowVisible(self.from_view, bool(values))
        notes = {
            "whole": "To frame a region, zoom to it and choose one of the other kinds.",
            "box": f"In {spec.conventions.describe(body)}. The box runs eastwards from its west "
            "edge, across 180° if need be; edges a full turn apart go round a pole.",
            "window": f"In {spec.projection.unit}.",
            "picture": "The map is a picture with lines and samples.",
        }
        self.note.setText(notes[kind])

    def _kind(self) -> str:
        kinds: dict[type, str] = {Box: "box", Window: "window", PictureFrame: "picture"}
        return kinds.get(type(self.model.spec.extent), "whole")

    def _read_longitude(self, text: str) -> float:
        """A letter says which way a longitude counts, whatever the conventions."""
        angle = read_angle(text, "longitude")
        if angle.letter and self.model.spec.conventions.longitude == "west360":
            return -angle.degrees
        return angle.degrees

    def _choose(self, kind: str) -> None:
        self.attempt("Extent", lambda: {"extent": self._in_view(kind)})
        self.refresh()

    def _in_view(self, kind: str) -> Extent:
        if kind == "box":
            return box_in_view(self.model.spec, self.model.viewport)
        return window_in_view(self.model.spec, self.model.viewport) if kind == "window" else None

    def _type(self) -> None:
        self.attempt("Extent", lambda: {"extent": self._typed()})

    def _typed(self) -> Extent:
        spec = self.model.spec
        if isinstance(spec.extent, Window):
            return Window(*(field.value() for field in self.sides))
        west, south, east, north = (field.value() for field in self.edges)
        return read_box((west, south, east, north), spec.conventions, spec.projection.body)
