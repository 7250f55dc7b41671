"""Measurements and adjustments in words and rounded figures, for the terminal and the window."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from mapviewer.analysis.ground import GroundLine
from mapviewer.analysis.measuring import LineEnd, Measurement
from mapviewer.analysis.survey.network import Kind
from mapviewer.analysis.survey.result import Adjustment
from mapviewer.errors import printable
from mapviewer.geodesy.angles import format_angle
from mapviewer.geodesy.conventions import Conventions
from mapviewer.geodesy.geoid import GEOID_NOTE
from mapviewer.geodesy.numbers import format_fixed
from mapviewer.geodesy.positions import format_latitude, format_longitude
from mapviewer.projections.projection import Projection

Rows = list[list[str]]
"""A table of text, whose first row holds the headings."""


def line_rows(line: Measurement, projection: Projection, ground: GroundLine | None = None) -> Rows:
    """A table of a line's lengths, and the ratios between them. `ground` adds those at a height.

    Lengths are in metres, and also in the map's unit if that is another.
    """
    units = dict([projection.length_unit, ("m", 1.0)])
    lengths = {"Geodesic": line.geodesic, "Rhumb line": line.rhumb, "Chord": line.chord}
    ratios = {"Line scale (a ratio)": line.line_scale}
    if ground:
        lengths |= {"Ground": ground.length, "Height above ellipsoid": ground.height}
        ratios["Elevation factor"] = ground.elevation_factor
        ratios["Combined factor"] = ground.combined_factor
    rows = [["", *(f"Length ({unit})" for unit in units)]]
    for name, metres in lengths.items():
        cells = [
            format_fixed(metres / size, length_places(projection, size)) for size in units.values()
        ]
        rows.append([name, *cells])
    return rows + [
        [name, *[format_fixed(ratio, 10)] * len(units)] for name, ratio in ratios.items()
    ]


def end_rows(line: Measurement) -> Rows:
    """A table of the azimuths, grid bearing and convergence at each end of a line.

    Angles are in degrees, minutes and seconds, and small corrections in seconds.
    """
    ends = (line.start, line.end)
    rhumb_azimuths = line.rhumb_azimuth, (line.rhumb_azimuth + 180) % 360
    rows = [
        ["", "At the start", "At the end"],
        ["Geodesic azimuth", *(_bearing(end.azimuth) for end in ends)],
        ["Rhumb azimuth", *map(_bearing, rhumb_azimuths)],
        ["Grid bearing t", *(_bearing(end.grid_bearing) for end in ends)],
        ["Arc to chord T − t", *(_small_angle(end.arc_to_chord) for end in ends)],
        ["Convergence", *(format_angle(end.convergence, "dms", 3) for end in ends)],
    ]
    if any(map(_is_distorted, ends)):
        rows.append(["Angular distortion", *(_small_angle(e.angular_distortion) for e in ends)])
    return rows


def adjustment_summary(result: Adjustment) -> str:
    """How well an adjustment fits, and on a second line how its distances were reduced."""
    return "\n".join(filter(None, [_fit_summary(result), _distances_summary(result)]))


def _distances_summary(result: Adjustment) -> str:
    counts = Counter(each.kind for each in result.observations)
    above_sea = any(station.above_sea_level for station in result.stations)
    heights = "elevations above sea level" if above_sea else "heights above the ellipsoid"
    ways: dict[Kind, str] = {
        "distance": "taken as on the ellipsoid, with no reduction for height",
        "ground": f"level on the ground, reduced by {heights}",
        "slope": f"on the slope from mark to mark, reduced by {heights}",
    }
    used = "; ".join(f"{counts[kind]} {way}" for kind, way in ways.items() if counts[kind])
    note = f" {GEOID_NOTE}" if above_sea and (counts["ground"] or counts["slope"]) else ""
    return f"Distances: {used}.{note}" if used else ""


def _fit_summary(result: Adjustment) -> str:
    """The counts and variance factor of an adjustment, and its worst residual if it is suspect."""
    count = len(result.observations)
    counts = f"Observations {count}, unknowns {count - result.redundancy}"
    if not result.redundancy:
        return f"{counts}. With no redundancy there is no variance factor, and no check."
    text = (
        f"{counts}, redundancy {result.redundancy}. Variance factor {result.variance_factor:.3f}."
    )
    if result.is_suspect:
        worst = result.observations[int(np.abs(result.weighted_residuals).argmax())]
        text += (
            " That fails the χ² test at 99%: the sigmas are too small, or there is a blunder."
            f" The largest residual for its sigma is the {worst.kind} at {worst.at} to {worst.to}."
        )
    return text


def adjusted_station_rows(result: Adjustment, conventions: Conventions) -> Rows:
    """A table of the adjusted stations, rounded for reading.

    Coordinates and standard errors are in map units. Latitude and longitude follow `conventions`.
    """
    projection, unit = result.projection, result.projection.unit
    places = length_places(projection, projection.to_meter)
    lengths = [f"{name} ({unit})" for name in ("Easting", "Northing", "σE", "σN")]
    rows = [["Station", *lengths, "Latitude", "Longitude"]]
    positions = np.transpose(projection.inverse(result.x, result.y))
    for i, (station, (lon, lat)) in enumerate(zip(result.stations, positions, strict=True)):
        errors = [format_fixed(sigma, places + 1) for sigma in result.standard_errors[i]]
        rows.append(
            [
                station.name,
                format_fixed(result.x[i], places),
                format_fixed(result.y[i], places),
                *(["fixed"] * 2 if station.fixed else errors),
                format_latitude(lat, "dms", 5, conventions, projection.body),
                format_longitude(lon, "dms", 5, conventions),
            ]
        )
    return rows


def adjusted_observation_rows(result: Adjustment) -> Rows:
    """A table of each observation with its reduction to the plane and its residual, rounded.

    Distances are in map units, and corrections to angles in seconds. The last two columns are the
    redundancy number r and the standardised residual w.
    """
    projection, weighted = result.projection, result.weighted_residuals
    places = length_places(projection, projection.to_meter)
    shares, standardised = result.redundancy_numbers, result.standardised_residuals
    headings = ["Observed", "Reduction", "On the plane", "Residual", "÷ σ", "r", "w"]
    rows = [["Kind", "At", "From", "To", *headings]]
    for i, each in enumerate(result.observations):
        values, changes = (
            (each.value, result.reduced[i]),
            (result.reductions[i], result.residuals[i]),
        )
        if each.is_length:
            observed, reduced = (f"{format_fixed(v, places)} {projection.unit}" for v in values)
            reduction, residual = (
                f"{format_fixed(change, places, sign=True)} {projection.unit}" for change in changes
            )
        else:
            observed, reduced = (_bearing(value, 2) for value in values)
            reduction, residual = (_small_angle(change, 2) for change in changes)
        figures = [observed, reduction, reduced, residual, format_fixed(weighted[i], 1, sign=True)]
        checks = [format_fixed(shares[i], 2), format_fixed(standardised[i], 1, sign=True)]
        rows.append([each.kind, each.at, each.backsight, each.to, *figures, *checks])
    return rows


def aligned(rows: Sequence[Sequence[str]], names: int = 1) -> str:
    """Rows of cells as lines of text in columns.

    The first `names` columns are flush left, and the rest, which hold figures, flush right.
    """
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        "  ".join(
            cell.ljust(width) if index < names else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in cells
    )


def length_places(projection: Projection, metres_in_unit: float) -> int:
    """How many decimals to show for a length whose unit is `metres_in_unit` metres.

    They resolve a millimetre on Earth, and the same part of the radius on a smaller globe. The 9.8
    is log10 of Earth's radius in millimetres.
    """
    return max(3, round(math.log10(metres_in_unit / projection.body.a) + 9.8))


def _bearing(degrees: float, places: int = 3) -> str:
    text = format_angle(degrees, "dms", places)
    return format_angle(0, "dms", places) if text.startswith("360") else text


def _small_angle(seconds: float, places: int = 3) -> str:
    """A signed correction: in seconds if it is under ten minutes, and otherwise in degrees too."""
    if abs(seconds) < 600:
        return f"{format_fixed(seconds, places, sign=True)}″"
    return ("+" if seconds > 0 else "") + format_angle(seconds / 3600, "dms", places)


def _is_distorted(end: LineEnd) -> bool:
    """Whether the map changes angles here by 0.005″ or more; less is taken for rounding."""
    return abs(end.angular_distortion) >= 0.005
