"""A Scene on a page of true size: a PDF file or a printer."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QSizeF
from PySide6.QtGui import QPagedPaintDevice, QPageSize, QPainter, QPdfWriter

from mapviewer.cartography.scene import Scene
from mapviewer.cartography.viewport import UNITS_PER_INCH
from mapviewer.errors import InputError
from mapviewer.painting.convert import to_colour
from mapviewer.painting.painter import paint_scene

Progress = Callable[[float], None]
"""Is told the fraction done, and may raise to cancel."""


def write_pdf(scene: Scene, path: Path, title: str, progress: Progress) -> None:
    # Through memory, as Qt does not report a write that fails.
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setCreator("mapviewer")
    writer.setTitle(title)
    writer.setPdfVersion(QPagedPaintDevice.PdfVersion.PdfVersion_1_6)  # Allows pages over 5 m.
    inches = QSizeF(scene.viewport.width, scene.viewport.height) / UNITS_PER_INCH
    exactly = QPageSize.SizeMatchPolicy.ExactMatch
    writer.setPageSize(QPageSize(inches, QPageSize.Unit.Inch, "", exactly))
    writer.setPageMargins(QMarginsF())
    paint_page(writer, scene, progress)
    path.write_bytes(buffer.data().data())


def paint_page(device: QPagedPaintDevice, scene: Scene, progress: Progress) -> None:
    """At true size, from the device's top left corner."""
    painter = QPainter()
    if not painter.begin(device):
        raise InputError("the printer did not accept the page")
    try:
        if scene.background:
            # Qt rounds a page to whole points, so it may be a hair larger than the scene.
            painter.fillRect(painter.viewport().adjusted(0, 0, 1, 1), to_colour(scene.background))
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        painter.scale(device.logicalDpiX() / UNITS_PER_INCH, device.logicalDpiY() / UNITS_PER_INCH)
        for part in single_layers(scene, progress):
            paint_scene(painter, part, exact=True)
    finally:
        painter.end()


def single_layers(scene: Scene, progress: Progress) -> Iterator[Scene]:
    """A scene for each layer, without the background."""
    for count, layer in enumerate(scene.layers):
        progress(count / len(scene.layers))
        yield replace(scene, background=None, layers=[layer])
