"""The map on screen, and what the mouse and the keys do to it."""

import math

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, Qt, QTimer
from PySide6.QtGui import (
    QKeyEvent,
    QMouseEvent,
    QNativeGestureEvent,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QVBoxLayout, QWidget

from mapviewer.model.jobs import Job
from mapviewer.model.map_model import MapModel
from mapviewer.model.renderer import Renderer, Rendering
from mapviewer.model.turning import Turn
from mapviewer.ui.canvas_drags import PageDrag, piece_at
from mapviewer.ui.canvas_items import MapItem
from mapviewer.ui.widgets.messages import plain_label, sentence

ZOOM_PER_NOTCH = 1.3
WHEEL_NOTCH = 120
"""One notch of a mouse wheel, in Qt's eighths of a degree."""
PAN_PIXELS = 40
ARROWS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}
BANNER_STYLE = "background: #fff3cd; color: #4d3b00; border: 1px solid #d9b84a; padding: 6px;"
WAITING_STYLE = "background: #39444f; color: #ffffff; border-radius: 3px; padding: 3px 8px;"
PATIENCE_MS = 700
"""How long the finished picture may take before the canvas says that it is coming."""


class MapCanvas(pg.GraphicsView):
    def __init__(self, model: MapModel, parent: QWidget | None = None) -> None:
        super().__init__(parent, background=None)
        self.model = model
        self.renderer = Renderer(model, self)
        self.turning = False
        """Whether a plain drag turns the globe. Shift or the right button does the other thing."""
        self._last: QPointF | None = None
        self._dragging = False
        self._turn: Turn | None = None
        self._drag: PageDrag | None = None
        self._item = MapItem(model, self.renderer)
        self.addItem(self._item)
        # The item covers the whole view, so nothing need be painted beneath it.
        self.setCacheMode(self.CacheModeFlag.CacheNone)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.viewport().setAutoFillBackground(False)
        self._surrounding = Job(self)
        self._surrounding.finished.connect(self._surround)
        self._add_notices()
        self.setAccessibleName("Map")
        self.setAccessibleDescription("Enter pins the centre; the arrow keys move the pin.")
        self.setAcceptDrops(False)
        self.setMinimumSize(240, 200)
        self.set_turning(False)
        for signal in (self.renderer.changed, model.pinned_changed, model.marks_changed):
            signal.connect(self._refresh)

    def set_turning(self, turning: bool) -> None:
        self.turning = turning
        self._show_cursor(over_piece=False)

    def _show_cursor(self, over_piece: bool) -> None:
        shape = Qt.CursorShape.OpenHandCursor if self.turning else Qt.CursorShape.CrossCursor
        self.viewport().setCursor(Qt.CursorShape.SizeAllCursor if over_piece else shape)

    def _add_notices(self) -> None:
        self.banner, self.waiting = plain_label(), plain_label("Drawing…")
        self.banner.setStyleSheet(BANNER_STYLE)
        self.waiting.setStyleSheet(WAITING_STYLE)
        layout = QVBoxLayout(self)
        layout.addWidget(self.banner)
        layout.addStretch()
        layout.addWidget(self.waiting, 0, Qt.AlignmentFlag.AlignLeft)
        self.banner.hide()
        self.waiting.hide()
        self._patience = QTimer(self, singleShot=True, interval=PATIENCE_MS)
        self._patience.timeout.connect(self.waiting.show)
        self.renderer.finishing.connect(self._wait)

    def _wait(self, finishing: bool) -> None:
        if finishing:
            self._patience.start()
        else:
            self._patience.stop()
            self.waiting.hide()

    def _refresh(self) -> None:
        self._item.update()
        self.viewport().update()
        problem = sentence(self.renderer.problem)
        if problem != self.banner.text():
            self.banner.setText(problem)
            self.banner.setVisible(bool(problem))

    def _measure(self) -> None:
        """Tells the model the canvas's size and pixel density, if they have changed.

        Painting calls this too, since a move to another screen changes the density with no resize.
        """
        size = (max(self.width(), 1), max(self.height(), 1), self.devicePixelRatioF())
        viewport = self.model.viewport
        if size != (viewport.width, viewport.height, viewport.density):
            self.model.set_view(self.model.view.resized(self.model.spec, *size))

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if event:  # pyqtgraph calls this without one while it sets itself up.
            self._item.resize(self.width(), self.height())
            self._measure()

    def paintEvent(self, event: QPaintEvent) -> None:
        try:
            self._measure()
            self.renderer.catch_up()
        finally:  # After an unexpected error the last good picture stays.
            super().paintEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if self._last is None:
            self._last = event.position()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        here = event.position()
        if not event.buttons():
            self._let_go()
        if self._last is None:
            self._show_cursor(bool(piece_at(self.model, self.renderer.rendering, here)))
            self.model.hover(*self.model.position_at(here.x(), here.y()))
            return
        moved = here - self._last
        if not self._dragging:
            if moved.manhattanLength() < QApplication.startDragDistance() / 2:
                return
            self._take_hold(event, self._last)
        self._last = here
        if self._drag:
            self._drag.to(here)
            self._refresh()
        elif self._turn:
            self._turn.to(here.x(), here.y())
        else:
            self.model.set_view(self.model.view.panned(moved.x(), moved.y()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked = self._last is not None and not self._dragging
        self._let_go()
        if clicked and event.button() == Qt.MouseButton.LeftButton:
            self.model.click(*self.model.position_at(event.position().x(), event.position().y()))

    def _take_hold(self, event: QMouseEvent, start: QPointF) -> None:
        other = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier) or bool(
            event.buttons() & Qt.MouseButton.RightButton
        )
        self._dragging = True
        turning, drag = (
            self.turning != other,
            PageDrag.at(self.model, self.renderer.rendering, start),
        )
        if event.buttons() & Qt.MouseButton.MiddleButton and drag:
            turning, drag = False, None  # It moves the paper, which may fill the canvas.
        self._drag = self._item.drag = drag if drag and (drag.piece or not turning) else None
        self._turn = Turn(self.model, start.x(), start.y()) if turning and not self._drag else None
        self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
        self.model.begin_gesture()
        if self._drag and not self._drag.piece:
            self._surrounding.start(self._drag.draw_surroundings)

    def _surround(self, surroundings: Rendering) -> None:
        if self._drag:
            self._drag.surroundings = surroundings
            self._refresh()

    def _let_go(self) -> None:
        if self._turn:
            self._turn.finish()
        if self._dragging:
            self.set_turning(self.turning)
            self.model.end_gesture()
        self._surrounding.cancel()
        drag, self._drag = self._drag, None
        self._last, self._dragging, self._turn = None, False, None
        if drag and not drag.finish(self.model):
            self._item.drag = None
            self._refresh()

    def wheelEvent(self, event: QWheelEvent) -> None:
        factor = ZOOM_PER_NOTCH ** (event.angleDelta().y() / WHEEL_NOTCH)
        self.model.zoom(factor, (event.position().x(), event.position().y()))
        event.accept()

    def viewportEvent(self, event: QEvent) -> bool:
        if (
            isinstance(event, QNativeGestureEvent)
            and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture
        ):
            self.model.zoom(math.exp(event.value()), (event.position().x(), event.position().y()))
            return True
        return super().viewportEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self.model.leave()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, viewport = event.key(), self.model.viewport
        if key in ARROWS:
            self._arrow(*ARROWS[key], event.modifiers())
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            centre = self.model.position_at(viewport.width / 2, viewport.height / 2)
            self.model.click(*(self.model.pinned or centre))
        elif key == Qt.Key.Key_Escape and self.model.pinned:
            self.model.unpin()
        else:
            event.ignore()

    def _arrow(self, dx: int, dy: int, modifiers: Qt.KeyboardModifier) -> None:
        """Moves the pin by a pixel, or ten with Shift. Pans with Ctrl, or if no pin is in view."""
        point = self.model.pin_on_page()
        if point is None or modifiers & Qt.KeyboardModifier.ControlModifier:
            self.model.set_view(self.model.view.panned(-PAN_PIXELS * dx, -PAN_PIXELS * dy))
            return
        step = 10 if modifiers & Qt.KeyboardModifier.ShiftModifier else 1
        lon, lat = self.model.position_at(point[0] + dx * step, point[1] + dy * step)
        if math.isfinite(lon):
            self.model.pin(lon, lat)
