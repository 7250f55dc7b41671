"""Tissot's indicatrices: the map's derivative, drawn as what it makes of a small circle."""

import numpy as np

from mapviewer.arrays import Array, Pair
from mapviewer.cartography.geometry.border import ON_EDGE
from mapviewer.cartography.geometry.clipping import clip
from mapviewer.cartography.geometry.paths import Paths, places
from mapviewer.cartography.geometry.plotter import Plotter
from mapviewer.cartography.geometry.steps import SPACING, STEPS, automatic_step, multiples
from mapviewer.cartography.kept import kept
from mapviewer.cartography.layers.kind import Context, Drawn, LayerKind
from mapviewer.cartography.scene import Areas, Lines
from mapviewer.cartography.spec.style import Style, ThemePen
from mapviewer.geodesy.box import Box
from mapviewer.geodesy.latitudes import meridian_radius, parallel_radius

PEN = ThemePen("tissot", "Tissot's circles", "#d1552b #000000 #ff9d5c #a23b26 #d9531e", 0.9)
_TIP = "How equal small circles on the globe come out on the map"
_RADIUS = 0.16  # as a share of the distance between their centres
_LARGEST = 6.0  # radii: a longer one would cover its neighbours
_MOST_NODES = 100_000  # crossings of the graticule that may be tried
_WIDER = np.array([*reversed(STEPS["dms"]), 60, 90])  # steps between meridians, in degrees
_CLOSEST = 0.45  # steps of arc along a parallel, below which meridians are skipped
_CIRCLE = np.linspace(0, 2 * np.pi, 73)  # a point every 5°
_STRAY = 0.125  # device pixels by which a chord of an ellipse may leave it
_NUDGE = 1e-3  # radii
_NUDGED = np.array([[0, 1, 0], [0, 0, 1]])[..., None]  # a node, and its neighbours east and north
_POLAR_ROW, _POLAR_SPACING = 75.0, 45.0
"""Degrees. Rows 30° apart end at 60°, so one is added here, with a circle on Greenland."""


def build(context: Context) -> Drawn:
    plotter = context.plotter
    lon, lat, step = nodes(plotter)
    if not len(lon):
        return []
    _, centres, axes = _shown(plotter, lon, lat, step, context.spec.distortion.tissot_size)
    dx, dy = _around(axes)
    rings = Paths.rows(centres.real[:, None] + dx, centres.imag[:, None] + dy)
    if plotter.draft:
        rings = _with_fewer_points(rings, axes * plotter.viewport.density)
    return items(clip(rings, plotter.clip, rings=True), context.style)


def items(rings: Paths, style: Style) -> list[Areas | Lines]:
    """The fill and the line of ellipses on the page."""
    stroke = style.stroke(PEN)
    fill = f"{stroke.colour[:7]}{int(stroke.colour[7:] or 'ff', 16) // 4:02x}"  # a quarter opaque
    return [Areas("tissot", rings, fill), Lines("tissot", rings.edges(), stroke)]


def ellipses(plotter: Plotter, lon: Array, lat: Array, step: float, size: float) -> Array:
    """For each node, a row of x + iy from its centre on the page; NaN if it is not drawn."""
    shown, _, axes = _shown(plotter, lon, lat, step, size)
    around = np.full((len(lon), len(_CIRCLE)), np.nan, complex)
    dx, dy = _around(axes)
    around[shown] = dx + 1j * dy
    return around


def _shown(
    plotter: Plotter, lon: Array, lat: Array, step: float, size: float
) -> tuple[Array, Array, Array]:
    """The indices of the nodes whose ellipses are drawn, their centres as x + iy, and their axes.

    The axes are a 2 × 2 matrix for each: the page units for a step of one radius east and north.
    """
    radius = _RADIUS * size * step
    centres, axes = (_by_differences if plotter.draft else _exactly)(plotter, lon, lat, radius)
    longest = _LARGEST * radius / plotter.degrees_per_unit
    shown = (np.isfinite(centres) & (np.abs(axes).max(axis=(1, 2)) < longest)).nonzero()[0]
    shown = shown[~_overhang(plotter, centres[shown], axes[shown])]
    return shown, centres[shown], axes[shown]


def _exactly(plotter: Plotter, lon: Array, lat: Array, radius: float) -> Pair:
    """The centres and axes of the images of circles that are `radius` degrees of arc."""
    projection, viewport = plotter.projection, plotter.viewport
    x, y = plotter.points(lon, lat)
    stretch = np.array(projection.stretch(lon, lat))
    stretch[np.isinf(stretch)] = np.nan
    nominal = np.radians(projection.body.a) / projection.to_meter / viewport.resolution
    axes = stretch.T.reshape(-1, 2, 2) * (radius * nominal)
    return x + 1j * y, (viewport.matrix * viewport.signs * viewport.resolution) @ axes


