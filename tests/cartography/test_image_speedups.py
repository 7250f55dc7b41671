"""The mesh, the blending of words and what is kept between drafts, against plain exact work."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.ndimage import map_coordinates

from mapviewer.cartography import kept
from mapviewer.cartography.compose import build_scene
from mapviewer.cartography.geometry.plotter import Plotter
from mapviewer.cartography.layers.kind import Context
from mapviewer.cartography.layers.sources import mesh
from mapviewer.cartography.layers.sources.image_sampling import Sampler
from mapviewer.cartography.layers.sources.linked import Linked, Raster
from mapviewer.cartography.layers.sources.page_field import PageField
from mapviewer.cartography.layers.sources.page_pixels import PagePixels, covered
from mapviewer.cartography.layers.sources.pixel_grid import PixelGrid, kept_places
from mapviewer.cartography.page_layout import fit_viewport
from mapviewer.cartography.spec.links import ImageLink
from mapviewer.cartography.spec.map_spec import MapSpec
from mapviewer.cartography.spec.style import Style
from mapviewer.geodesy.body import Body
from mapviewer.geodesy.box import Box
from mapviewer.painting.raster import scene_image

GLOBE = ImageLink(Path("globe.png"))


def plotter_of(definition, extent=None, draft=False, size=(640, 420)):
    spec = MapSpec(definition, extent)
    return Plotter(spec.projection, fit_viewport(spec, *size, 1, None), extent, draft)


def misses_in_pixels(plotter):
    """How far from each pixel its place is drawn, and whether the same pixels are on the map."""
    sampler, rect = Sampler(GLOBE, (360, 180), plotter.projection.body), covered(plotter)
    page = PagePixels(plotter, rect, sampler, lambda lon, lat: (lon, lat))
    u, v = np.concatenate([block[2:] for block in page.blocks()], axis=1)
    x, y = np.meshgrid(
        np.arange(rect.left, rect.right) + 0.5, np.arange(rect.top, rect.bottom) + 0.5
    )
    lon, lat = plotter.invert(x, y)
    moved = np.hypot((u - lon) % 360 - 180, 90 - v - lat) > 1e-9
    drawn = plotter.points(u[moved] - 180, 90 - v[moved])
    misses = np.hypot(drawn[0] - x[moved], drawn[1] - y[moved])
    return misses, np.isfinite(u) != np.isfinite(lon)


@pytest.mark.parametrize(
    ("definition", "extent"),
    [
        ("ortho +lat_0=70 +lon_0=170", None),  # a rim, a pole and the image's seam
        ("laea +lat_0=-35 +lon_0=20", None),  # an antipode
        ("igh +lon_0=30", None),  # slits that narrow to nothing
        ("waterman", None),  # folds and cuts
        ("healpix", None),
        ("robin +lon_0=100", None),  # the knots of a table
        ("ob_tran +o_proj=moll +o_lat_p=40", None),
        ("lcc +lat_1=50 +lat_2=70", Box(100, 40, -110, 88)),
    ],
)
def test_the_mesh_is_within_an_eighth_of_a_pixel(definition, extent):
    misses, differing = misses_in_pixels(plotter_of(f"+proj={definition} +R=6371000", extent))
    assert len(misses) > 500  # so many were interpolated
    assert misses.max() < 0.125
    assert not differing.any()


@pytest.mark.parametrize("size", [0.01, 0.04, 0.15, 0.5])
@pytest.mark.parametrize("flaw", [np.abs, lambda across: across > 0], ids=["fold", "step"])
def test_no_fold_or_step_slips_between_the_nodes(flaw, size):
    def function(column, row):
        return column + size * flaw(column - 0.31 * row - 20.3), row + 0.0

    everywhere = np.ones((200, 100), bool)
    exact = function(*np.meshgrid(np.arange(100), np.arange(200)))
    assert np.abs(mesh.interpolated(function, everywhere, everywhere, 32) - exact).max() < 0.125


def test_a_smooth_function_is_asked_only_at_the_nodes():
    asked = []

    def function(column, row):
        asked.append(len(row))
        return np.exp(column / 500), np.sin(row / 300)

    mesh.interpolated(function, *np.ones((2, 64, 96), bool), 32)
    assert sum(asked) == 9 * 13


@pytest.mark.parametrize("bands", [1, 2, 3, 4])
def test_blending_agrees_with_scipy(bands):
    random = np.random.default_rng(bands)
    pixels = random.integers(0, 256, (20, 30, bands), np.uint8)
    alpha = np.full((20, 30), 255.0)
    if bands % 2 == 0:
        pixels[..., -1] = alpha = np.where(np.arange(30) < 12, 90.0, alpha)
    u, v = random.uniform(0, 30, 20_000), random.uniform(0, 20, 20_000)
    sampler = Sampler(replace(GLOBE, world=(1, 0, 0, -1, 0, 0)), (30, 20), Body(1.0))
    rgba = sampler.colours(pixels, u, v).view(np.uint8).reshape(-1, 4)

    def at(band):
        return map_coordinates(band, [v - 0.5, u - 0.5], order=1, mode="nearest")

    rgb = [at(pixels[..., band if bands > 2 else 0] * alpha) / at(alpha) for band in range(3)]
    errors = rgba - np.column_stack([*rgb, at(alpha)])
    # Half a level for rounding, and the rest for positions in 256ths of a pixel, on pure noise.
    assert np.abs(errors).max() < 2
    assert abs(errors.mean()) < 0.02


@pytest.mark.parametrize("bands", [1, 3])
def test_a_texture_agrees_with_scipy_across_the_seam(bands):
    random = np.random.default_rng(bands)
    pixels = random.integers(0, 256, (20, 40, bands), np.uint8)
    u, v = random.uniform(0, 40, 20_000), random.uniform(0.5, 19.5, 20_000)
    sampler = Sampler(GLOBE, (40, 20), Body(1.0))
    rgba = sampler.colours(sampler.texture(pixels), u, v).view(np.uint8).reshape(-1, 4)
    rgb = [
        map_coordinates(band.astype(float), [v - 0.5, u - 0.5], order=1, mode="grid-wrap")
        for band in np.broadcast_to(pixels, (20, 40, 3)).transpose(2, 0, 1)
    ]
    errors = rgba - np.column_stack([*rgb, np.full(len(u), 255)])
    assert np.abs(errors).max() < 2
    assert abs(errors.mean()) < 0.02


@pytest.mark.parametrize(
    ("world", "alpha", "hides"),
    [(None, 255, True), (None, 128, False), ((0.5, 0, 0, -0.5, 0, 0), 255, False)],
    ids=["opaque", "translucent", "partial"],
)
def test_a_draft_shows_the_land_wherever_an_image_lets_it_through(world, alpha, hides):
    spec = MapSpec("+proj=moll +R=6371000", image=replace(GLOBE, world=world))
    spec = replace(spec, layers=frozenset({"ocean", "land"}))
    linked = Linked(image=Raster.of(np.full((90, 180, 4), (200, 0, 0, alpha), np.uint8)))
    viewport = fit_viewport(spec, 640, 420, 1, None)
    draft, finished = (build_scene(spec, viewport, linked, draft=each) for each in (True, False))
    assert draft.layers[-1].items[0].hides == hides
    for place in (100, 50), (-60, -10), (-30, 20):  # Mongolia, Brazil and the Atlantic
        x, y = map(int, viewport.to_page(*spec.projection.forward(*place)))
        assert scene_image(draft).pixel(x, y) == scene_image(finished).pixel(x, y)


@pytest.mark.parametrize("theme", ["atlas", "night"])
def test_a_draft_of_the_relief_has_the_colours_of_the_finished_one(theme):
    spec = MapSpec("+proj=moll +lon_0=70 +R=6371000", layers=frozenset({"land", "relief"}))
    spec = replace(spec, style=Style(theme))
    viewport = fit_viewport(spec, 240, 130, 1, None)  # so small that a draft has every pixel
    draft, finished = (
        build_scene(spec, viewport, draft=each).layers[-1].items[0].rgba.astype(int)
        for each in (True, False)
    )
    assert np.percentile(np.abs(draft - finished).max(axis=2), 90) <= 1


@pytest.mark.parametrize("extent", [None, Box(150, -40, -60, 70)])
@pytest.mark.parametrize(
    "definition",
    ["ortho +R=1", "ortho +ellps=WGS84", "wintri +R=1", "igh +R=1", "tmerc +ellps=WGS84"],
)
def test_a_draft_finds_its_places_however_the_globe_has_turned(definition, extent):
    first = plotter_of(f"+proj={definition}", draft=True)
    grid = PixelGrid(first.viewport.page, 160, 105)  # each is 4 page units wide
    x, y = np.meshgrid(*grid.to_page(np.arange(160), np.arange(105)))
    for centre in (-170, 0), (140, 0), (140, 35), (-100, -20):
        plotter = Plotter(first.projection.centred_on(*centre), first.viewport, extent, True)
        lon, lat = kept_places(plotter, grid)
        shown = np.isfinite(plotter.invert(x, y)[0])
        assert np.count_nonzero(np.isfinite(lon) != shown) <= (2 if extent else 0)
        drawn_x, drawn_y = first.viewport.to_page(*plotter.projection.forward(lon, lat))
        assert np.hypot(drawn_x - x, drawn_y - y)[np.isfinite(lon)].max(initial=0) < 0.125


@pytest.mark.parametrize(
    ("body", "quantity", "extent", "is_kept"),
    [
        ("+R=6371000", "scale", None, True),
        ("+R=6371000", "convergence", None, False),
        ("+a=6e6 +f=0.1", "scale", None, False),
        ("+R=6371000", "scale", Box(0, 0, 60, 60), False),
    ],
)
def test_the_field_is_kept_only_where_turning_leaves_it_alone(body, quantity, extent, is_kept):
    first, fields = plotter_of(f"+proj=ortho {body}", draft=True), []
    for centre in (10, 20), (50, 60):
        projection = first.projection.centred_on(*centre)
        spec = MapSpec(projection.definition, extent)
        spec = replace(spec, distortion=replace(spec.distortion, quantity=quantity))
        plotter = Plotter(projection, first.viewport, extent, True)
        fields.append(field := PageField.sampled(Context(spec, plotter, Linked())))
        exact = projection.distortion(*plotter.invert(*np.meshgrid(field.x, field.y)))
        np.testing.assert_allclose(field.values, field.figure.of(exact), atol=1e-6)
    assert (fields[0] is fields[1]) == is_kept


def test_kept_isolines_follow_the_style():
    spec = MapSpec("+proj=moll +R=1", layers=frozenset({"isolines"}))
    viewport = fit_viewport(spec, 640, 420, 1, None)
    font = replace(spec.style.font, size=2 * spec.style.font.size)
    turned = replace(
        spec, definition="+proj=moll +R=1 +lon_0=40", style=replace(spec.style, font=font)
    )
    build_scene(spec, viewport, draft=True)
    lines, labels = build_scene(turned, viewport, draft=True).layers[0].items
    kept.forget()
    fresh_lines, fresh_labels = build_scene(turned, viewport, draft=True).layers[0].items
    assert labels.texts
    assert labels.texts == fresh_labels.texts
    assert np.array_equal(lines.paths.x, fresh_lines.paths.x)


@pytest.mark.parametrize("density", [1, 1.5])
def test_the_kept_wash_is_painted_where_a_fresh_one_is(density):
    spec = MapSpec("+proj=moll +R=1", layers=frozenset({"wash"}))
    scene = build_scene(spec, fit_viewport(spec, 640, 420, density, None), draft=True)
    layer = scene.layers[0]
    fresh = replace(layer, items=[replace(layer.items[0], lasts=False)])
    images = [scene_image(replace(scene, layers=[each])) for each in (layer, fresh)]
    ours, theirs = (np.array(image.constBits(), int) for image in images)
    assert np.ptp(theirs) > 100
    assert np.abs(ours - theirs).max() < 8
