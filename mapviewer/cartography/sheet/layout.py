"""Where the map goes on a page or a screen, with room round it for labels and marginalia."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mapviewer.cartography.extents import Window
from mapviewer.cartography.geometry.plotter import Plotter, map_bounds
from mapviewer.cartography.picture_frame import PictureFrame
from mapviewer.cartography.sheet.caption import METRES_PER_UNIT, nominal_scale
from mapviewer.cartography.sheet.frame import FRAME_DEPTHS
from mapviewer.cartography.sheet.grid import check_grid_count, grid_label_width, second_row
from mapviewer.cartography.sheet.lettering import GAP
from mapviewer.cartography.sheet.marginalia import PAGE_MARGIN, footer_height, header_height
from mapviewer.cartography.sheet.rulings import check_line_count
from mapviewer.cartography.spec import MapSpec
from mapviewer.cartography.steps import SPACING, angle_label, automatic_step
from mapviewer.cartography.typeset import text_size
from mapviewer.cartography.viewport import Viewport
from mapviewer.errors import InputError
from mapviewer.geodesy.box import Box


class Margins(NamedTuple):
    side: float
    top: float
    bottom: float


def page_viewport(spec: MapSpec) -> Viewport:
    """The view for an export. InputError if it does not fit, or would have too many lines."""
    viewport = _page_viewport(spec)
    plotter = Plotter(spec.projection, viewport, spec.extent)
    if spec.layers & {"graticule", "labels"} or spec.sheet.frame != "plain":
        check_line_count(plotter, spec.graticule)
    if "grid" in spec.layers:
        check_grid_count(plotter, spec.sheet.grid_step)
    return viewport


def fit_viewport(
    spec: MapSpec, width: float, height: float, density: float = 1.0, box: Box | None = None
) -> Viewport:
    """The view of a screen that shows a box, or else the map's extent."""
    if box is None and isinstance(spec.extent, PictureFrame):
        picture = _page_viewport(spec)
        zoom = min(width / picture.width, height / picture.height)
        resolution = picture.resolution / zoom
        return replace(picture, width=width, height=height, resolution=resolution, density=density)
    blank = Viewport(width, height, (0, 0), 1, signs=spec.projection.signs, density=density)
    return _fitted(spec, blank, _bounds(spec, box), PAGE_MARGIN)


def rim_height(spec: MapSpec) -> float:
    """The room that the frame and labels take above and below the map."""
    row = (1 + GAP) * spec.style.font.size if spec.layers & {"labels", "grid"} else 0.0
    return FRAME_DEPTHS[spec.sheet.frame] + row + second_row(spec)


def _page_viewport(spec: MapSpec) -> Viewport:
    page, projection, extent = spec.page, spec.projection, spec.extent
    if isinstance(extent, PictureFrame):
        samples, lines = extent.samples or page.pixels[0], extent.lines or page.pixels[1]
        return extent.viewport(projection, samples, lines, page.density)
    blank = Viewport(*page.size, (0, 0), 1, signs=projection.signs, density=page.density)
    bounds = _bounds(spec, projection.home if extent is None else None)
    if page.scale:
        resolution = page.scale * METRES_PER_UNIT / projection.to_meter
        return _at_scale(spec, replace(blank, resolution=resolution), bounds)
    # With nothing to stand round it, the map runs to the edges of the page.
    bare = not (spec.layers & {"outline", "labels", "grid"} or _marginalia(spec, blank) != (0, 0))
    return _fitted(spec, blank, bounds, 0.0 if bare else _page_margin(spec))


def _page_margin(spec: MapSpec) -> float:
    """Printers cannot reach the last quarter inch of a sheet of paper."""
    return 2 * PAGE_MARGIN if spec.page.unit == "mm" else PAGE_MARGIN


def _bounds(spec: MapSpec, box: Box | None) -> Window:
    if box is None and isinstance(spec.extent, Window):
        return spec.extent
    return map_bounds(
        spec.projection, box or (spec.extent if isinstance(spec.extent, Box) else None)
    )


