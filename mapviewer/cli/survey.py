"""mapviewer survey: a least-squares adjustment on the map's plane."""

import sys
from pathlib import Path

import click

from mapviewer.analysis.survey.adjustment import adjust
from mapviewer.cli.options import latitude_option, longitude_option, open_with_options, warn
from mapviewer.formats.reports import adjusted_observation_rows, adjustment_summary, aligned
from mapviewer.formats.tables.surveys import (
    observation_rows,
    read_observations,
    read_stations,
    station_rows,
)
from mapviewer.formats.tables.writing import save_rows, write_rows

_FILE = click.Path(path_type=Path)


@click.command()
@click.argument("map_text", metavar="MAP")
@click.argument("stations", type=_FILE)
@click.argument("observations", type=_FILE)
@click.option("--residuals", type=_FILE, help="Also save the reductions and residuals as CSV.")
@click.option("--encoding", help="For tables in neither Unicode nor Windows-1252, such as cp1250.")
@latitude_option
@longitude_option
def command(
    map_text: str,
    stations: Path,
    observations: Path,
    residuals: Path | None,
    encoding: str | None,
    latitude: str | None,
    longitude: str | None,
) -> None:
    """Adjust a survey on a conformal plane.

    STATIONS has name,easting,northing,fixed and OBSERVATIONS has kind,at,from,to,value,sigma.
    Kinds: distance (on the ellipsoid, in map units), azimuth (geodetic), direction, and angle
    (clockwise from "from" to "to"). Angles are in degrees and their sigmas in arc-seconds.

    The adjusted stations go to standard output as CSV; the reductions, the residuals and the
    variance factor go to standard error.
    """
    spec = open_with_options(map_text, latitude, longitude)
    projection = spec.projection
    cautions: list[str] = []
    result = adjust(
        projection,
        read_stations(stations, projection, encoding, cautions.append),
        read_observations(observations, projection, encoding),
    )
    warn(cautions)
    if residuals:
        save_rows(residuals, observation_rows(result))
    report = aligned(adjusted_observation_rows(result), names=4)
    click.echo(f"{report}\n\n{adjustment_summary(result)}\n", err=True)
    write_rows(sys.stdout, station_rows(result, spec.conventions))
