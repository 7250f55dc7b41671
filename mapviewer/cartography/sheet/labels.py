"""The graticule's labels: where lines meet the edge, and along the lines that never do."""

from dataclasses import replace

import numpy as np

from mapviewer.arrays import Array
from mapviewer.cartography.geometry.plotter import Plotter
from mapviewer.cartography.scene import Text
from mapviewer.cartography.sheet.border import GRAZING, Border, Ends, dot
from mapviewer.cartography.sheet.frame import FRAME_DEPTHS
from mapviewer.cartography.sheet.graticule import Graticule
from mapviewer.cartography.sheet.lettering import Lettering
from mapviewer.cartography.sheet.rulings import Ruling
from mapviewer.cartography.spec import MapSpec
from mapviewer.cartography.steps import SPACING, angle_label, lon_letters
from mapviewer.cartography.typeset import Placer
from mapviewer.geodesy.box import Box

MOST_ROWS = 24
"""How many parallels or meridians are tried as the row for labels within the map."""


def graticule_labels(
    plotter: Plotter,
    spec: MapSpec,
    graticule: Graticule,
    ends: Ends,
    border: Border,
    placer: Placer,
) -> list[Text]:
    lettering = _lettering(spec, graticule, border, placer)
    ends = ends.take(graticule.major[ends.ids])
    if not isinstance(plotter.extent, Box):
        ends = _on_whole_map(plotter, graticule, ends, border)
    crossing = _once_a_side(graticule, ends.take(ends.steepness > GRAZING), border)
    # The sides of a rectangle belong first to the parallels, its top and bottom to the meridians.
    first = crossing.sideways != graticule.is_meridian[crossing.ids]
    first |= border.is_outline[crossing.segments]
    texts = [
        text
        for group in (first, ~first)
        if group.any()
        for text in lettering.at_ends(crossing.take(group), FRAME_DEPTHS[spec.sheet.frame])
    ]

    drawn = np.bincount(graticule.paths.ids, minlength=len(graticule.major)) > 0
    drawn &= graticule.major & ~graticule.is_pole
    wanted = drawn & (np.bincount(ends.ids, minlength=len(drawn)) == 0)
    if (wanted & ~graticule.is_meridian).any():
        # Round a pole, a parallel that lost its place at the edge joins the row of the inner ones.
        named = [t.properties["degrees"] for t in texts if t.properties["of"] == "parallel"]
        wanted |= drawn & ~graticule.is_meridian & (graticule.degrees[:, None] != named).all(axis=1)
    if wanted.any():
        # Tissot's circles sit on the crossings.
        lift = spec.style.font.size * (2.2 if "tissot" in spec.layers else 1)
        texts += lettering.on_lines(*_rows(plotter, graticule, wanted, lift))
    return texts


def _once_a_side(graticule: Graticule, ends: Ends, border: Border) -> Ends:
    """A meridian that is both edges of the map is named at the left one."""
    rim = graticule.is_meridian[ends.ids] & border.is_outline[ends.segments]
    kept = np.ones(len(rim), bool)
    for line in np.flatnonzero(np.bincount(ends.ids[rim]) > 2):
        own = np.flatnonzero(rim & (ends.ids == line))
        x, normals = ends.points[own].real, ends.normals[own]
        kept[own] = ~((dot(normals[:, None], normals) > 0.99) & (x[:, None] > x)).any(axis=1)
    return ends.take(kept)


def _lettering(spec: MapSpec, graticule: Graticule, border: Border, placer: Placer) -> Lettering:
    degrees, is_meridian = graticule.degrees.tolist(), graticule.is_meridian.tolist()
    steps = graticule.parallels.step, graticule.meridians.step
    letters = "NS", lon_letters(spec.conventions)

    def name(line: int) -> str:
        family = is_meridian[line]
        return angle_label(degrees[line], steps[family], spec.graticule.notation, letters[family])

    def properties(line: int) -> dict[str, str | float]:
        return {"of": "meridian" if is_meridian[line] else "parallel", "degrees": degrees[line]}

    # The lines of a frame come first, because they tell the sheet's extent; the poles come last.
    framing = np.append(graticule.meridians.framing, graticule.parallels.framing)
    ranks = np.where(framing, np.inf, graticule.roundness)
    ranks[graticule.is_pole] = 0
    families, font = graticule.is_meridian, spec.style.font
    return Lettering(name, properties, families, ranks, font, border, placer)


