"""Keeps an image of the model's map: a draft during a gesture, then the finished picture."""

import math
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QImage

from mapviewer.cartography.compose import build_scene, is_slow
from mapviewer.cartography.layers.sources.linked import Linked
from mapviewer.cartography.paper_fitting import cut_warnings
from mapviewer.cartography.scene import Scene
from mapviewer.cartography.spec.map_spec import MapSpec
from mapviewer.cartography.spec.options import GraticuleOptions, SheetOptions
from mapviewer.cartography.viewport import Rect, Viewport
from mapviewer.errors import InputError
from mapviewer.model.jobs import Job, Progress
from mapviewer.model.map_model import MapModel
from mapviewer.model.page_view import PageView
from mapviewer.painting.raster import page_image, scene_image

Link = TypeVar("Link")
Loaded = TypeVar("Loaded")

REST_MS = 90
"""How long the map must stay unchanged before the finished picture is begun."""
HELD_REST_MS = 300
"""The same with a button still down, when the hand is likely to move again."""
_QUICK_SECONDS = 0.04
"""The longest that a slow map's draft may take for the next to be drawn on the interface thread.

Handing a draft to a worker and back adds about a fifth to a plain frame.
"""
_MOST_PIXELS = 12e6
"""Of the whole page. Enlarged beyond that, its images are no longer made any finer."""


@dataclass(frozen=True)
class Order:
    """All that decides an image. Later orders have higher numbers."""

    number: int
    spec: MapSpec
    viewport: Viewport
    page: PageView | None = None
    """The view, if it is of the page."""


@dataclass(frozen=True, eq=False)
class Rendering:
    """A picture of the map, with the order that it fills and the files read for it."""

    order: Order
    picture: QImage | Scene
    """A Scene is a draft that the canvas is to paint for itself."""
    draft: bool
    problem: str
    """Why part of the map is left out, if it is."""
    linked: Linked
    warnings: Sequence[str] = ()
    furniture: Mapping[str, Rect] = field(default_factory=dict)
    """In a view of the page, where each piece is on that page."""
    seconds: float = math.inf
    """How long it took to make, if it is of the map alone."""

    @cached_property
    def image(self) -> QImage:
        return scene_image(self.picture) if isinstance(self.picture, Scene) else self.picture


def draw(
    order: Order, draft: bool, linked: Linked | None, progress: Progress, painted: bool = True
) -> Rendering:
    """Draw as much of the map as can be drawn. Safe on any thread.

    Args:
        order: The map and the view of it.
        draft: Whether to trade quality for speed.
        linked: The contents of the files that the map links to; None to read them now.
        progress: Is told the fraction done, and may raise to cancel.
        painted: Whether to paint the picture too. That of a page always is.
    """
    spec, problem, begun = order.spec, "", time.perf_counter()
    if linked is None:
        linked, problem = _load_links(spec)
    progress(0)
    if order.page:
        return _draw_page(order, order.page, draft, linked, problem, progress)
    try:
        scene = build_scene(spec, order.viewport, linked, draft, partial(progress, 0))
    except InputError as error:
        problem = str(error)
        plain = replace(spec, graticule=GraticuleOptions(), sheet=SheetOptions())
        scene = build_scene(plain, order.viewport, linked, draft=draft)
    progress(0.5)
    picture = scene_image(scene) if painted else scene
    seconds = time.perf_counter() - begun
    return Rendering(order, picture, draft, problem, linked, scene.warnings, seconds=seconds)


def _draw_page(
    order: Order, view: PageView, draft: bool, linked: Linked, problem: str, progress: Progress
) -> Rendering:
    """The page where it lies on the canvas, with nothing round it."""
    proof, sheet = view.proof, view.proof.viewport
    finest = math.sqrt(_MOST_PIXELS / (sheet.width * sheet.height))
    sheet = replace(sheet, density=min(view.zoom * order.viewport.density, finest))
    scene = build_scene(proof.spec, sheet, linked, draft, partial(progress, 0))
    progress(0.5)
    image = page_image(scene, order.viewport, view.paper)
    problem = "\n".join(filter(None, [proof.problem, problem]))
    warnings = [*cut_warnings(proof.wanted, proof.spec), *scene.warnings]
    return Rendering(order, image, draft, problem, linked, warnings, scene.furniture)


