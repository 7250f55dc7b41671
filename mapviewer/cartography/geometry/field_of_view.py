"""Which part of the globe a page shows, and at what scale."""

from dataclasses import dataclass

import numpy as np

from mapviewer.arrays import Array, Pair
from mapviewer.cartography.geometry.net_cutting import cutter_for
from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.geometry.resampling import page_gap
from mapviewer.cartography.kept import kept
from mapviewer.cartography.viewport import Rect, Viewport
from mapviewer.geodesy.box import Box
from mapviewer.geodesy.trigonometry import wrap_degrees
from mapviewer.projections.projection import Projection

_SAMPLES = np.linspace(0, 1, 15)  # shares of the width and the height
_MARGIN = 0.08  # of the box's size: more than can hide between two samples
_WIDEST = 240.0
"""Degrees of longitude. Samples spread wider than this are taken to go round the globe."""
_WIDE_VIEW = 120.0  # degrees of arc across the page, at its typical scale
_MOST_IN_A_NET = 3.0  # the scale at a corner of the gnomonic cube; other nets are nearer to true
_NUDGE = 1e-4  # degrees, over which scale is measured


@dataclass(frozen=True, eq=False)
class Samples:
    """Points of the frame all over what the rectangle `page` shows, however it is turned."""

    viewport: Viewport
    page: Rect
    u: Array
    v: Array
    is_whole: bool
    """Whether all of the map is on the page."""
    degrees_per_unit: float
    """Degrees of arc that a page unit typically spans."""
    finest_degrees_per_unit: float
    """The same where the map is most enlarged."""


def sample_view(
    projection: Projection, viewport: Viewport, page: Rect, rims: list[tuple[Paths, Paths]]
) -> Samples:
    """A grid of samples, and those along the edge of the map.

    `rims` are the edges of the domain's sectors or faces, each in its chart and on the page.
    """
    is_whole = all(page.grown(1).contains(rim.x, rim.y).all() for _, rim in rims)
    u, v = _frame_samples(projection) if is_whole else _page_samples(projection, viewport, page)
    rim_u, rim_v = cutter_for(projection).in_frame(_rim_samples(rims, page))
    typical = finest = np.radians(projection.body.a) / projection.to_meter
    if len(u) or len(rim_u):
        typical, finest = _scales(projection, *((u, v) if len(u) else (rim_u, rim_v)))
    degrees = viewport.resolution / typical, viewport.resolution / finest
    return Samples(viewport, page, np.append(u, rim_u), np.append(v, rim_v), is_whole, *degrees)


def box_in_view(projection: Projection, samples: Samples) -> Box | None:
    """A box on the globe that holds all that can be seen; None if nothing can."""
    if not len(samples.u):
        return None
    # A box that goes right round the globe does so at any central meridian.
    if samples.is_whole and (box := _box_in_view(projection.unspun, samples)).span == 360:
        return box
    return _box_in_view(projection, samples)


@kept(4)
def _box_in_view(projection: Projection, samples: Samples) -> Box:
    lon, lat = projection.from_frame(samples.u, samples.v)
    box = _box_round(lon, lat, _poles_in_view(projection, samples.viewport, samples.page))
    if box.span < 360 and _shows_more(projection, samples, box):
        return Box(-180.0, box.south, 180.0, box.north)
    return box


def _shows_more(projection: Projection, samples: Samples, box: Box) -> bool:
    """Whether other longitudes than the box's are in view: a narrow map slips between samples."""
    if samples.degrees_per_unit * max(samples.page.width, samples.page.height) < _WIDE_VIEW:
        return False
    lon = box.west + box.span + (360 - box.span) * _SAMPLES[1:-1]
    lat = np.full(len(lon), (box.south + box.north) / 2)
    on_page = samples.page.contains(*samples.viewport.to_page(*projection.forward(lon, lat)))
    return bool((on_page & projection.domain.contains(*projection.to_frame(lon, lat))).any())


def _frame_samples(projection: Projection) -> Pair:
    inner = (_SAMPLES[1:] + _SAMPLES[:-1]) / 2
    grids = [
        np.meshgrid(west + inner * (east - west), south + inner * (north - south))
        for west, south, east, north in projection.domain.rectangles
    ]
    return np.ravel([u for u, _ in grids]), np.ravel([v for _, v in grids])


