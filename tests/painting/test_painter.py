from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import shapely
from scipy.ndimage import center_of_mass

from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.scene import Areas, Dots, Lines, Picture, Text, Texts
from mapviewer.cartography.spec.style import Font, Stroke
from mapviewer.cartography.viewport import Rect
from mapviewer.painting.raster import scene_image, scene_strips
from tests.painting.scenes import frame, ink, pixels, scene_of, square

BLACK = "#000000"
QUALITIES = ["draft", "screen", "exact"]


def painted(*items, quality="exact", **options):
    scene = scene_of(*items, draft=quality == "draft", **options)
    return pixels(scene_image(scene, exact=quality == "exact"))


def everything():
    turn = np.linspace(0, 2 * np.pi, 400)
    flower = Paths.rows(
        [100 + (60 + 9 * np.sin(9 * turn)) * np.cos(turn)], [75 + 70 * np.sin(turn)]
    )
    return [
        Picture(np.full((2, 2, 4), 200, np.uint8), Rect(0, 0, 50, 140)),
        Areas("land", flower, "#00aa00"),
        Lines("coast", flower, Stroke("#0000ff80", 2.5)),
        Lines("special", frame(), Stroke(BLACK, 0.2, (6, 3))),
        Dots("point", np.array([30.0, np.nan]), np.array([32.0, np.nan]), "#ff0000", rim=BLACK),
        Texts("label", [Text("45°N", 100, 64, angle=70, halo=True)], Font(), BLACK),
    ]


@pytest.mark.parametrize("quality", QUALITIES)
def test_a_ring_against_its_shell_is_a_hole_and_one_with_it_is_not(quality):
    both_ways = Paths.joined([frame(), Paths.of([square(25, 25, 10)])])
    assert ink(painted(Areas("land", both_ways, BLACK), quality=quality)).sum() == 100**2 - 40**2


@pytest.mark.parametrize("quality", QUALITIES)
@pytest.mark.parametrize("density", [1, 2, 3.125])
@pytest.mark.parametrize("width", [0.5, 1, 1.4, 5])
def test_a_line_has_its_width_at_any_density(quality, density, width):
    line = Lines("coast", Paths.of([[(20, 70.3), (180, 74)]]), Stroke(BLACK, width))
    area = ink(painted(line, quality=quality, density=density)).sum() / density**2
    is_hairline = quality == "draft" and 1 < width * density <= 1.5
    assert area / 160 == pytest.approx(1 / density if is_hairline else width, rel=0.03)


def test_an_exported_hairline_is_as_heavy_on_the_diagonal():
    line = Lines("coast", Paths.of([[(20, 20), (120, 120)]]), Stroke(BLACK, 0.7))
    assert ink(painted(line)).sum() == pytest.approx(0.7 * 100 * 2**0.5, rel=0.03)


@pytest.mark.parametrize("quality", QUALITIES)
@pytest.mark.parametrize("width", [0.4, 4])
def test_dashes_are_in_page_units(quality, width):
    line = Lines("special", Paths.of([[(0, 70.5), (200, 70.5)]]), Stroke(BLACK, width, (15, 5)))
    row = ink(painted(line, quality=quality, density=2))[141] > 0.25
    assert row[10::40].all() and not row[35::40].any()


@pytest.mark.parametrize("density", [1, 2, 1.25])
def test_a_drafts_fill_of_many_vertices_takes_the_pixels_that_it_holds(density):
    turn = np.linspace(0, 2 * np.pi, 2000)
    ring = 100 + 75j + (70 + 15 * np.sin(40 * turn)) * np.exp(1j * turn)
    areas = Areas("land", Paths.rows([ring.real], [ring.imag]), "#00000080")
    picture = ink(painted(areas, quality="draft", density=density))
    y, x = (np.indices(picture.shape) + 0.5) / density
    inside = shapely.contains_xy(shapely.Polygon(np.column_stack([ring.real, ring.imag])), x, y)
    edge = shapely.LineString(np.column_stack([ring.real, ring.imag]))
    wrong = np.abs(picture - inside * 128 / 255) > 0.003
    assert shapely.dwithin(edge, shapely.points(x[wrong], y[wrong]), 0.002).all()