def _fitted(spec: MapSpec, viewport: Viewport, bounds: Window, edge: float) -> Viewport:
    """The margins depend on the labels, and those on the scale: each refines the other."""
    margins = Margins(0, 0, 0)
    for _ in range(2):
        viewport = _filling(viewport, bounds, margins)
        margins = _margins(spec, viewport, edge)
    return _filling(viewport, bounds, margins)


def _filling(viewport: Viewport, bounds: Window, margins: Margins) -> Viewport:
    width = viewport.width - 2 * margins.side
    height = viewport.height - margins.top - margins.bottom
    resolution = max(bounds.width / width, bounds.height / height)
    return _centred(replace(viewport, resolution=resolution), bounds, margins)


def _centred(viewport: Viewport, bounds: Window, margins: Margins) -> Viewport:
    lowered = (margins.top - margins.bottom) / 2 * viewport.resolution * viewport.signs[1]
    x, y = (bounds.x_min + bounds.x_max) / 2, (bounds.y_min + bounds.y_max) / 2 + lowered
    return replace(viewport, centre=(x, y))


def _at_scale(spec: MapSpec, viewport: Viewport, bounds: Window) -> Viewport:
    """The map centred at the viewport's resolution. Labels move inside if they must."""
    width, height = bounds.width / viewport.resolution, bounds.height / viewport.resolution
    header, footer = _marginalia(spec, viewport)
    tight = Margins(0, header and header + PAGE_MARGIN, footer and footer + PAGE_MARGIN)
    roomy = _margins(spec, viewport, _page_margin(spec))
    for margins in (roomy, tight):
        spare = viewport.height - margins.top - margins.bottom - height
        if min(viewport.width - width, spare) > -0.01:
            return _centred(viewport, bounds, margins)
    mm = 1000 * METRES_PER_UNIT
    fitting = nominal_scale(spec.projection, _fitted(spec, viewport, bounds, _page_margin(spec)))
    digit = 10.0 ** math.floor(math.log10(fitting) - 1)
    raise InputError(
        f"at 1:{nominal_scale(spec.projection, viewport):,.10g} the map needs {width * mm:,.0f} × "
        f"{(height + tight.top + tight.bottom) * mm:,.0f} mm and does not fit the page of "
        f"{viewport.width * mm:,.0f} × {viewport.height * mm:,.0f} mm: choose a larger page, "
        f"a smaller extent or 1:{math.ceil(fitting / digit) * digit:,.10g}"
    )


def _marginalia(spec: MapSpec, viewport: Viewport) -> tuple[float, float]:
    return header_height(spec, viewport.width), footer_height(spec, viewport)


def _margins(spec: MapSpec, viewport: Viewport, edge: float) -> Margins:
    """On a very small page they shrink, so that a map is left."""
    rim = rim_height(spec)
    widths = {"labels": _label_width, "grid": grid_label_width}
    label = max((widths[layer](spec, viewport) for layer in spec.layers & set(widths)), default=0)
    side = edge + FRAME_DEPTHS[spec.sheet.frame] + (label and label + GAP * spec.style.font.size)
    header, footer = _marginalia(spec, viewport)
    top, bottom = header + rim + edge, footer + rim + edge
    squeeze = min(0.6 * viewport.height / max(top + bottom, 1), 1)
    return Margins(min(side, viewport.width / 4), top * squeeze, bottom * squeeze)


def _label_width(spec: MapSpec, viewport: Viewport) -> float:
    """Of the longest label that this scale is likely to bring."""
    options, projection = spec.graticule, spec.projection
    degrees = math.degrees(viewport.resolution * projection.to_meter / projection.body.a)
    automatic = automatic_step(SPACING / 2 * degrees, options.notation)
    steps = options.lon_step or automatic, options.lat_step or automatic
    labels = [angle_label(120.0, step, options.notation, "WW") for step in steps]
    if isinstance(box := spec.extent, Box):
        edges = spec.conventions.show_lat(np.array([box.south, box.north]), projection.body)
        labels += [angle_label(float(edge), steps[1], options.notation, "NS") for edge in edges]
    return max(text_size(label, spec.style.font)[0] for label in labels)
