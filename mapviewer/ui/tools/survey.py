"""Adjusting a survey on the map's plane, and drawing its network."""

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PySide6.QtWidgets import QLineEdit, QWidget

from mapviewer.analysis.survey.network_figure import NetworkFigure, network_figure
from mapviewer.analysis.survey.result import Adjustment
from mapviewer.bundled import resource
from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.layers.marks import Mark
from mapviewer.cartography.spec.map_spec import MapSpec
from mapviewer.cartography.spec.routes import Network, Station
from mapviewer.errors import InputError
from mapviewer.formats.reports import (
    Rows,
    adjusted_observation_rows,
    adjusted_station_rows,
    adjustment_summary,
)
from mapviewer.formats.tables.sources import Choices
from mapviewer.formats.tables.surveys import adjust_files, observation_rows, station_rows
from mapviewer.formats.tables.writing import save_rows
from mapviewer.geodesy.geodesics import geodesic_between
from mapviewer.model.jobs import Progress
from mapviewer.model.map_model import MapModel
from mapviewer.projections.projection import Projection
from mapviewer.ui.tools.tables.table_form import angles_choice, encoding_choice
from mapviewer.ui.widgets.folding_table import FoldingTable
from mapviewer.ui.widgets.layouts import add_field, row, tabs
from mapviewer.ui.widgets.messages import plain_label, sentence
from mapviewer.ui.widgets.pickers import TABLES, ask_to_open, ask_to_save
from mapviewer.ui.widgets.text_table import TextRows
from mapviewer.ui.widgets.tool import Tool, button, progress_bar

EXAMPLE_DEFINITION = "EPSG:2953"
"""The New Brunswick stereographic, on which the example's fixed stations are given."""
_SIGHT_COLOUR, _FIXED_COLOUR, _FREE_COLOUR = "#7a8794", "#0088d1", "#d55e00"
_HEIGHTS_TIP = "Observations of the kinds ground and slope also need height or elevation."
_TELLING = (0, 1, 2, 3, 7, 10)
"""The columns that always show: which observation it is, its residual and w."""
_HINT = (
    "Choose the two tables. Their coordinates are read on the present map, which must be conformal."
)


class _Outcome(NamedTuple):
    """An adjustment, with what is too slow to make from it on the interface thread."""

    result: Adjustment
    cautions: list[str]
    figure: NetworkFigure
    observation_rows: Rows


