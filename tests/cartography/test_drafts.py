"""The savings that layers make in a draft, against their data or the finished picture."""

import numpy as np
import pytest
import shapely

from mapviewer.cartography.compose import build_scene
from mapviewer.cartography.geometry.shapes import Shapes
from mapviewer.cartography.layers.sources import natural_earth
from mapviewer.cartography.page_layout import fit_viewport
from mapviewer.cartography.spec.map_spec import MapSpec


def strays(paths, lighter):
    """The degrees from every 40th point of the paths to the same path among the lighter ones."""
    lines = np.array([shapely.LineString(line) for line in lighter])
    index = np.arange(0, len(paths.x), 40)
    points = shapely.points(paths.x[index], paths.y[index])
    return shapely.distance(points, lines[paths.path_of(index)])


@pytest.mark.parametrize("cell", [0.5, 2.0])
def test_a_dense_coast_is_drafted_with_fewer_points_and_strays_less(cell):
    coast = natural_earth.shapes("land", "50m").paths
    west, south, east, north = coast.bounds()
    shapes = Shapes(coast.take(np.maximum(east - west, north - south) > cell))
    drafted, thinned = shapes.drafted(cell).paths, shapes.thinned(cell).paths
    ours, theirs = strays(shapes.paths, drafted), strays(shapes.paths, thinned)
    assert len(drafted.x) < 0.55 * len(thinned.x)
    assert ours.max() <= cell / 3 < theirs.max()
    assert ours.mean() < theirs.mean()


def test_a_drafted_coast_keeps_its_cuts():
    land = natural_earth.shapes("land", "50m")
    drafted = land.drafted(0.5).paths

    def cuts(paths):
        first = np.flatnonzero(~paths.ink[:-1] & paths.links)
        return set(zip(paths.y[first], paths.y[first + 1], paths.x[first + 1], strict=True))

    assert len(cuts(drafted)) > 3
    assert cuts(drafted) <= cuts(land.paths)


@pytest.mark.parametrize(
    "definition",
    [
        "+proj=wintri +lon_0=17 +R=6371000",
        "+proj=ortho +lat_0=40 +lon_0=-14 +a=6371000 +f=0.2",
        "+proj=laea +lat_0=-30 +R=6371000",
        "+proj=tmerc +lon_0=8 +axis=wsu +ellps=WGS84",
        "+proj=igh +lon_0=4 +R=6371000",
    ],
)
def test_a_drafts_ellipses_are_the_finished_ones(definition):
    spec = MapSpec(definition, layers=frozenset({"tissot"}))
    viewport = fit_viewport(spec, 1200, 800)
    draft, finished = (
        [shapely.LineString(ring) for ring in scene.layers[0].items[0].paths]
        for scene in (build_scene(spec, viewport, draft=each) for each in (True, False))
    )
    assert len(draft) == len(finished) > 20
    # An eighth of a pixel for the chords, and a little for the differences.
    assert shapely.hausdorff_distance(draft, finished).max() < 0.15
