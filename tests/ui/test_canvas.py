import math

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QColor

from mapviewer.cartography.geometry.plotter import Plotter
from mapviewer.cartography.layers.marks import Mark
from mapviewer.cartography.layers.registry import theme_pens
from mapviewer.cartography.scene import Scene
from mapviewer.cartography.spec.options import GraticuleOptions
from mapviewer.cartography.spec.picture_frame import PictureFrame
from mapviewer.geodesy.box import Box
from mapviewer.model import renderer
from mapviewer.model.jobs import Cancelled
from mapviewer.model.renderer import Order, draw
from tests.painting.scenes import pixels
from tests.ui import hands
from tests.ui.hands import command, drag, enter, finish, mercator, on_page, wheel

SAHARA, MID_ATLANTIC = (8, 23), (-38, 23)


def colour_at(window, image, x, y):
    return image.pixelColor(*map(int, on_page(window, x, y))).name()


def test_a_parameter_goes_from_its_control_to_the_pixels(window, qtbot):
    style = window.model.spec.style
    assert colour_at(window, finish(window, qtbot), *mercator(*SAHARA)) == style.colour(
        theme_pens()["land"]
    )
    enter(window.panel.parameters.controls["lon_0"].field, "46°W")
    assert window.model.projection.values["lon_0"] == -46
    assert colour_at(window, finish(window, qtbot), *mercator(*SAHARA)) == style.colour(
        theme_pens()["ocean"]
    )


def test_changes_between_two_frames_are_drawn_once_as_a_draft(window, qtbot, monkeypatch):
    finish(window, qtbot)
    drawn, draw = [], renderer.draw
    monkeypatch.setattr(renderer, "draw", lambda *a, **k: drawn.append(a[1]) or draw(*a, **k))
    window.model.begin_gesture()
    for lon in range(10, 15):
        window.model.change("Turn", definition=f"+proj=merc +lon_0={lon}")
    window.canvas.grab()
    assert drawn == [True]
    assert window.canvas.renderer.rendering.order.spec.definition.endswith("14")
    window.model.end_gesture()
    finish(window, qtbot)
    assert drawn == [True, False]


def test_a_draft_painted_straight_onto_the_canvas_is_its_image(window, qtbot):
    finish(window, qtbot)
    window.model.begin_gesture()
    window.model.change("Turn", definition="+proj=ortho +lat_0=20 +lon_0=30")
    canvas, whole = window.canvas, window.grab().toImage()
    shown = whole.copy(QRect(canvas.mapTo(window, QPoint()), canvas.size()))
    rendering = canvas.renderer.rendering
    assert isinstance(rendering.picture, Scene)
    assert np.abs(pixels(shown) - pixels(rendering.image)).max() <= 2


def test_hovering_pinning_and_marks_reuse_the_picture(window, qtbot):
    before, rendering = finish(window, qtbot), window.canvas.renderer.rendering
    hands.hover(window.canvas.viewport(), (200, 200))
    drag(window.canvas.viewport(), (300, 300))
    window.model.set_marks("test", [Mark(lon=[8], lat=[23], colour="#00ff00")])
    after = finish(window, qtbot)
    assert window.canvas.renderer.rendering is rendering
    assert colour_at(window, after, *mercator(*SAHARA)) == "#00ff00"
    assert after.pixelColor(307, 300) != before.pixelColor(307, 300)
    assert after.pixelColor(307, 300).hue() == pytest.approx(QColor("#d81b3c").hue(), abs=10)


def test_a_slow_map_is_drafted_on_a_worker(window, qtbot, threaded, monkeypatch):
    finish(window, qtbot)
    monkeypatch.setattr(renderer, "is_slow", lambda spec: True)
    rendering = window.canvas.renderer.rendering
    window.model.zoom(2)
    window.canvas.grab()
    assert window.canvas.renderer.rendering is rendering
    finish(window, qtbot)
    assert window.canvas.renderer.rendering.order.viewport == window.model.viewport


