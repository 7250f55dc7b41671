import zlib

import numpy as np
import pytest
import shapely

import mapviewer
from mapviewer.cartography.geometry.plotter import Plotter, map_bounds
from mapviewer.cartography.layers.sources import natural_earth
from mapviewer.cartography.viewport import Viewport
from mapviewer.geodesy.box import Box
from mapviewer.projections.catalogue import entries
from tests.cartography.pictures import OFF, expected, fitted, land, on_land, wrong_pixels
from tests.projections.samples import OWN_ENTRIES, random_definitions


def random_centre(rng):
    return round(rng.uniform(-180, 180), 2), round(np.degrees(np.arcsin(rng.uniform(-1, 1))), 2)


def plotted_land(plotter, detail="110m"):
    return plotter.areas(plotter.select(natural_earth.shapes("land", detail)))


def assert_right(projection, box=None):
    plotter = Plotter(projection, fitted(projection, map_bounds(projection, box)), box)
    assert wrong_pixels(plotter, plotted_land(plotter), on_land) == 0, projection.definition
    return plotter


@pytest.mark.parametrize("entry", entries(), ids=lambda entry: entry.id)
def test_every_entry_draws_right_as_it_comes_and_at_a_random_centre(entry):
    example = mapviewer.projection(entry.example)
    plotter = assert_right(example)
    assert np.mean(expected(plotter, on_land) != OFF) > 0.05
    rng = np.random.default_rng(zlib.crc32(entry.id.encode()))
    assert_right(example.centred_on(*random_centre(rng)))


@pytest.mark.parametrize("entry", OWN_ENTRIES, ids=lambda entry: entry.id)
def test_every_form_of_our_own_draws_right_at_random_parameters(entry):
    for definition in random_definitions(entry):
        assert_right(mapviewer.projection(definition))


def test_a_narrow_map_that_runs_off_the_page_keeps_all_its_longitudes():
    projection = mapviewer.projection("+proj=cea +lat_ts=80.3 +lon_0=90 +ellps=WGS84")
    plotter = Plotter(projection, Viewport(240, 170, (-15_203_000, 1_531_000), 232_600))
    assert wrong_pixels(plotter, plotted_land(plotter), on_land) == 0


HARD = [
    "+proj=aeqd +lon_0=-66 +lat_0=-25 +ellps=WGS84",
    "+proj=aeqd +lat_0=90 +R=6371000",
    "+proj=aeqd +lat_0=-90 +R=6371000",
    "+proj=laea +lon_0=112 +lat_0=35 +R=6371000",
    "+proj=laea +lon_0=180 +lat_0=67 +ellps=WGS84",
    "+proj=ortho +lat_0=-78 +lon_0=166 +R=6371000",
    "+proj=ortho +lat_0=0 +lon_0=90 +ellps=WGS84",
    "+proj=moll +lon_0=180 +R=6371000",
    "+proj=tmerc +lon_0=-70 +R=6371000",
    "+proj=lcc +lat_1=-30 +lat_2=-60 +lon_0=140 +ellps=WGS84",
]


@pytest.mark.parametrize("definition", HARD)
def test_the_coast_is_stroked_only_where_there_is_coast(definition):
    projection = mapviewer.projection(definition)
    plotter = assert_right(projection)
    coast = plotted_land(plotter).edges()
    lon, lat = plotter.invert(coast.x, coast.y)
    points = shapely.points(lon, lat)[np.isfinite(lon)]
    shore = land().boundary.intersection(shapely.box(-179.999, -89, 179.999, 90))
    shapely.prepare(shore)
    assert len(points) > 0.9 * len(lon) > 100
    assert shapely.dwithin(shore, points, 0.5).all()


@pytest.mark.parametrize("definition", HARD)
@pytest.mark.parametrize(
    "box", [Box(80, -50, -120, 75), Box(-180, -90, 180, -20), Box(0, -10, 360, 90)], ids=str
)
def test_a_box_across_180_or_round_a_pole(definition, box):
    assert_right(mapviewer.projection(definition), box)


@pytest.mark.parametrize("definition", HARD)
def test_zoomed_views_on_the_coast_the_edge_and_the_poles(definition):
    projection = mapviewer.projection(definition)
    plotter = Plotter(projection, fitted(projection, map_bounds(projection)))
    rng = np.random.default_rng(5)
    poles = plotter.points(np.zeros(2), np.array([-90.0, 90.0]))
    targets = [
        *rng.choice(np.vstack(list(plotted_land(plotter).edges())), 3),
        *rng.choice(np.vstack(list(plotter.outline)), 2),
        *np.transpose(poles)[np.isfinite(poles[0])],
    ]
    for x, y in targets:
        resolution = plotter.viewport.resolution / 10 ** rng.uniform(0.4, 3.5)
        view = Viewport(96, 72, plotter.viewport.to_map(x, y), resolution, rng.uniform(0, 360))
        zoomed = Plotter(projection, view)
        assert wrong_pixels(zoomed, plotted_land(zoomed), on_land) == 0, view


@pytest.mark.parametrize("words", ["vandg", "lcc +lat_1=20 +lat_2=30", "moll", "eck4"])
def test_a_pole_of_infinite_scale_is_no_hole_in_the_map(words):
    projection = mapviewer.projection(f"+proj={words} +R=6371000")
    plotter = Plotter(projection, Viewport(96, 72, projection.forward(0, 90), 0.1))
    assert len(plotter.surface)
    assert wrong_pixels(plotter, plotted_land(plotter), on_land) == 0


@pytest.mark.parametrize("detail", ["50m", "10m"])
def test_the_finer_coastlines(detail):
    projection = mapviewer.projection("+proj=laea +lon_0=170 +lat_0=60 +ellps=WGS84")
    plotter = Plotter(projection, Viewport(200, 150, (500e3, 700e3), 5000))
    areas = plotted_land(plotter, detail)
    assert wrong_pixels(plotter, areas, lambda lon, lat: on_land(lon, lat, detail)) == 0
    assert 100 < len(areas.x) < len(natural_earth.shapes("land", detail).paths.x) / 20


def test_the_test_sees_a_wrong_picture():
    drawn = mapviewer.projection("+proj=moll +R=6371000")
    plotter = Plotter(drawn, fitted(drawn, map_bounds(drawn)))
    assert wrong_pixels(plotter, plotted_land(plotter), lambda lon, lat: on_land(-lon, lat)) > 500