@pytest.mark.parametrize("anchor", ["start", "middle", "end"])
@pytest.mark.parametrize("angle", [0, 35, -90])
def test_a_drafts_text_stands_where_the_finished_one_does(anchor, angle):
    texts = Texts("label", [Text("120°W", 100, 75, anchor, angle)], Font(), BLACK)
    draft, exact = (ink(painted(texts, quality=each, density=2)) for each in ("draft", "exact"))
    assert draft.sum() == pytest.approx(exact.sum(), rel=0.03)
    assert center_of_mass(draft) == pytest.approx(center_of_mass(exact), abs=1)


def test_an_exported_fill_has_smooth_edges():
    triangle = Areas("land", Paths.of([[(0, 0), (200, 0), (0, 7), (0, 0)]]), BLACK)
    depth = ink(painted(triangle)).sum(axis=0)
    assert depth == pytest.approx(7 * (1 - (np.arange(200) + 0.5) / 200), abs=0.03)


def test_alpha_comes_last_in_a_colour_and_the_background_may_be_clear():
    picture = painted(Areas("land", frame(), "#ff000080"), background=None)
    assert picture[30, 30].tolist() == [255, 0, 0, 128]
    assert picture[70, 70, 3] == 0


@pytest.mark.parametrize("quality", QUALITIES)
@pytest.mark.parametrize("density", [1, 3])
@pytest.mark.parametrize(("anchor", "share"), [("start", 0), ("middle", 0.5), ("end", 1)])
def test_text_hangs_from_its_anchor_at_half_the_capitals(quality, density, anchor, share):
    texts = Texts("label", [Text("HHHH", 100, 75, anchor)], Font(size=20.5), BLACK)
    rows, columns = np.nonzero(ink(painted(texts, quality=quality, density=density)) > 0.4)
    left, right = columns.min() / density, (columns.max() + 1) / density
    top, bottom = rows.min() / density, (rows.max() + 1) / density
    assert left + share * (right - left) == pytest.approx(100, abs=2.5)
    assert (top + bottom) / 2 == pytest.approx(75, abs=1)
    assert bottom - top == pytest.approx(0.72 * 20.5, abs=1.2)


@pytest.mark.parametrize("quality", QUALITIES)
def test_text_turns_clockwise_and_its_halo_covers_the_map(quality):
    text = Text("HHHH", 100, 20, "start", angle=90, halo=True)
    picture = painted(
        Texts("label", [text], Font(size=20), BLACK), background=BLACK, quality=quality
    )
    rows, columns = np.nonzero(ink(picture) < 0.5)
    assert rows.min() > 15 and rows.max() > 70
    assert np.abs(columns - 100).max() < 13


def test_a_picture_is_stretched_and_clipped():
    rgba = np.array([[[255, 0, 0, 255], [0, 0, 255, 255]]], np.uint8)
    picture = painted(Picture(rgba, Rect(0, 0, 140, 150), smooth=False, clip=frame()))[..., :3]
    assert picture[30, 30].tolist() == [255, 0, 0]
    assert picture[30, 110].tolist() == [0, 0, 255]
    assert (picture[70, 70] == 255).all() and (picture[5, 5] == 255).all()


@pytest.mark.parametrize("quality", QUALITIES)
def test_empty_items_paint_nothing(quality):
    nothing = Paths.of([])
    items = Areas("land", nothing, BLACK), Lines("coast", nothing, Stroke(BLACK, 2))
    assert ink(painted(*items, quality=quality)).sum() == 0


def test_strips_join_into_the_whole_picture():
    scene = scene_of(*everything(), density=4)
    strips = [pixels(strip) for strip in scene_strips(scene)]
    assert len(strips) > 3
    assert np.abs(np.vstack(strips) - pixels(scene_image(scene, exact=True))).max() <= 8


def test_a_worker_thread_paints_the_same(qapp):
    scene = scene_of(*everything())
    with ThreadPoolExecutor(1) as worker:
        assert worker.submit(scene_image, scene).result() == scene_image(scene)