def _on_whole_map(plotter: Plotter, graticule: Graticule, ends: Ends, border: Border) -> Ends:
    """The ends worth a label, where the outline is the projection's own."""
    on_outline = border.is_outline[ends.segments]
    if on_outline.any() and _is_oblique(plotter):
        # Both families round one rim would be a jumble, and lines graze a globe's horizon.
        ends = replace(ends, headings=np.where(on_outline, ends.normals, ends.headings))
        ends = ends.take(~(on_outline & graticule.is_meridian[ends.ids]))
        on_outline = border.is_outline[ends.segments]
    # A parallel of an interrupted map ends at every lobe, but only its outermost ends are named.
    kept = np.ones(len(ends.ids), bool)
    for line in np.flatnonzero(np.bincount(ends.ids) > 2):
        own = np.flatnonzero(ends.ids == line)
        apart = np.abs(ends.points[own, None] - ends.points[own])
        kept[own] = ~on_outline[own] | (apart.max(axis=1) == apart.max())
    return ends.take(kept)


def _is_oblique(plotter: Plotter) -> bool:
    """Whether the outline runs across the graticule, not along its lines."""
    if plotter.projection.domain.frame is None:
        return False
    return bool(abs(plotter.projection.from_frame(np.zeros(1), np.full(1, 90.0))[1][0]) < 89.5)


def _rows(
    plotter: Plotter, graticule: Graticule, wanted: Array, lift: float
) -> tuple[Array, Array]:
    """Lines and a point on each: meridians `lift` off one parallel, parallels in one column."""
    meridians, parallels = graticule.meridians, graticule.parallels
    count = len(meridians.at)
    columns, rows = np.flatnonzero(wanted[:count]), np.flatnonzero(wanted[count:])
    lats = _sample(parallels.at[parallels.major & (np.abs(parallels.at) < 90)])
    lats = lats[np.argsort(np.abs(lats), kind="stable")]
    lats += np.where(lats < 0, -1, 1) * min(lift * plotter.degrees_per_unit, parallels.step / 2)
    lons = _between(meridians, plotter.projection.centre[0])
    beside = np.broadcast_arrays(meridians.at[columns], np.clip(lats, -90, 90)[:, None])
    between = np.broadcast_arrays(lons[:, None], parallels.at[rows])
    x, y = plotter.points(*(np.append(a, b) for a, b in zip(beside, between, strict=True)))
    points, split = x + 1j * y, beside[0].size
    points = np.append(
        _best_row(points[:split].reshape(beside[0].shape), 0.6),
        _best_row(points[split:].reshape(between[0].shape), 0.9),
    )
    shown = np.isfinite(points)
    return np.append(columns, rows + count)[shown], points[shown]


def _between(meridians: Ruling, centre: float) -> Array:
    """Longitudes midway between meridians, the nearest to the centre first."""
    lons = _sample(meridians.at[meridians.major]) + meridians.step / 2
    return lons[np.argsort(np.abs((lons - centre - 1e-6 + 180) % 360 - 180))]


def _sample(values: Array) -> Array:
    """At most about MOST_ROWS of them, evenly spread, with the one nearest zero."""
    stride = len(values) // MOST_ROWS + 1
    return values[np.abs(values).argmin() % stride :: stride] if len(values) else values


def _best_row(points: Array, share: float) -> Array:
    """The first row that has that share of the room of the roomiest."""
    if not points.size:
        return np.full(points.shape[1], np.nan)
    gaps = np.minimum(np.abs(points - np.roll(points, 1, axis=1)), SPACING)
    room = np.nansum(gaps, axis=1) + np.isfinite(points).sum(axis=1)
    return points[np.argmax(room >= share * room.max())]