class SurveyDialog(Tool):
    def __init__(self, model: MapModel, parent: QWidget | None = None) -> None:
        super().__init__(model, parent)
        self._result: Adjustment | None = None
        self._marks: list[Mark] = []
        self._figure: NetworkFigure | None = None
        self._job = self.new_job(self._show_result, self._refuse)
        self._job.busy_changed.connect(self._show_busy)
        self.progress = progress_bar(self._job, "Progress of the adjustment")
        self.stations_file = QLineEdit(placeholderText="name, easting, northing, fixed")
        self.observations_file = QLineEdit(placeholderText="kind, at, from, to, value, sigma")
        self.angles, self.encoding = angles_choice(), encoding_choice()
        self.sheet = QLineEdit(placeholderText="As found")
        self.sheet.setAccessibleName("Sheet")
        self.sheet.setToolTip("In a workbook, the sheet to read in place of the first that fits")
        self.stations = FoldingTable("Adjusted stations", (0, 1, 2))
        self.observations = FoldingTable("Reductions and residuals", _TELLING, TextRows(names=4))
        self.observations.setToolTip(
            "On the plane = observed + reduction. Residual = adjusted − observed.\n"
            "r is the redundancy number, and w the standardised residual."
        )
        self.tabs = tabs("Results", {"Stations": self.stations, "Observations": self.observations})
        self.summary = plain_label(_HINT)
        self.example_button = button(
            "Example", self._open_example, "A small network in New Brunswick"
        )
        self.save_button = button("Save table…", self._save, "The table in view, as unrounded CSV")
        self.keep_button = button(
            "Keep", self._keep, "Makes the network part of the map, to be saved and exported"
        )
        self.adjust_button = button("Adjust", self._adjust, "Reads both files again and adjusts")
        self._lay_out()
        self.shown.connect(self._draw)
        self._clear()

    def _lay_out(self) -> None:
        fields = {"Stations": self.stations_file, "Observations": self.observations_file}
        for name, field in fields.items():
            field.setAccessibleName(f"{name} file")
            field.setToolTip(f"A table with the columns {field.placeholderText()}")
            browse = button("Choose…", partial(self._choose_file, field))
            browse.setAccessibleName(f"Choose the {name.lower()} file")
            self.form.addRow(name, row(field, browse))
        self.stations_file.setToolTip(f"{self.stations_file.toolTip()}. {_HEIGHTS_TIP}")
        add_field(self.form, self.angles)
        add_field(self.form, self.encoding, "Of both tables, if their names come out wrong")
        add_field(self.form, self.sheet)
        tables = self.tabs, self.stations.rest, self.observations.rest
        results = *tables, self.summary, self.progress, row(self.save_button, self.keep_button)
        self.lay_out(self.form, self.problem, *results, growing=self.tabs)
        self.add_buttons(self.example_button, default=self.adjust_button)

    def _choose_file(self, field: QLineEdit) -> None:
        near = field.text() or self.stations_file.text()
        if path := ask_to_open(self, field.accessibleName(), TABLES, near):
            field.setText(str(path))
            if self.stations_file.text() and self.observations_file.text():
                self._adjust()

    def _open_example(self) -> None:
        spec = MapSpec(EXAMPLE_DEFINITION, style=self.model.spec.style)
        if not self.model.begin_another(spec, "Open the survey example"):
            return
        self.stations_file.setText(str(resource("survey/stations.csv")))
        self.observations_file.setText(str(resource("survey/observations.csv")))
        self._adjust()

    def _adjust(self) -> None:
        projection = self.model.projection
        stations, observations = self.stations_file.text(), self.observations_file.text()
        if not (stations and observations):
            self._refuse("Both a table of stations and a table of observations are needed")
            return
        self._clear()
        self.model.inputs |= {Path(stations).absolute(), Path(observations).absolute()}
        self.summary.setText("Adjusting…")
        sheet = self.sheet.text().strip() or None
        choices = Choices(encoding=self.encoding.value, sheet=sheet, angles=self.angles.value)
        self._job.start(partial(_adjusted, projection, Path(stations), Path(observations), choices))

    def dismiss(self) -> None:
        """Escape first stops an adjustment that is under way."""
        if self._job.busy:
            self._clear()
            self.summary.setText("Cancelled.")
        else:
            self.close()

    def _show_busy(self, busy: bool) -> None:
        self.close_button.setText("Cancel" if busy else "Close")

    def _clear(self) -> None:
        self._job.cancel()
        self._result, self._marks = None, []
        self.stations.show_rows([])
        self.observations.show_rows([])
        self.problem.set_error("")
        self.summary.setText(_HINT)
        self.save_button.setEnabled(False)
        self.keep_button.setEnabled(False)
        self._draw()

    def _refuse(self, message: str) -> None:
        self._clear()
        self.problem.set_error(message)

    def _show_result(self, outcome: _Outcome) -> None:
        result, cautions, figure, rows = outcome
        self._result, self._figure, self._marks = result, figure, _marks_of(result, figure)
        self.stations.show_rows(adjusted_station_rows(result, self.model.spec.conventions))
        self.observations.show_rows(rows)
        lines = [f"On {result.projection.name}. {adjustment_summary(result)}"]
        if len(figure.ellipses[0]):
            size = f"{figure.magnification:,.12g}".replace(",", "\u202f")
            lines.append(
                "Standard errors come from the sigmas as given, not from the variance factor. "
                f"Their ellipses are drawn {size} times true size."
            )
        self.summary.setText("\n".join([*lines, *map(sentence, cautions)]))
        self.save_button.setEnabled(True)
        self.keep_button.setEnabled(True)
        self._draw()
        with suppress(InputError):  # The map's extent may leave the network out.
            self.model.show_box(figure.surroundings())

    def refresh(self) -> None:
        """Shows the positions in the map's present conventions, without adjusting again.

        The results belong to the plane that they were adjusted on. They are cleared if the map
        moves between Earth and another body.
        """
        if (
            self._result
            and self._result.projection.body.is_earth != self.model.projection.body.is_earth
        ):
            self._clear()
        elif self._result:
            self.stations.show_rows(
                adjusted_station_rows(self._result, self.model.spec.conventions)
            )

    def _draw(self) -> None:
        self.model.set_marks("survey", () if self.isHidden() else self._marks)

    def _keep(self) -> None:
        if self._result and self._figure:
            self.model.keep(_network_of(self._result, self._figure))
            self._marks = []  # The map has them now.
            self._draw()

    def _save(self) -> None:
        result, of_stations = self._result, self.tabs.currentWidget() is self.stations
        suggestion = "adjusted.csv" if of_stations else "residuals.csv"
        if result and (path := ask_to_save(self, "Save the table", Path(suggestion))):
            conventions = self.model.spec.conventions
            rows = station_rows(result, conventions) if of_stations else observation_rows(result)
            with self.explaining():
                save_rows(path, rows)
                self.model.message.emit(f"Saved {path}")


def _adjusted(
    projection: Projection, stations: Path, observations: Path, choices: Choices, progress: Progress
) -> _Outcome:
    result, cautions = adjust_files(
        projection, stations, observations, choices, progress=progress, advise=False
    )
    return _Outcome(result, cautions, network_figure(result), adjusted_observation_rows(result))


def _network_of(result: Adjustment, figure: NetworkFigure) -> Network:
    """Each of the figure's ellipses starts on its minor axis, and a quarter on meets its major."""
    lon, lat = figure.stations
    free = np.flatnonzero([not station.fixed for station in result.stations])
    tips = (ring[:, [ring.shape[1] // 4, 0]] for ring in figure.ellipses)
    body = result.projection.datum_body
    lengths, azimuths, _ = geodesic_between(body, lon[free, None], lat[free, None], *tips)
    rows = np.column_stack([lengths / figure.magnification, azimuths[:, 0] % 180]).tolist()
    ellipses = dict(zip(free.tolist(), map(tuple, rows), strict=True))
    return Network(
        name="Survey network",
        definition=result.projection.definition,
        stations=tuple(
            Station(float(lon[i]), float(lat[i]), station.name, ellipses.get(i))
            for i, station in enumerate(result.stations)
        ),
        sights=tuple(map(tuple, figure.ends.tolist())),
        magnification=figure.magnification,
    )


def _marks_of(result: Adjustment, figure: NetworkFigure) -> list[Mark]:
    lon, lat = figure.stations
    names = np.array([station.name for station in result.stations], object)
    fixed = np.array([station.fixed for station in result.stations])
    free, ellipses = ~fixed, Paths.rows(*figure.ellipses)
    return [
        Mark(Paths.rows(*figure.sights), colour=_SIGHT_COLOUR, width=1),
        Mark(
            None,
            lon[fixed],
            lat[fixed],
            [f"{name} (fixed)" for name in names[fixed]],
            _FIXED_COLOUR,
        ),
        Mark(
            ellipses if free.any() else None, lon[free], lat[free], list(names[free]), _FREE_COLOUR
        ),
    ]
