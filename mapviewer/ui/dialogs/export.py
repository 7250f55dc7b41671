"""Export, copy and print. The page is part of the map, so `mapviewer render` gives the same."""

from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent, QGuiApplication, QImage, QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QMessageBox,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from mapviewer.cartography.compose import build_scene
from mapviewer.cartography.page import MM_PER_INCH
from mapviewer.cartography.picture_frame import PictureFrame
from mapviewer.cartography.sheet.caption import nominal_scale
from mapviewer.cartography.spec import MapSpec
from mapviewer.cartography.style import NO_COLOUR, Pen
from mapviewer.cartography.viewport import UNITS_PER_INCH, Viewport
from mapviewer.errors import InputError
from mapviewer.formats.export_kinds import KINDS, Kind
from mapviewer.formats.linked import load_links
from mapviewer.model.jobs import Job, Progress
from mapviewer.model.map_model import MapModel
from mapviewer.painting.bitmaps import whole_image
from mapviewer.painting.export import as_exported, export_map, export_viewport, with_view
from mapviewer.painting.raster import pixel_size
from mapviewer.ui.dialogs.page_form import PageForm
from mapviewer.ui.dialogs.page_preview import PagePreview
from mapviewer.ui.widgets.messages import ErrorLabel, message_box, plain_label, show_error

EXTENT, CURRENT_VIEW, STORED_VIEW = "The map's extent", "The current view", "The view last exported"

_SETTLING_MS = 120
_COPY_DENSITY = 2.0
"""A pasted map is often enlarged or printed."""