def _by_differences(plotter: Plotter, lon: Array, lat: Array, radius: float) -> Pair:
    """The same, sooner, from small steps east and north. One across a cut comes out too long."""
    nudge, body = _NUDGE * radius, plotter.projection.datum_body
    x, y = plotter.points(lon + nudge * _NUDGED[0], lat + nudge * _NUDGED[1])
    phi = np.radians(lat)
    arcs = np.array([parallel_radius(phi, body), meridian_radius(phi, body)])
    arcs *= _NUDGE * body.a / plotter.projection.body.a
    axes = np.array([(x[1:] - x[0]) / arcs, (y[1:] - y[0]) / arcs])
    return x[0] + 1j * y[0], axes.transpose(2, 0, 1)


def _around(axes: Array, angles: Array = _CIRCLE) -> Pair:
    """x and y from the centre of each ellipse, in a row that ends where it began."""
    dx, dy = (axes @ [np.cos(angles), np.sin(angles)]).transpose(1, 0, 2)
    dx[:, -1], dy[:, -1] = dx[:, 0], dy[:, 0]
    return dx, dy


def _overhang(plotter: Plotter, centres: Array, axes: Array) -> Array:
    """Whether each ellipse hangs over the edge of the map. It may be cut by that of the page."""
    across, down = np.sqrt((axes * axes).sum(axis=2)).T
    near = plotter.border.cuts(centres, across + 1j * down + (1 + 1j) * ON_EDGE)
    # Those are probed every 45°, and near their centres too, in case the rest is beyond the page.
    dx, dy = _around(axes[near], _CIRCLE[::9])
    ring = (dx + 1j * dy)[:, :-1]
    probes = centres[near, None] + np.concatenate([ring, ring[:, ::2] / 20], axis=1)
    hanging = plotter.clip.contains(probes.real, probes.imag)
    at = probes.real[hanging], probes.imag[hanging]
    # A draft goes by the outline, which is quicker.
    hanging[hanging] = (
        ~plotter.surface.encloses(*at) if plotter.draft else np.isnan(plotter.invert(*at)[0])
    )
    near[near] = hanging.any(axis=1)
    return near


def _with_fewer_points(rings: Paths, axes: Array) -> Paths:
    """Small ellipses with only every second to fourth point. The axes are in device pixels."""
    (a, b), (c, d) = axes.transpose(1, 2, 0)
    longest = (np.hypot(a + d, b - c) + np.hypot(a - d, b + c)) / 2
    strides = np.sqrt(8 * _STRAY / np.maximum(longest, 1)) / _CIRCLE[1]
    strides = strides.clip(1, 4).astype(np.intp)
    sizes = (len(_CIRCLE) - 1) // strides + 1
    index = rings.starts[:-1].repeat(sizes) + places(sizes) * strides.repeat(sizes)
    return rings.gather(index, sizes, rings.ids)


def nodes(plotter: Plotter) -> tuple[Array, Array, float]:
    """Longitudes and latitudes of crossings of a graticule, and its step, all in degrees.

    There are fewer meridians where they converge.
    """
    return _nodes(plotter.visible, automatic_step(SPACING * plotter.degrees_per_unit, "dms"))


@kept(2)
def _nodes(box: Box | None, step: float) -> tuple[Array, Array, float]:
    if box is None:
        return np.empty(0), np.empty(0), step
    widest = max(box.span * np.cos(np.radians(np.clip(0, box.south, box.north))), step)
    if widest * (box.north - box.south) > _MOST_NODES * step**2:
        # Far zoomed in where the globe is squeezed, as at a rim, no circle would be in sight.
        return np.empty(0), np.empty(0), step
    lat = multiples(box.south, box.north, step) * step
    lat = lat[np.abs(lat) < 90 - step / 2]
    wanted = _CLOSEST * step / np.cos(np.radians(lat))
    spacing = np.where(wanted <= step, step, _WIDER[np.searchsorted(_WIDER, wanted.clip(max=90))])
    if step >= 2 * (90 - _POLAR_ROW):
        polar = [row for row in (-_POLAR_ROW, _POLAR_ROW) if box.south <= row <= box.north]
        lat, spacing = np.append(lat, polar), np.append(spacing, [_POLAR_SPACING] * len(polar))
    rows = [multiples(box.west, box.west + box.span - gap / 1e3, gap) * gap for gap in spacing]
    return np.concatenate([[], *rows]), np.repeat(lat, [len(row) for row in rows]), step


LAYER = LayerKind("tissot", PEN.title, 90, build, [PEN], _TIP)