def _page_samples(projection: Projection, viewport: Viewport, page: Rect) -> Pair:
    x, y = np.meshgrid(page.left + _SAMPLES * page.width, page.top + _SAMPLES * page.height)
    lon, lat = projection.inverse(*viewport.to_map(x.ravel(), y.ravel()))
    found = np.isfinite(lon)
    u, v = projection.to_frame(lon[found], lat[found])
    drawn = projection.domain.contains(u, v)
    return u[drawn], v[drawn]


def _rim_samples(rims: list[tuple[Paths, Paths]], page: Rect) -> Paths:
    """Both ends of every segment of the rims that may touch the page."""
    in_chart, drawn = (Paths.joined(group) for group in zip(*rims, strict=True))
    gap = page_gap(drawn.x, drawn.y, page)
    chord = np.hypot(np.diff(drawn.x), np.diff(drawn.y))
    return in_chart.runs(np.minimum(gap[1:], gap[:-1]) <= chord / 2)


def _poles_in_view(projection: Projection, viewport: Viewport, page: Rect) -> Array:
    """The latitudes of the poles that are on the page, or nearer to it than one sample."""
    lon, lat = np.zeros(2), np.array([-90.0, 90.0])
    u, v = projection.to_frame(lon, lat)
    seen = np.zeros(2, bool)
    if projection.domain.frame or projection.domain.net:  # otherwise a pole is sampled on the rim
        near = page.grown(_SAMPLES[1] * max(page.width, page.height))
        images = map(cutter_for(projection).images, u, v)
        seen = np.array([near.contains(*viewport.to_page(*at)).any() for at in images])
    return lat[seen]


def _box_round(lon: Array, lat: Array, poles: Array) -> Box:
    """The narrowest box that holds the samples and the poles, with a margin."""
    lat = np.append(lat, poles)
    margin = _MARGIN * np.ptp(lat) + 1e-7
    south, north = max(lat.min() - margin, -90.0), min(lat.max() + margin, 90.0)
    lon = np.sort(lon % 360)
    gaps = np.diff(lon, append=lon[0] + 360)
    span = 360 - gaps.max()
    if len(poles) or span > _WIDEST:
        return Box(-180.0, float(south), 180.0, float(north))
    margin = _MARGIN * span + 1e-7
    west = wrap_degrees(lon[(gaps.argmax() + 1) % len(lon)] - margin)
    east = wrap_degrees(west + span + 2 * margin)
    return Box(float(west), float(south), float(east), float(north))


def _scales(projection: Projection, u: Array, v: Array) -> tuple[float, float]:
    """Map units per degree of arc: the median over the samples, and about the greatest.

    So that a singular point cannot rule them, the first is at least a twentieth of the nominal
    scale, and the second at most 8 times the first.
    """
    factor = projection.values.get("k_0") or 1
    nominal = factor * np.radians(projection.body.a) / projection.to_meter
    if projection.domain.net:
        return nominal, _MOST_IN_A_NET * nominal
    scales, stretches = [], []
    for sector in cutter_for(projection).sectors:
        held = sector.bounds.contains(u, v)
        if not held.any():
            continue
        west, south, east, north = sector.bounds
        u0, v0 = u[held], v[held]
        du = np.where(u0 < (west + east) / 2, _NUDGE, -_NUDGE)
        dv = np.where(v0 < (south + north) / 2, _NUDGE, -_NUDGE)
        x, y = sector.project(np.ravel([u0, u0 + du, u0]), np.ravel([v0, v0, v0 + dv]))
        here, across, up = (x + 1j * y).reshape(3, -1)
        area = np.abs(((across - here).conj() * (up - here)).imag)
        scales.append(np.sqrt(area / np.maximum(np.cos(np.radians(v0)), 1e-9)) / _NUDGE)
        stretches.append(np.abs(up - here) / _NUDGE)
    scale = np.sort(np.concatenate(scales))
    typical = float(np.fmax(scale[len(scale) // 2], nominal / 20))
    return typical, float(np.clip(np.fmax.reduce(np.concatenate(stretches)), typical, 8 * typical))