@pytest.mark.parametrize(("limit", "is_at_once"), [(math.inf, True), (0, False)])
def test_a_slow_map_whose_draft_proves_quick_needs_no_worker(
    window, qtbot, threaded, monkeypatch, limit, is_at_once
):
    finish(window, qtbot)
    monkeypatch.setattr(renderer, "is_slow", lambda spec: True)
    monkeypatch.setattr(renderer, "_QUICK_SECONDS", limit)
    monkeypatch.setattr(renderer, "HELD_REST_MS", 60_000)

    def is_drawn():
        window.canvas.grab()
        return window.canvas.renderer.rendering.order.spec == window.model.spec

    window.model.begin_gesture()
    window.model.change("Turn", definition="+proj=merc +lon_0=10")
    assert not is_drawn()
    qtbot.waitUntil(is_drawn)
    window.model.change("Turn", definition="+proj=merc +lon_0=20")
    assert is_drawn() == is_at_once
    qtbot.waitUntil(is_drawn)
    window.model.change("Add a layer", layers=window.model.spec.layers | {"tissot"})
    assert not is_drawn()


def test_the_last_image_of_a_slow_map_follows_a_pan(window, qtbot, threaded, monkeypatch):
    before = finish(window, qtbot)
    monkeypatch.setattr(renderer, "is_slow", lambda spec: True)
    window.model.set_view(window.model.view.panned(60, 40))
    after = window.canvas.grab().toImage()
    assert window.canvas.renderer.rendering.order.viewport != window.model.viewport
    assert after.copy(260, 240, 200, 200) == before.copy(200, 200, 200, 200)


def test_dragging_pans_and_is_neither_a_click_nor_a_step_of_undo(window):
    x, y = on_page(window, *mercator(*SAHARA))
    drag(window.canvas.viewport(), (200, 200), (220, 230), (260, 170))
    assert on_page(window, *mercator(*SAHARA)) == pytest.approx((x + 60, y - 30))
    assert window.model.pinned is None
    assert not window.model.history.past


def test_the_wheel_zooms_at_the_pointer_and_one_key_fits(window, qtbot):
    fitted, at = window.model.viewport, on_page(window, *mercator(*SAHARA))
    wheel(window.canvas.viewport(), at, 3)
    assert window.model.viewport.resolution == pytest.approx(fitted.resolution / 1.3**3)
    assert on_page(window, *mercator(*SAHARA)) == pytest.approx(at)
    qtbot.keyClick(window.canvas, Qt.Key.Key_F)
    assert window.model.viewport == fitted


@pytest.mark.parametrize("notches", [-200, 200])
def test_zoom_has_limits_at_which_the_map_still_draws(window, qtbot, notches):
    wheel(window.canvas.viewport(), (300, 300), notches)
    limit = window.model.viewport.resolution
    wheel(window.canvas.viewport(), (300, 300), notches)
    assert window.model.viewport.resolution == pytest.approx(limit)
    finish(window, qtbot)
    assert not window.canvas.banner.isVisible()


@pytest.mark.parametrize("definition", ["+proj=ortho +lat_0=40", "+proj=laea +lat_0=90"])
def test_turning_keeps_the_place_under_the_pointer_in_one_step(start, definition):
    window = start(definition)
    command(window, "Turn globe")
    place = window.model.position_at(300, 380)
    drag(window.canvas.viewport(), (300, 380), *[(300 + 10 * n, 380 - 4 * n) for n in range(1, 9)])
    assert on_page(window, *window.model.projection.forward(*place)) == pytest.approx(
        (380, 348), abs=1.5
    )
    window.model.undo()
    assert window.model.spec.definition == definition


def test_a_sideways_shift_drag_turns_a_world_map_without_tilting_it(start):
    window = start("+proj=moll")
    shift = Qt.KeyboardModifier.ShiftModifier
    drag(window.canvas.viewport(), (300, 300), (330, 305), (360, 310), keys=shift)
    assert window.model.projection.form.proj == "moll"
    assert window.model.projection.values["lon_0"] < -20


