"""What the canvas is made of. Scene coordinates are page units."""

from typing import cast

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QTransform

from mapviewer.cartography.layers.marks import marks_layer
from mapviewer.cartography.scene import Scene
from mapviewer.cartography.viewport import Rect, Viewport
from mapviewer.model.map_model import MapModel
from mapviewer.model.page_view import PageView
from mapviewer.model.renderer import Renderer
from mapviewer.painting.convert import to_colour
from mapviewer.painting.painter import paint_scene
from mapviewer.ui.canvas_drags import PageDrag

PIN_COLOUR, DESK_COLOUR, GUIDE_COLOUR = "#d81b3c", "#8b9198", "#1f6fd0"


class MapItem(pg.GraphicsObject):
    """The renderer's latest image, with the pin and the tools' marks over it."""

    def __init__(self, model: MapModel, renderer: Renderer) -> None:
        super().__init__()
        self._model, self._renderer = model, renderer
        self._page = QRectF()
        self.drag: PageDrag | None = None
        """It is shown for as long as the image that it holds is the latest."""

    def resize(self, width: float, height: float) -> None:
        self.prepareGeometryChange()
        self._page = QRectF(0, 0, width, height)

    def boundingRect(self) -> QRectF:
        return self._page

    def paint(self, painter: QPainter, *_: object) -> None:
        model = self._model
        if isinstance(model.view, PageView):
            self._paint_page(painter, model.view)
        else:
            self._paint_image(painter)
        if point := model.pin_on_page():
            _paint_pin(painter, QPointF(*point))
        if model.marks:
            layer = marks_layer(model.plotter, model.marks, model.spec.style)
            paint_scene(painter, Scene(model.viewport, None, [layer], draft=model.moving))

    def _paint_image(self, painter: QPainter) -> None:
        rendering, blank = self._renderer.rendering, QColor(self._model.spec.style.halo)
        if rendering is None or rendering.order.page:
            painter.fillRect(self._page, blank)
            return
        drawn, present = rendering.order.viewport, self._model.viewport
        painter.save()
        is_opaque = to_colour(rendering.order.spec.style.background or "#00000000").alpha() == 255
        if not is_opaque or drawn != present:
            painter.fillRect(self._page, blank)
        if drawn != present and rendering.order.spec.definition == self._model.spec.definition:
            # A slow map's last image is moved and scaled with the view until the next arrives.
            painter.setTransform(_page_to_page(drawn, present), combine=True)
        if isinstance(rendering.picture, Scene) and drawn == present:
            paint_scene(painter, rendering.picture)
        else:
            size = rendering.image.size().toSizeF() / drawn.density
            painter.drawImage(QRectF(QPointF(), size), rendering.image)
        painter.restore()

    def _paint_page(self, painter: QPainter, view: PageView) -> None:
        """The paper on a desk, with whatever is being dragged on it and the seams of its tiles."""
        paper, rendering = _qrect(view.paper), self._renderer.rendering
        blank = QColor(self._model.spec.style.halo)
        painter.fillRect(self._page, QColor(DESK_COLOUR))
        painter.fillRect(paper.translated(3, 3), QColor(0, 0, 0, 70))
        painter.fillRect(paper, blank)
        if not (rendering and (drawn := rendering.order.page)):
            return
        if drawn.proof.viewport.page != view.proof.viewport.page:
            return

        def copy(source: Rect, target: Rect) -> None:
            pixels = Rect(*np.multiply(drawn.on_canvas(source), drawn.viewport.density))
            painter.drawImage(_qrect(view.on_canvas(target)), rendering.image, _qrect(pixels))

        copy(view.proof.viewport.page, view.proof.viewport.page)
        painter.save()
        if (drag := self.drag) and drag.rendering is rendering:
            held = _qrect(view.on_canvas(drag.source))
            moved = drag.source.moved(drag.offset.x(), drag.offset.y())
            painter.fillRect(held, blank if drag.piece is None else _faint(blank))
            painter.setClipRect(paper if drag.piece else held, Qt.ClipOperation.IntersectClip)
            if around := drag.surroundings:
                size = around.order.viewport.page
                target = QRectF(0, 0, size.width, size.height)
                target.moveCenter(self._page.center() + drag.offset * view.zoom)
                painter.drawImage(target, around.image)
            copy(drag.source, moved)
            painter.setClipping(False)
            painter.setPen(QPen(QColor(GUIDE_COLOUR), 1))
            painter.drawRect(_qrect(view.on_canvas(moved)) if drag.piece else held)
        paint_seams(painter, paper, view.proof.viewport, view.proof.spec.page.tiles)
        painter.restore()


def paint_seams(
    painter: QPainter, paper: QRectF, sheet: Viewport, tiles: tuple[float, float] | None
) -> None:
    """Dashed lines where a sheet, shown at `paper`, will be cut into tiles of these millimetres."""
    if tiles is None:
        return
    from mapviewer.cartography.tiling import MM, Tiling

    tiling = Tiling((sheet.width, sheet.height), (tiles[0] * MM, tiles[1] * MM))
    zoom, (left, top, right, bottom) = paper.width() / sheet.width, cast(Rect, paper.getCoords())
    painter.setPen(QPen(QColor(GUIDE_COLOUR), 1, Qt.PenStyle.DashLine))
    for x in tiling.seams(0):
        painter.drawLine(QLineF(left + x * zoom, top, left + x * zoom, bottom))
    for y in tiling.seams(1):
        painter.drawLine(QLineF(left, top + y * zoom, right, top + y * zoom))


def _qrect(rect: Rect) -> QRectF:
    return QRectF(rect.left, rect.top, rect.width, rect.height)


def _faint(colour: QColor) -> QColor:
    return QColor(colour.red(), colour.green(), colour.blue(), 200)


def _page_to_page(source: Viewport, target: Viewport) -> QTransform:
    x, y = target.to_page(*source.to_map(np.array([0.0, 1, 0]), np.array([0.0, 0, 1])))
    return QTransform(x[1] - x[0], y[1] - y[0], x[2] - x[0], y[2] - y[0], x[0], y[0])


def _paint_pin(painter: QPainter, at: QPointF) -> None:
    """A ring with four ticks, open in the middle so that the point itself stays in sight."""
    ways = (QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1))
    ticks = [QLineF(at + way * 3.5, at + way * 11) for way in ways]
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for colour, width in (("#ffffff", 3.8), (PIN_COLOUR, 1.6)):
        painter.setPen(QPen(QColor(colour), width))
        painter.drawEllipse(at, 7, 7)
        painter.drawLines(ticks)
