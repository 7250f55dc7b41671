"""The shorter way of drafts, against the projection's own forward and inverse."""

import zlib
from dataclasses import replace

import numpy as np
import pytest
import shapely

import mapviewer
from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.geometry.plotter import Plotter, map_bounds
from mapviewer.cartography.geometry.sketching import straight_step
from mapviewer.cartography.layers.sources import natural_earth
from mapviewer.geodesy.box import Box
from mapviewer.projections.catalogue import entries
from tests.cartography.pictures import fitted, land, on_land, wrong_pixels
from tests.cartography.test_pictures import HARD, random_centre

TOLERANCE = 0.4
"""Page units by which a draft's chords may leave their curves."""


def draft_of(projection, *size):
    return Plotter(projection, fitted(projection, map_bounds(projection), *size), draft=True)


def is_sketched(plotter):
    return bool(straight_step(plotter.projection, TOLERANCE * plotter.viewport.resolution))


def as_it_comes_and_turned(entry):
    example = mapviewer.projection(entry.example)
    rng = np.random.default_rng(zlib.crc32(entry.id.encode()))
    return example, example.centred_on(*random_centre(rng))


def lines_all_over(centre):
    """Meridians, parallels and diagonals that are not round, so that none lies along a cut."""
    meridians = [[(lon, -90), (lon, 90)] for lon in centre[0] + np.arange(-178.3, 180, 35.6)]
    parallels = [[(-180, lat), (180, lat)] for lat in np.arange(-86.2, 90, 21.6)]
    diagonals = [[(lon, -89), (lon + 170 * way, 89)] for lon in (-9, 8) for way in (-1, 1)]
    return Paths.of([*meridians, *parallels, *diagonals])


def worst_miss(plotter):
    """The page units from the farthest point of the true curves to the lines as drawn."""
    lines = lines_all_over(plotter.projection.centre)
    drawn, dense = plotter.lines(lines), lines.split(1.9)
    x, y = plotter.points(dense.x, dense.y)
    points = np.column_stack([drawn.x, drawn.y])
    chords = shapely.linestrings(np.stack([points[:-1], points[1:]], axis=1)[drawn.links])
    shown, projection = np.isfinite(x), plotter.projection
    if projection.entry.id == "omerc":  # Its sphere has no room for a sliver of the far side.
        shown &= np.cos(np.radians(dense.x - projection.method.lon_0)) > -0.999
    true = shapely.points(x, y)[shown]
    return shapely.STRtree(chords).query_nearest(true, return_distance=True)[1].max()


@pytest.mark.parametrize("entry", entries(), ids=lambda entry: entry.id)
def test_a_sketched_line_keeps_to_its_curve(entry):
    for projection in as_it_comes_and_turned(entry):
        for size in ((1200, 800), (400, 300)):
            plotter = draft_of(projection, *size)
            assert not is_sketched(plotter) or worst_miss(plotter) < 1.25 * TOLERANCE, projection


@pytest.mark.parametrize("entry", entries(), ids=lambda entry: entry.id)
def test_sketched_land_is_filled_where_there_is_land(entry):
    rings = natural_earth.shapes("land", "110m").paths
    for plotter in filter(is_sketched, map(draft_of, as_it_comes_and_turned(entry))):
        assert wrong_pixels(plotter, plotter.areas(rings), on_land) == 0, plotter.projection


@pytest.mark.parametrize(
    "centre",
    [(100, 50), (-80, -50), (0, -90), (0, 90), (-60, -10), (120, 10), (180, 66), (20, 0)],
    ids=str,
)
def test_a_globe_with_land_at_its_centre_or_behind_it(centre):
    plotter = draft_of(mapviewer.projection("+proj=ortho +ellps=WGS84").centred_on(*centre))
    areas = plotter.areas(natural_earth.shapes("land", "110m").paths)
    assert is_sketched(plotter)
    assert wrong_pixels(plotter, areas, on_land) == 0


def test_an_edge_that_passes_the_centre_of_a_globe_stays_straight():
    plotter = draft_of(mapviewer.projection("+proj=ortho +R=1"), 1200, 800)
    rings = plotter.areas(Paths.of([[(0.3, -2), (20, 0), (0.3, 2), (0.3, -2)]]))
    assert plotter.invert(rings.x, rings.y)[0].min() == pytest.approx(0.3)
    assert np.count_nonzero(rings.x < rings.x.min() + 5) == 3


@pytest.mark.parametrize(
    ("definition", "box", "zoom"),
    [
        ("gs50 +ellps=clrk66", Box(80, -50, -120, 75), 1),
        ("tpeqd +lon_1=-110.5 +lat_1=-64.2 +lon_2=42.1 +lat_2=-61.7 +R=6371000", None, 3),
        ("ortho +lat_0=-90 +R=6371000", None, 2),
    ],
)
def test_a_draft_of_part_of_a_globe_has_no_streak(definition, box, zoom):
    projection = mapviewer.projection(f"+proj={definition}")
    view = fitted(projection, map_bounds(projection, box), 240, 170)
    plotter = Plotter(projection, replace(view, resolution=view.resolution / zoom), box, True)
    areas = plotter.areas(natural_earth.shapes("land", "110m").paths)
    assert wrong_pixels(plotter, areas, on_land) == 0


@pytest.mark.parametrize("definition", HARD)
def test_a_drafts_coast_is_stroked_only_where_there_is_coast(definition):
    plotter = draft_of(mapviewer.projection(definition))
    coast = plotter.areas(natural_earth.shapes("land", "110m").paths).edges()
    lon, lat = plotter.invert(coast.x, coast.y)
    points = shapely.points(lon, lat)[np.isfinite(lon)]
    shore = land().boundary.intersection(shapely.box(-179.999, -89, 179.999, 90))
    shapely.prepare(shore)
    assert len(points) > 0.9 * len(lon) > 100
    assert shapely.dwithin(shore, points, 0.5).all()


@pytest.mark.parametrize(
    ("definition", "sketched"),
    [
        ("+proj=ortho +lat_0=30", True),
        ("+proj=tmerc", True),
        ("+proj=wintri", True),
        ("+proj=laea +lat_0=30", False),
        ("+proj=igh", False),
        ("+proj=waterman", False),
    ],
)
def test_which_world_maps_bend_gently(definition, sketched):
    projection = mapviewer.projection(f"{definition} +R=6371000")
    assert is_sketched(draft_of(projection, 1200, 800)) == sketched
