"""A survey's stations and observations from CSV, and its results as tables."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from mapviewer.analysis.survey.adjustment import adjust
from mapviewer.analysis.survey.network import AT_HEIGHT, KINDS, Observation, Station
from mapviewer.analysis.survey.result import Adjustment
from mapviewer.errors import InputError, quoted
from mapviewer.formats.tables.delimited import Row, Table
from mapviewer.formats.tables.headings import ANGLE_NOTATIONS, NAME, Column, X, Y
from mapviewer.formats.tables.sources import AS_FOUND, Choices, opened
from mapviewer.formats.tables.stated import check_units
from mapviewer.formats.tables.station_heights import unused_heights, with_heights
from mapviewer.formats.tables.survey_checks import check_observations, check_stations, whole_angle
from mapviewer.formats.tables.writing import as_text, as_typed, format_cells
from mapviewer.geodesy.angles import Packing, read_angle
from mapviewer.geodesy.conventions import Conventions
from mapviewer.geodesy.numbers import DecimalMark, parse_number
from mapviewer.projections.projection import Projection

Record = TypeVar("Record")

_STATION_COLUMNS = (
    NAME,
    X,
    Y,
    Column("fixed", "fix held", rare_names="fest fixe fijo fixo control"),
)
_VALUE = Column("value", "observed observation", "", "", "wert valeur valor", ANGLE_NOTATIONS)
_OBSERVATION_COLUMNS = (
    Column("kind", "type", rare_names="art typ tipo"),
    Column("at", "station", rare_names="standpunkt estación"),
    Column("from", "backsight", rare_names="bs von de desde"),
    Column("to", "foresight target", rare_names="fs nach ziel vers hasta"),
    _VALUE,
    Column("sigma", "sd stdev stddev σ"),
)
_ANSWERS = {
    **dict.fromkeys(["yes", "y", "true", "1", "fixed", "ja", "wahr", "oui", "vrai"], True),
    **dict.fromkeys(["no", "n", "false", "0", "free", "nein", "falsch", "non", "faux", ""], False),
}


def adjust_files(
    projection: Projection,
    stations: Path,
    observations: Path,
    choices: Choices = AS_FOUND,
    progress: Callable[[float], None] = lambda done: None,
    *,
    advise: bool = True,
) -> tuple[Adjustment, list[str]]:
    """Reads a survey's two tables and adjusts it on the plane of `projection`.

    Coordinates and distances are in map units, and angles in degrees. Also gives the guesses and
    doubts of the reading and of the adjustment. `progress` is that of `adjust`. The tables may be
    sheets of one workbook: a chosen sheet serves for whichever of them it has the columns of.
    With `advise`, a doubt ends with the flag that settles it on the command line.
    """
    given, table, rows = _read(stations, choices, _STATION_COLUMNS, _station, projection)
    build = partial(_observation, packing=choices.angles or "degrees")
    observed, of_observed, lines = _read(
        observations, choices, _OBSERVATION_COLUMNS, build, projection
    )
    if choices.sheet and choices.sheet.casefold() not in (
        table.sheet.casefold(),
        of_observed.sheet.casefold(),
    ):
        raise InputError(
            f"Neither file has a sheet {quoted(choices.sheet)} with the columns needed"
        )
    check_stations(table, given, rows, projection)
    check_observations(of_observed, _VALUE, observed, lines, choices.angles)
    of_observed.cautions.pop("encoding", None)  # They only repeat the stations' names.
    if any(each.kind in AT_HEIGHT for each in observed):
        try:
            given, of_heights = with_heights(given, table, rows, projection)
        except InputError as error:
            raise InputError(f"{stations}: {error}") from None
    else:
        of_heights = unused_heights(table)
    result = adjust(projection, given, observed, progress)

    def worded(read: Table) -> list[str]:
        return [each.advised() if advise else each.text for each in read.cautions.values()]

    cautions = [
        *(f"{stations}: {each}" for each in (*worded(table), *of_heights)),
        *(f"{observations}: {each}" for each in worded(of_observed)),
    ]
    return result, [*cautions, *result.cautions]


def station_rows(result: Adjustment, conventions: Conventions) -> list[Sequence[str]]:
    """Headings and the adjusted stations, unrounded, for CSV.

    Coordinates and standard errors are in map units; lon and lat are degrees in `conventions`.
    """
    lon, lat = result.projection.inverse(result.x, result.y)
    position = conventions.show_lon(lon), conventions.show_lat(lat, result.projection.body)
    numbers = map(format_cells, (result.x, result.y, *position, *result.standard_errors.T))
    names = [as_text(station.name) for station in result.stations]
    headings = ["name", "easting", "northing", "lon", "lat", "sigma_e", "sigma_n"]
    return [headings, *zip(names, *numbers, strict=True)]


def observation_rows(result: Adjustment) -> list[Sequence[str]]:
    """Headings and the observations with their reductions and residuals, unrounded, for CSV.

    Distances are in map units. Angles are in degrees, and their sigmas, reductions and residuals in
    seconds.
    """
    numbers = map(format_cells, (result.reductions, result.reduced, result.residuals))
    rows: list[Sequence[str]] = [
        [*(column.name for column in _OBSERVATION_COLUMNS), "reduction", "reduced", "residual"]
    ]
    for each, *found in zip(result.observations, *numbers, strict=True):
        stations = map(as_text, (each.at, each.backsight, each.to))
        rows.append([each.kind, *stations, repr(each.value), repr(each.sigma), *found])
    return rows


def _read(
    path: Path,
    choices: Choices,
    columns: Sequence[Column],
    build: Callable[[list[str], DecimalMark | None], Record],
    projection: Projection,
) -> tuple[list[Record], Table, list[Row]]:
    """The records, and the table and rows that they came from.

    A bad row stops the reading: without it, the adjustment would be that of another survey.
    """
    records, rows, place = [], [], str(path)
    try:
        with opened(path, _for_file(path, choices, columns), [columns]) as table:
            table.require_columns()
            check_units(table, projection)
            for row in table:
                place = f"{path}, line {row.line}"
                table.check_width(row)
                rows.append(row)
                cells = [
                    whole_angle(table, row, each)
                    if each == _VALUE
                    else row.cells[table.columns[each]]
                    for each in columns
                ]
                records.append(
                    build([" ".join(as_typed(cell).split()) for cell in cells], table.decimal_mark)
                )
    except InputError as error:
        raise InputError(
            str(error) if path.name in str(error) and not rows else f"{place}: {error}"
        ) from None
    return records, table, rows


def _for_file(path: Path, choices: Choices, columns: Sequence[Column]) -> Choices:
    """The choices without their sheet, unless this file has such a sheet with these columns."""
    if choices.sheet:
        with suppress(InputError), opened(path, choices, [columns]) as table:
            table.require_columns()
            return choices
    return replace(choices, sheet=None)


def _station(cells: list[str], mark: DecimalMark | None) -> Station:
    name, x, y, fixed = cells
    if fixed.casefold() not in _ANSWERS:
        raise InputError(f"fixed must be yes or no, not {quoted(fixed)}")
    if bool(x) != bool(y):
        raise InputError(f"The station {quoted(name)} has only one of its two coordinates")
    coordinates = (parse_number(x, mark), parse_number(y, mark)) if x else None
    return Station(name, coordinates, _ANSWERS[fixed.casefold()])


def _observation(cells: list[str], mark: DecimalMark | None, packing: Packing) -> Observation:
    word, at, backsight, to, value, sigma = cells
    kind = next((kind for kind in KINDS if kind == word.casefold()), None)
    if kind is None:
        raise InputError(f"{quoted(word)} is not a kind of observation: {', '.join(KINDS)}")
    if not (value and sigma):
        raise InputError(f"The {kind} needs a value and a sigma")
    if kind != "angle" and (not at or at == backsight):
        at, backsight = backsight, ""
    number = (
        parse_number(value, mark)
        if kind in ("distance", *AT_HEIGHT)
        else read_angle(value, None, packing).degrees
    )
    return Observation(kind, at, to, number, parse_number(sigma.rstrip('"″'), mark), backsight)
