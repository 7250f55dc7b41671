"""The user's image, reprojected under the graticule."""

import numpy as np

import mapviewer
from mapviewer.cartography.geometry.resampling import Transform
from mapviewer.cartography.layers.kind import Context, Drawn, LayerKind
from mapviewer.cartography.layers.sources.image_sampling import (
    Sampler,
    is_of_another_body,
    sampler_for,
)
from mapviewer.cartography.layers.sources.page_pixels import PagePixels, covered
from mapviewer.cartography.layers.sources.view_shift import ViewShift
from mapviewer.cartography.spec.links import ImageLink
from mapviewer.errors import InputError


def build(context: Context) -> Drawn:
    """Each pixel of the page takes the image's colour at its place on the globe."""
    plotter, link, raster = context.plotter, context.spec.image, context.linked.image
    if not (link and raster):
        return None
    context.warn(*raster.warnings)
    body = plotter.projection.body
    if (body.is_earth or body.name) and is_of_another_body(link, body):
        context.warn(f"{link.path.name} is of another body than the map")
    rect = covered(plotter)
    if rect is None:
        return []
    sampler, smooth = sampler_for(link, raster.size, body), link.resampling == "bilinear"
    page = PagePixels(plotter, rect, sampler, _to_image_datum(context, link, sampler))
    level = page.level(raster, smooth)
    pixels = (plotter.draft and sampler.texture(level)) or level
    for _, block, u, v in page.blocks():
        try:
            sampler.paint(block, pixels, u, v)
        except InputError as error:  # A large file is read as it is drawn, and may fail only now.
            context.warn(f"the image is drawn coarsely: {error}")
            sampler.paint(block, pixels := raster.levels[0], u, v)
    return [page.picture(smooth)]


def _to_image_datum(context: Context, link: ImageLink, sampler: Sampler) -> Transform:
    """A function from the map's longitudes and latitudes to those on the image's own datum."""
    system = link.definition or link.datum
    lon, lat = sampler.to_globe(*np.divide(sampler.size, 2)[:, None])
    middle = (float(lon[0]), float(lat[0])) if abs(lat[0]) <= 90 else None
    shift = ViewShift(context.plotter, mapviewer.projection(system) if system else None, middle)
    context.warn(*shift.warnings)
    return shift.to_source


LAYER = LayerKind("image", "Image", 40, build, slow=True, when=lambda spec: spec.image)
