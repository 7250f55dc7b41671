"""One measurement in the real window, printed as JSON. Its canvas is 1200 × 800."""

import gc
import json
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import psutil
from PySide6.QtCore import QEventLoop
from PySide6.QtWidgets import QApplication

from mapviewer.cartography.geometry.graticule import trace_graticule
from mapviewer.cartography.layers.registry import switches
from mapviewer.cartography.spec.map_spec import MapSpec
from mapviewer.model.jobs import Job
from mapviewer.model.turning import Turn
from mapviewer.projections.catalogue import entries
from mapviewer.ui.main_window import MainWindow
from tests.benchmarks import peers
from tests.benchmarks.loads import LOADS
from tests.benchmarks.maps import CLOSE_VIEWS, LAYERS, OTHER_MAPS, SIZE, WORLD_MAPS, clock

LONGITUDES = range(-177, 180, 3)
TURNS = [range(first, 180, 13) for first in range(-179, -166, 2)]
"""Short drags, which share no longitude.

Two things that are compared take turns, so that they meet the same noise.
"""
LOADED_MAPS = {name: (WORLD_MAPS | OTHER_MAPS)[name] for name in ("orthographic", "Winkel Tripel")}


class Bench:
    def __init__(self):
        self.window = MainWindow()
        self.window.canvas.setFixedSize(*SIZE)
        self.window.start()
        self.window.adjustSize()
        self.model, self.renderer = self.window.model, self.window.canvas.renderer

    def show(self, definition, detail="auto", box=None, **fields):
        self.model.end_gesture()
        self.model.open_spec(
            replace(MapSpec(definition, layers=LAYERS, detail=detail), **fields), ""
        )
        self.model.show_box(box)
        self.settle()

    def settle(self):
        QApplication.processEvents()
        while not self.renderer.finished:
            QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        QApplication.processEvents()

    def frames(self, change, values):
        """Milliseconds from each change to its painted frame, with the hand down."""
        self.model.begin_gesture()
        times = []
        for value in values:
            begun = clock()
            change(value)
            QApplication.processEvents()
            while not self.is_drawn():  # A slow map's draft comes from another thread.
                QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
                QApplication.processEvents()
            times.append(1000 * (clock() - begun))
        return times[2:]

    def is_drawn(self):
        order = self.renderer.rendering.order
        return (order.spec, order.viewport) == (self.model.spec, self.model.viewport)

    def slide(self, longitudes):
        """By the central meridian's slider; a map without one is panned instead."""
        controls = self.window.panel.parameters.controls
        control = controls.get("lon_0") or controls.get("lonc")
        return self.frames(control.slider.setValue if control else self.nudge, longitudes)

    def nudge(self, step):
        self.model.set_view(self.model.view.panned(4 if step % 2 else -3, 1))

    def drag(self):
        times = {}
        for name, definition in WORLD_MAPS.items():
            self.show(definition)
            times[name] = self.slide(LONGITUDES)
        return times

    def skia(self):
        """For each map, our frames and those of d3-geo, with a graticule of the same step."""
        times = {name: ([], []) for name in peers.D3_MAPS}
        with peers.d3_on_skia() as d3_frames:
            for name, (ours, theirs) in times.items():
                self.show((WORLD_MAPS | OTHER_MAPS)[name])
                plotter = self.model.plotter
                step = trace_graticule(plotter, self.model.spec, plotter.visible).parallels.step
                d3_frames(name, LONGITUDES, step=step)  # for its compiler to warm up
                for longitudes in TURNS:
                    ours += self.slide(longitudes)
                    theirs += d3_frames(name, longitudes, step=step)[2:]
        return times

    def turn(self):
        """For each map, frames that are turned and tilted by hand, and those of the slider."""
        times = {name: ([], []) for name in LOADED_MAPS}
        for name, (by_hand, slid) in times.items():
            for longitudes in TURNS:
                self.show(LOADED_MAPS[name])
                slid += self.slide(longitudes)
                by_hand += self.pull(range(50, 300, 7)[: len(longitudes)])
        return times

    def pull(self, distances):
        """Frames of a drag that turns the globe, down and to the right."""
        turn = Turn(self.model, 500, 300)
        return self.frames(lambda far: turn.to(500 + far, 300 + far), distances)

    def loads(self, *names):
        """For each load on each map, its frames and those of the plain map."""
        times = {}
        with tempfile.TemporaryDirectory() as folder:
            for load in names or LOADS:
                fields = LOADS[load](Path(folder))
                for name, definition in LOADED_MAPS.items():
                    times[f"{load}, {name}"] = self.in_turns(definition, definition, **fields)
        if not names:
            times["Waterman's polyhedral map, against Mollweide"] = self.in_turns(
                OTHER_MAPS["Waterman"], WORLD_MAPS["Mollweide"]
            )
        return times

    def in_turns(self, definition, plain, **fields):
        ours, theirs = [], []
        for longitudes in TURNS:
            self.show(definition, **fields)
            ours += self.slide(longitudes)
            self.show(plain)
            theirs += self.slide(longitudes)
        return ours, theirs

    def catalogue(self):
        times = {}
        for entry in entries():
            self.show(entry.example)
            times[entry.id] = self.slide(range(-165, 180, 25))
        return times

    def rest(self):
        times = {name: [] for name in WORLD_MAPS}
        for name, definition in WORLD_MAPS.items():
            self.show(definition, "50m")
            for lon in LONGITUDES[::8]:
                self.slide([lon])
                begun = clock()
                self.model.end_gesture()
                self.settle()
                times[name].append(1000 * (clock() - begun))
        return times

    def pan(self):
        self.show(WORLD_MAPS["orthographic"])
        times = {"world": self.slide(LONGITUDES)}
        for name, (definition, box) in CLOSE_VIEWS.items():
            self.show(definition, "10m", box)
            times[name] = self.frames(self.nudge, range(100))
        return times

    def memory(self):
        """Megabytes after every 500 changes."""
        definition, box = CLOSE_VIEWS["Norway"]
        self.show(definition, "10m", box)
        self.model.change("", layers=LAYERS | {"lakes", "borders"})
        sizes = []
        for round_ in range(10):
            for step in range(10):
                self.slide([(10 * round_ + step + i) % 30 for i in range(50)])
                self.model.end_gesture()
                self.settle()
            sizes.append(psutil.Process().memory_info().rss / 1e6)
        return sizes

    def everything(self):
        """Megabytes with every layer on, after each drag of a world map and of a close view."""
        sizes = []
        for definition, box in [
            *((each, None) for each in LOADED_MAPS.values()),
            *CLOSE_VIEWS.values(),
        ]:
            self.show(definition, box=box, layers=frozenset(switches()))
            for _ in range(3):
                self.frames(self.nudge, range(10)) if box else self.slide(TURNS[0])
                self.model.end_gesture()
                self.settle()
                sizes.append(psutil.Process().memory_info().rss / 1e6)
        return sizes


if __name__ == "__main__":
    application = QApplication([])
    application.setStyle("Fusion")
    bench = Bench()
    gc.freeze()
    print(json.dumps(getattr(bench, sys.argv[1])(*sys.argv[2:])))
    Job.shut_down()