class ExportDialog(QDialog):
    def __init__(self, model: MapModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export")
        self._model = model
        self._last_path = Path("map")
        self._job = Job(self)
        self._settling = QTimer(self, singleShot=True, interval=_SETTLING_MS)
        self._build()
        self._connect()
        self._show_map()

    @property
    def kind(self) -> Kind:
        return KINDS[self.format.currentIndex()]

    def export_to(self, path: Path) -> None:
        """Starts the export in the background."""
        if not self._store():
            return
        spec, world_file = (
            self._model.spec,
            self.world_file.isEnabled() and self.world_file.isChecked(),
        )
        self._last_path = path
        self._job.start(lambda progress: (path, export_map(spec, path, world_file, progress)))

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous():
            self._show_map()
            self.region.setCurrentText(_likely_region(self._model))
            self._refresh()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._job.cancel()
        super().closeEvent(event)

    def reject(self) -> None:
        """Escape first stops an export that is under way."""
        if self._job.busy:
            self._job.cancel()
            self.status.setText("Cancelled.")
        else:
            super().reject()

    def _build(self) -> None:
        self.preview = PagePreview()
        self.format, self.region = QComboBox(), QComboBox()
        self.format.setAccessibleName("Format")
        self.format.addItems([f"{kind.name}: {kind.summary}" for kind in KINDS])
        self.region.setAccessibleName("Region")
        self.region.addItems([EXTENT, CURRENT_VIEW])
        self.transparent = QCheckBox("&Transparent background")
        self.world_file = QCheckBox("&World file and .prj")
        self.world_file.setToolTip("Small files beside the picture that let a GIS place it")
        self.summary, self.status, self.problem = plain_label(), plain_label(), ErrorLabel()
        self.progress = QProgressBar()
        self.progress.setAccessibleName("Progress of the export")
        self.progress.hide()
        self.export_button, self.close_button = QPushButton("&Export…"), QPushButton("Close")

        form = QFormLayout()
        form.addRow("&Format", self.format)
        form.addRow("&Region", self.region)
        self.page_form = PageForm(form)
        form.addRow(self.transparent)
        form.addRow(self.world_file)
        buttons = QDialogButtonBox()
        buttons.addButton(self.export_button, QDialogButtonBox.ButtonRole.ActionRole)
        buttons.addButton(self.close_button, QDialogButtonBox.ButtonRole.RejectRole)
        side = QWidget()
        side.setFixedWidth(42 * self.fontMetrics().averageCharWidth())
        column = QVBoxLayout(side)
        column.setContentsMargins(6, 0, 0, 0)
        column.addLayout(form)
        column.addWidget(self.summary)
        column.addWidget(self.problem)
        column.addStretch()
        for widget in (self.status, self.progress, buttons):
            column.addWidget(widget)
        row = QHBoxLayout(self)
        row.addWidget(self.preview, 1)
        row.addWidget(side)
        # Enter in a field takes its value; it must not also press a button.
        for button in (self.export_button, self.close_button):
            button.setAutoDefault(False)

    def _connect(self) -> None:
        self._model.spec_changed.connect(self._show_map)
        self._model.view_changed.connect(self._refresh_soon)
        self._settling.timeout.connect(self._refresh)
        self.format.currentIndexChanged.connect(self._refresh)
        self.region.activated.connect(self._store)
        self.page_form.edited.connect(self._store)
        self.page_form.typed.connect(self._refresh_if_refused)
        self.transparent.clicked.connect(self._set_transparent)
        self.preview.failed.connect(self.problem.set_error)
        self.export_button.clicked.connect(self._choose_file)
        self.close_button.clicked.connect(self.reject)
        self._job.busy_changed.connect(self._show_busy)
        self._job.progressed.connect(self._show_progress)
        self._job.finished.connect(self._report)
        self._job.failed.connect(self._report_failure)

    def _wanted(self) -> MapSpec:
        """The map with the page and the region that the controls show."""
        page = replace(self.page_form.page(), view=self._model.spec.page.view)
        return _with_region(
            self._model, replace(self._model.spec, page=page), self.region.currentText()
        )

    def _store(self) -> bool:
        try:
            self._model.set_spec(self._wanted(), "Change the page")
        except InputError as error:
            self._refuse(str(error))
            return False
        self._refresh()
        return True

    def _show_map(self) -> None:
        spec = self._model.spec
        self.page_form.show_page(spec.page)
        self.transparent.setChecked(spec.style.background is None)
        stored = as_exported(spec).extent != spec.extent
        if stored and self.region.findText(STORED_VIEW) < 0:
            self.region.addItem(STORED_VIEW)
        elif not stored:
            self.region.removeItem(self.region.findText(STORED_VIEW))
        self._refresh_soon()

    def _refresh_soon(self) -> None:
        if self.isVisible():
            self._settling.start()

    def _refresh_if_refused(self) -> None:
        """So that the Export button comes back while a mistake is being put right."""
        if self.problem.text():
            self._refresh_soon()

    def _refresh(self) -> None:
        self._settling.stop()
        self.world_file.setEnabled(bool(self.kind.world_suffix))
        try:
            spec = as_exported(self._wanted())
            self.page_form.defer_to(spec.extent if isinstance(spec.extent, PictureFrame) else None)
            viewport = export_viewport(spec, self.kind)
        except InputError as error:
            self._refuse(str(error))
            return
        self.problem.set_error("")
        self.summary.setText(_describe(spec, viewport, self.kind))
        self.export_button.setEnabled(not self._job.busy)
        self.preview.show_page(spec, viewport)

    def _refuse(self, reason: str) -> None:
        self.problem.set_error(reason)
        self.summary.clear()
        self.export_button.setEnabled(False)
        self.preview.clear()

    def _set_transparent(self, transparent: bool) -> None:
        pen = Pen("background", NO_COLOUR if transparent else None)
        self._model.change("Change the background", style=self._model.spec.style.with_pen(pen))

    def _choose_file(self) -> None:
        kind = self.kind
        suggestion = str(self._last_path.with_suffix(kind.suffixes[0]))
        pattern = f"{kind.name} (*{' *'.join(kind.suffixes)})"
        name, _ = QFileDialog.getSaveFileName(self, "Export the map", suggestion, pattern)
        if not name:
            return
        path = Path(name)
        if not any(path.suffix.lower() in other.suffixes for other in KINDS):
            path = Path(name + kind.suffixes[0])
            if path.exists() and not self._may_replace(path):
                return
        self.export_to(path)

    def _may_replace(self, path: Path) -> bool:
        buttons = QMessageBox.StandardButton
        box = message_box(self, f"{path.name} already exists. Replace it?")
        box.setStandardButtons(buttons.Yes | buttons.No)
        box.setDefaultButton(buttons.No)
        return box.exec() == buttons.Yes

    def _show_busy(self, busy: bool) -> None:
        self.status.setText(f"Writing {self._last_path.name}" if busy else "")
        self.progress.setValue(0)
        self.progress.setVisible(busy)
        self.close_button.setText("Cancel" if busy else "Close")
        self._refresh()

    def _show_progress(self, fraction: float) -> None:
        self.progress.setValue(round(100 * fraction))

    def _report(self, result: tuple[Path, list[str]]) -> None:
        path, warnings = result
        self.status.setText("; ".join([f"Exported {path.name}", *warnings]) + ".")
        self._model.message.emit(f"Exported {path}")

    def _report_failure(self, reason: str) -> None:
        show_error(self, reason)


def copy_map(model: MapModel) -> None:
    """Puts a picture of the current view on the clipboard."""
    spec = model.spec
    viewport = replace(model.viewport, density=max(model.viewport.density, _COPY_DENSITY))

    def draw(progress: Progress) -> QImage:
        return whole_image(build_scene(spec, viewport, load_links(spec)), progress)

    def deliver(image: QImage) -> None:
        QGuiApplication.clipboard().setImage(image)
        model.message.emit(f"Copied the map, {image.width()} × {image.height()} pixels")

    job = model.findChild(Job, "copy")
    if job is None:
        job = Job(model)
        job.setObjectName("copy")
        job.finished.connect(deliver)
        job.failed.connect(model.message)
    job.start(draw)


def print_map(model: MapModel, parent: QWidget | None) -> None:
    """Asks for a printer, and prints the region that an export would offer."""
    from PySide6.QtPrintSupport import QPrintDialog, QPrinter

    from mapviewer.painting.printing import print_spec, suggest_paper

    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(model.spec.sheet.title or model.projection.name)
    suggest_paper(printer, model.spec.page)
    if QPrintDialog(printer, parent).exec():
        try:
            print_spec(printer, _with_region(model, model.spec, _likely_region(model)))
        except InputError as error:
            show_error(parent, str(error))


def _likely_region(model: MapModel) -> str:
    if not model.view.fitted:
        return CURRENT_VIEW
    if as_exported(model.spec).extent != model.spec.extent:
        return STORED_VIEW
    return CURRENT_VIEW if model.view.box else EXTENT


def _with_region(model: MapModel, spec: MapSpec, region: str) -> MapSpec:
    if region == STORED_VIEW:
        return spec
    return with_view(spec, model.viewport if region == CURRENT_VIEW else None)


def _describe(spec: MapSpec, viewport: Viewport, kind: Kind) -> str:
    mm_per_unit = MM_PER_INCH / UNITS_PER_INCH
    width, height = viewport.width * mm_per_unit, viewport.height * mm_per_unit
    scale = nominal_scale(spec.projection, viewport)
    ratio = f"{scale:,.0f}" if scale >= 100 else f"{scale:.3g}"
    lines = [f"{width:,.0f} × {height:,.0f} mm at 1:{ratio}"]
    if kind.world_suffix:
        lines.append("{:,} × {:,} pixels".format(*pixel_size(viewport)))
    if isinstance(spec.extent, PictureFrame):
        lines.append("The map's picture frame is exported exactly.")
    return "\n".join(lines)