def test_a_fitted_view_is_fitted_again_to_another_projection(window):
    window.model.change("Globe", definition="+proj=ortho +R=1")
    viewport = window.model.viewport
    assert 0.75 < 2 / viewport.resolution / min(viewport.width, viewport.height) < 1


def test_a_zoomed_view_keeps_its_place_and_ground_scale(window):
    window.model.zoom(20, on_page(window, *mercator(10, 60)))
    middle = window.model.viewport.width / 2, window.model.viewport.height / 2
    place, resolution = window.model.position_at(*middle), window.model.viewport.resolution
    window.model.change("Other", definition="+proj=sinu +R=6371000 +units=km +x_0=5000000")
    assert window.model.position_at(*middle) == pytest.approx(place)
    ground = resolution * math.cos(math.radians(place[1])) / 1000
    assert window.model.viewport.resolution == pytest.approx(ground)


def test_a_place_that_the_new_map_hides_gives_way_to_the_whole_map(window):
    window.model.zoom(20, on_page(window, *mercator(*SAHARA)))
    window.model.change("Far side", definition="+proj=ortho +lon_0=180")
    assert window.model.view.fitted


def test_a_south_oriented_grid_has_north_up(start, qtbot):
    window = start("+proj=merc +R=6371000 +axis=wsu")
    x, y = mercator(*SAHARA)
    assert colour_at(window, finish(window, qtbot), -x, -y) == window.model.spec.style.colour(
        theme_pens()["land"]
    )
    middle = window.model.viewport.width / 2, window.model.viewport.height / 2
    assert min(window.model.position_at(middle[0] + 50, middle[1] - 50)) > 0


def test_a_picture_frame_turns_the_map_and_the_hand_follows(window):
    window.model.change("Frame", extent=PictureFrame(50, 200.5, 150.5, 90, 400, 300))
    x, y = on_page(window, 0, 0)
    lon, lat = window.model.position_at(x + 50, y)
    assert lon == pytest.approx(0, abs=1e-9)
    assert lat > 5
    drag(window.canvas.viewport(), (100, 100), (130, 110))
    wheel(window.canvas.viewport(), (x + 30, y + 10), 2)
    assert on_page(window, 0, 0) == pytest.approx((x + 30, y + 10))


def test_keys_pin_move_the_pin_and_take_it_away(window, qtbot):
    qtbot.keyClick(window.canvas, Qt.Key.Key_Return)
    x, y = window.model.pin_on_page()
    qtbot.keyClick(window.canvas, Qt.Key.Key_Right)
    qtbot.keyClick(window.canvas, Qt.Key.Key_Up, Qt.KeyboardModifier.ShiftModifier)
    assert window.model.pin_on_page() == pytest.approx((x + 1, y - 10))
    qtbot.keyClick(window.canvas, Qt.Key.Key_Escape)
    assert window.model.pinned is None


def test_too_fine_a_graticule_leaves_a_map_on_screen(window, qtbot):
    window.model.change("Step", graticule=GraticuleOptions(1 / 3600, 1 / 3600))
    image = finish(window, qtbot)
    assert colour_at(window, image, *mercator(*MID_ATLANTIC)) == window.model.spec.style.colour(
        theme_pens()["ocean"]
    )


def test_an_extent_off_the_new_map_refuses_the_change(window):
    window.model.change("Extent", extent=Box(0, 40, 20, 60))
    before = window.model.spec
    window.panel.definition.enter("+proj=ortho +lon_0=180 +lat_0=-50")
    assert window.model.spec == before
    assert "extent" in window.panel.definition.error.text()


def test_an_outdated_picture_is_dropped_between_its_layers(model, monkeypatch):
    built, areas = [], Plotter.areas
    monkeypatch.setattr(Plotter, "areas", lambda *given: built.append(1) or areas(*given))

    def progress(done):
        if built:
            raise Cancelled

    with pytest.raises(Cancelled):
        draw(Order(0, model.spec, model.viewport), False, None, progress)
    assert len(built) == 1  # of land and lakes
