"""Random use of the real window. MONKEY_STEPS and MONKEY_SEED set a longer or another run."""

import os
import random

import numpy as np
from PySide6.QtCore import QEvent, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from mapviewer.cartography.presets import presets
from mapviewer.projections.catalogue import entries
from mapviewer.ui.panel.parameter_controls import NumberControl
from mapviewer.ui.widgets.choice import Choice
from tests.cartography.pictures import on_land
from tests.ui import hands

STEPS = int(os.environ.get("MONKEY_STEPS", "40"))
SEED = int(os.environ.get("MONKEY_SEED", "1"))

EXTREMES = ["0", "90", "-90", "89.999999", "180", "-180", "1e-9", "1e9", "-1", "0.5", "45", "", "x"]
PLACES = ["90N 0E", "90S 0E", "0 180", "0 0", "x=0 y=0", "x=1e30 y=0", "18T XK 27103 84335", "?"]
DEFINITIONS = [
    "EPSG:2263",
    "EPSG:2053",
    "EPSG:27572",
    "IAU_2015:49910",
    "+proj=aeqd +R=1",
    "+proj=",
]
KEYS = [Qt.Key.Key_Left, Qt.Key.Key_Up, Qt.Key.Key_Return, Qt.Key.Key_Escape]
COMMANDS = [
    "Undo",
    "Undo",
    "Redo",
    "Fit",
    "Whole map",
    "Zoom in",
    "Pan",
    "Turn globe",
    "Copy position",
]


class Monkey:
    """Each method whose name starts with `do_` is one step."""

    def __init__(self, window, folder):
        self.window, self.path = window, folder / "monkey.mapview"
        self.panel, self.canvas = window.panel, window.canvas.viewport()
        self.random = random.Random(SEED)
        self.pick = self.random.choice

    def point(self):
        return self.random.uniform(0, self.canvas.width()), self.random.uniform(
            0, self.canvas.height()
        )

    def number(self):
        controls = self.panel.parameters.controls.values()
        return self.pick([each for each in controls if isinstance(each, NumberControl)] or [None])

    def do_projection(self):
        self.panel.projections.chosen.emit(self.pick(entries()))

    def do_definition(self):
        hands.enter(self.panel.definition.edit, self.pick(DEFINITIONS))

    def do_preset(self):
        self.window.model.open_spec(self.pick(presets()).spec, "Preset")

    def do_choice(self):
        choice = self.pick(self.panel.findChildren(Choice))
        choice.setCurrentIndex(self.random.randrange(choice.count()))

    def do_type(self):
        if control := self.number():
            hands.enter(control.field, self.pick(EXTREMES))

    def do_slide(self):
        if (control := self.number()) and (slider := control.slider):
            slider.setSliderDown(True)
            for _ in range(2):
                slider.setValue(self.random.randint(slider.minimum(), slider.maximum()))
                self.window.canvas.grab()
            slider.setSliderDown(False)

    def do_layer(self):
        self.pick(list(self.panel.layers.boxes.values())).click()

    def do_zoom(self):
        hands.wheel(self.canvas, self.point(), self.pick([-60, -5, -1, 1, 3, 10, 60]))

    def do_drag(self):
        hands.drag(self.canvas, self.point(), self.point(), self.point())

    def do_click(self):
        hands.hover(self.canvas, self.point())
        hands.drag(self.canvas, self.point())

    def do_key(self):
        QTest.keyClick(self.window.canvas, self.pick(KEYS))

    def do_inspect(self):
        inspector = self.window.inspector
        hands.enter(inspector.go_to, self.pick(PLACES))
        self.pick([inspector.show_working, inspector.add, inspector.unpin]).click()

    def do_command(self):
        hands.command(self.window, self.pick(COMMANDS))

    def do_save_and_open(self):
        spec = self.window.model.spec
        self.window.document.save(self.path)
        self.window.files.take(self.path)
        assert self.window.model.spec == spec


def check_picture(window):
    """Pixels of the land's or the ocean's own colour lie on the map, and on land or at sea."""
    model, image = window.model, window.canvas.renderer.frame.image
    spec = model.spec
    x, y = np.mgrid[5 : image.width() : 23, 5 : image.height() : 23].reshape(2, -1)
    colours = np.array(
        [image.pixelColor(*at).name() for at in zip(x.tolist(), y.tolist(), strict=True)]
    )
    land, ocean = (colours == spec.style.colour(layer) for layer in ("land", "ocean"))
    ocean &= spec.style.colour("ocean") != spec.style.background
    lon, lat = model.plotter.invert(x + 0.5, y + 0.5)
    wrong = (land | ocean) & np.isnan(lon)
    coarse = model.plotter.degrees_per_unit > 0.1
    if coarse and "land" in spec.layers and model.projection.body.is_earth:
        wrong |= np.where(on_land(lon, lat), ocean, land)
    # The oracle's coast is the coarsest and has no lakes, so a few pixels differ.
    assert wrong.mean() < 0.05


def test_random_use_raises_nothing_and_shows_the_right_map(window, qtbot, messages, tmp_path):
    monkey = Monkey(window, tmp_path)
    moves = [name for name in dir(monkey) if name.startswith("do_")]
    for step in range(STEPS):
        move = monkey.pick(moves)
        print(step, move, window.model.spec.definition, window.model.viewport)
        with qtbot.captureExceptions() as raised:
            getattr(monkey, move)()
            window.canvas.grab()
            if step % 5 == 0:
                hands.finish(window, qtbot)
                check_picture(window)
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        assert not raised
        assert not messages()
        assert not window.model.moving
        assert window.panel.parameters.name.text() == window.model.projection.name
