"""The scale of a sheet, and where on it that scale is true."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from mapviewer.arrays import Array
from mapviewer.cartography.geometry import steps
from mapviewer.cartography.geometry.plotter import Plotter
from mapviewer.cartography.kept import kept
from mapviewer.cartography.spec.map_spec import MapSpec
from mapviewer.cartography.spec.options import Notation
from mapviewer.cartography.spec.page import MM_PER_INCH
from mapviewer.cartography.viewport import UNITS_PER_INCH, Viewport
from mapviewer.geodesy.angles import format_angle
from mapviewer.geodesy.conventions import Conventions
from mapviewer.projections.projection import Projection

METRES_PER_UNIT = MM_PER_INCH / 1000 / UNITS_PER_INCH
"""The length of a page unit on paper."""
ALIKE = 1e-3
"""Scales that differ by this share measure the same on a bar: 0.1 mm in 100."""

_EXACT = 1e-6  # a scale factor this near to 1 differs from it only by numerical error
_PROBES = np.array([0, 17, -41, 73])
"""Degrees along a line at which scale is compared. They are uneven, to avoid symmetries."""
_NEARLY_TRUE = 0.05  # a view with a scale factor this near to 1 is measured there
_ASIDE = np.array([[0.01 + 0.02j], [-0.01 - 0.02j]])
"""Degrees east and north to two neighbours of a spot, which lie either side of any fold there."""
_STATED = ("lat_ts", "lat_1", "lat_2")
"""The parameters that may name a parallel of true scale."""


class Spot(NamedTuple):
    """A round position on the map, with the text of its longitude and of its latitude."""

    lon: float
    lat: float
    lon_name: str
    lat_name: str

    @property
    def name(self) -> str:
        return self.lat_name if abs(self.lat) == 90 else f"{self.lat_name}, {self.lon_name}"


class LocalScale(NamedTuple):
    """The scale factor along a parallel, and words for where it holds: "at latitude 50°N"."""

    factor: float
    where: str


def nominal_scale(projection: Projection, viewport: Viewport) -> float:
    """The N of 1:N, which holds on paper wherever the scale factor is 1."""
    return viewport.resolution * projection.to_meter / METRES_PER_UNIT


def ratio(spec: MapSpec, viewport: Viewport, factor: float = 1.0) -> str:
    """The scale where the scale factor is `factor`: "1:24 000", or "about 1:6 700 000"."""
    scale, stated = nominal_scale(spec.projection, viewport), spec.page.scale
    if stated and math.isclose(scale, stated) and abs(factor - 1) < ALIKE:
        return f"1:{steps.grouped(stated)}"
    return f"about 1:{steps.grouped(float(f'{scale / factor:.3g}'))}"


def scale_for_bar(plotter: Plotter, spec: MapSpec) -> LocalScale | None:
    """The scale on the parallel of true scale nearest the middle, or else at a typical spot.

    None if no part of the map is in view.
    """
    if (centre := middle(plotter, spec)) is None:
        return None
    if not (in_view := _in_view(plotter, _true_parallels(plotter.projection.unspun))):
        return local_scale(plotter.projection, _typical(plotter, spec) or centre)
    lat = min(in_view, key=lambda each: abs(each - centre.lat))
    return local_scale(plotter.projection, centre._replace(lat=lat, lat_name=_lat_name(spec, lat)))


def where_true(plotter: Plotter, spec: MapSpec) -> str:
    """What follows the nominal scale in a caption, such as ", true at latitude 71°S".

    If that names no place on the sheet, it goes on to give the scale at a typical one.
    """
    projection, words = plotter.projection, ""
    if (centre := middle(plotter, spec)) is None:
        return ""
    if _is_true_all_over(plotter.unspun):
        return f", true to {ALIKE:.1%} all over the sheet"
    parallels, lon = _true_parallels(projection.unspun), projection.centre[0]
    if parallels:
        shown = _in_view(plotter, parallels)
        names = [_lat_name(spec, each) for each in shown or parallels]
        at = projection.distortion(lon + _PROBES, np.full(len(_PROBES), (shown or parallels)[0]))
        words = f", true {_on_parallels(names, bool(np.all(at.a - at.b < ALIKE)))}"
    else:
        words, lats = _true_on_meridian(projection.unspun)
        shown = lats[np.isfinite(plotter.points(np.array(lon), lats)[0])].tolist()
    if words and shown:
        return words
    typical = _typical(plotter, spec)
    if (local := local_scale(projection, typical or centre)) is None:
        return words
    here = ratio(spec, plotter.viewport, local.factor)
    lead = "" if typical else "at the sheet's centre, "
    return f"{words}{words and ', off this sheet'}; {lead}{here} {local.where}"


@kept(2)
def _is_true_all_over(plotter: Plotter) -> bool:
    figures = plotter.projection.distortion(*_samples(plotter, np.linspace(0.001, 0.999, 9)))
    errors = np.abs(np.array([figures.a, figures.b]) - 1)
    return bool(np.isfinite(errors).any() and np.nanmax(errors) < ALIKE)


@kept(2)
def _true_on_meridian(projection: Projection) -> tuple[str, Array]:
    """Words for where on the central meridian the scale is true, and the latitudes there."""
    (lon, lat), lats = projection.centre, np.linspace(-89, 89, 357)
    along = projection.distortion(np.full(len(lats), lon), lats).h
    if np.isfinite(along).any() and np.nanmax(np.abs(along - 1)) < ALIKE / 100:
        return ", true along the projection's central meridian", lats
    at = projection.distortion(lon, lat)
    if max(abs(at.a - 1), abs(at.b - 1)) < ALIKE / 100:
        return ", true at the projection's centre", np.array([lat])
    return "", lats


def local_scale(projection: Projection, spot: Spot) -> LocalScale | None:
    """The scale along the parallel at a spot; None if it is zero or infinite."""
    figures = projection.distortion(spot.lon + _PROBES, np.full(len(_PROBES), spot.lat))
    k = float(figures.k[0])
    if not 0 < k < math.inf:
        return None
    every_way = figures.a - figures.b < ALIKE * k
    if abs(spot.lat) == 90:
        return LocalScale(k, f"at {spot.name}")
    if np.all(np.abs(figures.k - k) < ALIKE * k):
        return LocalScale(k, _on_parallels([spot.lat_name], bool(every_way.all())))
    return LocalScale(k, f"{'at' if every_way[0] else 'east–west at'} {spot.name}")


def middle(plotter: Plotter, spec: MapSpec) -> Spot | None:
    """A round position in view, as near the middle of the map as can be."""
    return _middle(plotter, spec.conventions, spec.graticule.notation)


@kept(2)
def _middle(plotter: Plotter, conventions: Conventions, notation: Notation) -> Spot | None:
    """The caption, the scale bar and north all ask for it."""
    shares = np.array([0.5, 0.4, 0.6, 0.25, 0.75, 0.1, 0.9])
    return _round_spot(plotter, conventions, notation, shares) if len(plotter.surface) else None


def _typical(plotter: Plotter, spec: MapSpec) -> Spot | None:
    """A spot whose scale stands for the map's; None if the middle will do.

    The middle will not do if it is off the map, or on a net, where it is often a face's corner.
    The spot is then where the scale is most nearly the nominal one in every direction, or the
    median one if the view has no such place. It is not on a fold or a cut.
    """
    projection = plotter.projection
    if (
        not projection.domain.net
        and np.isfinite(_samples(plotter.unspun, np.array([0.5]))[0]).all()
    ):
        return None

    def misfit(lon: Array, lat: Array) -> Array:
        figures = projection.distortion(lon + _ASIDE.real, lat + _ASIDE.imag)
        with np.errstate(all="ignore"):
            logs = np.log([figures.a, figures.b]).reshape(-1, len(lon))
        if not len(known := logs[np.isfinite(logs)]):
            return np.zeros(len(lon))
        aim = 0 if np.abs(known).min() < _NEARLY_TRUE else np.median(known)
        return np.nan_to_num(np.abs(logs - aim).max(axis=0), nan=np.inf).round(2)

    shares = np.linspace(0.02, 0.98, 17)
    shares = shares[np.argsort(np.abs(shares - 0.5))]
    return _round_spot(plotter, spec.conventions, spec.graticule.notation, shares, misfit)


def _round_spot(
    plotter: Plotter,
    conventions: Conventions,
    notation: Notation,
    shares: Array,
    cost: Callable[[Array, Array], Array] | None = None,
) -> Spot | None:
    """Of the round positions in view near these `_samples`, the first of the least cost."""
    body, (lon, lat) = plotter.projection.body, _samples(plotter, shares)
    step = min(steps.automatic_step(steps.SPACING / 4 * plotter.degrees_per_unit, notation), 5)
    shown = np.array([conventions.show_lon(lon), conventions.show_lat(lat, body)])
    shown = np.rint(shown / step) * step
    lon, lat = conventions.read_lon(shown[0]), conventions.read_lat(shown[1], body)
    in_view = np.flatnonzero(np.isfinite(plotter.points(lon, lat)[0]))
    if not len(in_view):
        return None
    best = in_view[cost(lon[in_view], lat[in_view]).argmin() if cost else 0]
    letters = steps.lon_letters(conventions)
    lon_name = steps.angle_label(math.fmod(shown[0, best], 360), step, notation, letters)
    lat_name = steps.angle_label(float(shown[1, best]), step, notation, "NS")
    return Spot(float(lon[best]), float(lat[best]), lon_name, lat_name)


def _on_parallels(names: list[str], every_way: bool) -> str:
    if len(names) == 1 and not names[0].endswith(("N", "S")):
        return "at the equator" if every_way else "along the equator"
    way = "at latitude" if every_way else "along the parallel"
    return f"{way}{'s' * (len(names) > 1)} {' and '.join(names)}"


def _samples(plotter: Plotter, shares: Array) -> tuple[Array, Array]:
    """The positions at these shares of the way across the map and down it; NaN off the map."""
    return _inverted(plotter, tuple(shares))


@kept(4)
def _inverted(plotter: Plotter, shares: tuple[float, ...]) -> tuple[Array, Array]:
    x, y = (
        axis.min() + np.ptp(axis) * np.array(shares)
        for axis in (plotter.surface.x, plotter.surface.y)
    )
    return plotter.invert(*(grid.ravel() for grid in np.meshgrid(x, y)))


@kept(16)
def _true_parallels(projection: Projection) -> tuple[float, ...]:
    """The latitudes all along which the scale factor is 1; none if that is so of a whole band."""
    lon, lats = projection.centre[0], np.linspace(-89.95, 89.95, 1800)
    excess = projection.distortion(np.full(len(lats), lon), lats).k - 1
    is_band = np.sum(np.abs(excess) < _EXACT) > 10  # over a degree wide, as on Goode's map
    if is_band or not np.any(np.abs(excess) > ALIKE):
        return ()
    before = np.flatnonzero(excess[:-1] * excess[1:] < 0)
    crossings = lats[before] + 0.1 * excess[before] / (excess[before] - excess[before + 1])
    named = [value for name in _STATED if isinstance(value := projection.values.get(name), float)]
    found: list[float] = []
    # Guesses, where the scale may only touch 1, must be exact. Crossings are taken to the minute.
    trials = [(lat, _EXACT) for lat in (*named, 0.0, 90.0, -90.0)]
    trials += [(round(lat * 60) / 60, ALIKE / 2) for lat in crossings.tolist()]
    for lat, tolerance in trials:
        k = projection.distortion(lon + _PROBES, np.full(len(_PROBES), lat)).k
        if np.all(np.abs(k - 1) < tolerance) and all(abs(lat - each) > 0.05 for each in found):
            found.append(lat)
    return tuple(sorted(found, reverse=True))


def _in_view(plotter: Plotter, parallels: tuple[float, ...]) -> list[float]:
    if (box := plotter.visible) is None:
        return []
    lon = box.west + box.span * np.linspace(0.001, 0.999, 91)
    return [lat for lat in parallels if np.isfinite(plotter.points(lon, np.array(lat))[0]).any()]


def _lat_name(spec: MapSpec, lat: float) -> str:
    shown, notation = spec.conventions.show_lat(lat, spec.projection.body), spec.graticule.notation
    if steps.is_multiple(float(shown), 1 / 60) and steps.exact_form(float(shown), notation):
        return steps.angle_label(float(shown), 1, notation, "NS")
    return format_angle(
        float(shown), *(("decimal", 2) if notation == "decimal" else ("dm", 0)), "NS"
    )