def _load_links(spec: MapSpec) -> tuple[Linked, str]:
    """Read the map's overlays and image. Also returns why any of them could not be read.

    One bad file does not keep the others off the map.
    """
    if not (spec.overlays or spec.image):
        return Linked(), ""
    from mapviewer.formats.linked import load_overlay
    from mapviewer.formats.raster.images import read_image

    problems = []

    def attempt(load: Callable[[Link], Loaded], link: Link | None) -> Loaded | None:
        try:
            return load(link) if link else None
        except InputError as error:
            problems.append(str(error))
            return None

    overlays = tuple(filter(None, (attempt(load_overlay, link) for link in spec.overlays)))
    return Linked(overlays, attempt(read_image, spec.image)), "\n".join(problems)


class Renderer(QObject):
    """Holds the latest `rendering` of a model's map, and orders new ones as that changes.

    A draft is drawn only when the canvas paints, so all the changes between two paints cost one.
    """

    changed = Signal()
    """The canvas should paint again."""
    finishing = Signal(bool)
    """Whether the finished picture is being worked on."""

    def __init__(self, model: MapModel, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.rendering: Rendering | None = None
        self.problem = ""
        self._model = model
        self._order = Order(0, model.spec, model.viewport)
        self._begun: Order | None = None
        self._drafting, self._finishing = Job(self), Job(self)
        for job in (self._drafting, self._finishing):
            job.finished.connect(self._receive)
            job.failed.connect(self._fail)
        self._finishing.busy_changed.connect(self.finishing)
        self._rest = QTimer(self, singleShot=True)
        self._rest.timeout.connect(self._finish)
        model.spec_changed.connect(self._reorder)
        model.view_changed.connect(self._reorder)
        model.settled.connect(self._settle)

    @property
    def finished(self) -> bool:
        """Whether the rendering is the finished picture of the map as it now is."""
        shown = self.rendering
        return bool(shown and shown.order is self._order and not shown.draft)

    def catch_up(self) -> None:
        """Brings the rendering up to date if that is quick, and sets the slower work going."""
        order = self._order
        if self._begun is order or self._drafting.busy:
            return
        self._begun = order
        if not (self._model.moving or self._moved()):
            self._rest.start(0)
            return
        linked = self._loaded_links()
        if order.page and self.rendering and self.rendering.order.page:
            # The last image moves with the paper, so only a changing map needs a draft.
            if self._model.moving and self.rendering.order.spec != order.spec:
                self._drafting.start(partial(draw, order, True, linked))
        elif linked is None or order.page or (is_slow(order.spec) and not self._proved_quick()):
            self._drafting.start(partial(draw, order, True, linked))
        else:
            try:
                self._accept(draw(order, True, linked, lambda _: None, painted=False))
            except InputError as error:
                self.problem = str(error)
        self._rest.start(HELD_REST_MS if self._model.moving else REST_MS)

    def _moved(self) -> bool:
        """Whether the projection or the view differs from the one on show.

        If neither does, the old picture serves better than a draft until the new one is finished.
        """
        old, new = self.rendering and self.rendering.order, self._order
        return not old or (old.spec.definition, old.viewport) != (new.spec.definition, new.viewport)

    def _proved_quick(self) -> bool:
        """Whether the draft on show was quick, and the next has the same layers at the same scale.

        At another scale the data may first have to be thinned anew.
        """
        shown, new = self.rendering, self._order
        return bool(
            shown
            and shown.draft
            and shown.seconds < _QUICK_SECONDS
            and self._model.moving
            and 0.9 < shown.order.viewport.resolution / new.viewport.resolution < 1.1
            and replace(shown.order.spec, definition=new.spec.definition) == new.spec
        )

    def _loaded_links(self) -> Linked | None:
        """The linked files' contents, if they need not be read again; otherwise None."""
        spec = self._order.spec
        if not (spec.overlays or spec.image):
            return Linked()
        if self.rendering and not self.rendering.problem:
            shown = self.rendering.order.spec
            if (shown.overlays, shown.image) == (spec.overlays, spec.image):
                return self.rendering.linked
        return None

    def _reorder(self) -> None:
        view = self._model.view
        page = view if isinstance(view, PageView) else None
        self._order = Order(self._order.number + 1, self._model.spec, view.viewport, page)
        self._rest.stop()
        self._finishing.cancel()
        self.changed.emit()

    def _settle(self) -> None:
        if self._rest.isActive():
            self._rest.start(0)

    def _finish(self) -> None:
        self._finishing.start(partial(draw, self._order, False, None))

    def _accept(self, new: Rendering) -> None:
        """Keep it if it is of a later order, or is the finished picture of the draft on show."""
        shown = self.rendering
        if not shown or (new.order.number, shown.draft) > (shown.order.number, new.draft):
            self.rendering, self.problem = new, new.problem

    def _receive(self, rendering: Rendering) -> None:
        self._accept(rendering)
        self.changed.emit()

    def _fail(self, text: str) -> None:
        self.problem = text
        self.changed.emit()
