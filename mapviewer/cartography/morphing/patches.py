"""The globe divided into patches, within each of which two maps are both continuous.

A narrow slit is taken out along every cut of either map, in the plane of longitude and latitude.
Whatever is clipped to a patch can then be drawn on both maps point by point, with no streak.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from mapviewer.arrays import Array
from mapviewer.cartography.geometry import cutting
from mapviewer.cartography.geometry.clipping import Bounds, clip, rectangle, repeat_turns
from mapviewer.cartography.geometry.net_cutting import cutter_for
from mapviewer.cartography.geometry.paths import Paths, offsets
from mapviewer.cartography.morphing.bisecting import bisected
from mapviewer.geodesy.trigonometry import wrap_degrees
from mapviewer.projections.domain import Rectangle
from mapviewer.projections.projection import Projection

_STEP = 2.0  # degrees between the first points along a cut
_LEAST_PARTS = 60  # of the longest side


@dataclass(frozen=True, eq=False)
class Patch:
    """A part of the globe that lies in one sector of each map, or else outside that map."""

    shape: shapely.Geometry
    sectors: tuple[cutting.Sector, ...]
    """For each map. Outside a map it is the nearest sector, which draws the part on its edge."""
    shown: tuple[bool, ...]
    """Whether each map has this part."""

    def lines(self, lines: Array) -> Paths:
        """The parts of some Shapely lines that lie in it."""
        parts = _parts(shapely.intersection(self._near(lines), self.shape))
        return as_paths(parts[shapely.get_type_id(parts) == shapely.GeometryType.LINESTRING])

    def rings(self, polygons: Array, clockwise: bool = False) -> Paths:
        """The parts of some Shapely polygons that lie in it, with their shells turning as asked."""
        parts = _parts(shapely.intersection(self._near(polygons), self.shape))
        parts = parts[shapely.get_type_id(parts) == shapely.GeometryType.POLYGON]
        return as_paths(shapely.get_rings(shapely.orient_polygons(parts, exterior_cw=clockwise)))

    def _near(self, shapes: Array) -> Array:
        return shapes[shapely.intersects(self.shape, shapes)]


def patches(projections: Sequence[Projection], region: Bounds, slit: float) -> list[Patch]:
    """The patches of a region that any of the maps has. `slit` is half a cut's width in degrees."""
    cuts = []
    for projection in projections:
        frames = [Rectangle(), *projection.domain.rectangles]
        sides = Paths.joined([rectangle(each) for each in dict.fromkeys(frames)])
        cuts.append(_along(projection, sides, region, slit))
        if projection.domain.net:
            cuts.append(map_edge(projection, region, slit))
    whole = shapely.box(*cutting.grown(region, -slit)).difference(shapely.union_all(cuts))
    parts = _parts(whole)
    lon, lat = shapely.get_coordinates(shapely.point_on_surface(parts)).T
    found = [_nearest_sectors(projection, lon, lat) for projection in projections]
    groups = defaultdict(list)
    for part, *places in zip(parts, *found, strict=True):
        groups[tuple(zip(*places, strict=True))].append(part)
    kept = [Patch(shapely.MultiPolygon(each), *key) for key, each in groups.items() if any(key[1])]
    shapely.prepare([patch.shape for patch in kept])
    return kept


def map_edge(projection: Projection, region: Bounds, width: float) -> shapely.Geometry:
    """All of the region that is within `width` degrees of the map's outline."""
    cutter = cutter_for(projection)
    return _along(
        projection, Paths.joined([rim.edges() for rim in cutter.rims]), region, width, True
    )


def _along(
    projection: Projection, lines: Paths, region: Bounds, width: float, charted: bool = False
) -> shapely.Geometry:
    """A band along lines of the map's frame, or of its cutter's charts."""
    cutter, near = cutter_for(projection), cutting.grown(region, 2 * _STEP)
    if not len(lines):
        return shapely.Polygon()

    def on_globe(u: Array, v: Array) -> Array:
        if charted:
            u, v = cutter.in_frame(Paths.rows([u], [v]))
        return np.array(projection.from_frame(u, v))

    def is_bent(start: Array, middle: Array, end: Array) -> Array:
        before, after = wrap_degrees(middle - start), wrap_degrees(end - middle)
        # At a pole the longitude is noise, and the region stops short of it.
        polar = np.minimum(np.abs(start[1]), np.abs(end[1])) > 90 - width / 2
        wanted = (middle[1] >= near[1]) & (middle[1] <= near[3]) & ~polar
        return wanted & (np.abs(before - after).max(axis=0) > width / 2)

    # Halving alone would miss a side that bends both ways, and a net's chart is not in degrees.
    longest = np.hypot(np.diff(lines.x), np.diff(lines.y))[lines.links].max()
    lines = lines.split(min(longest / _LEAST_PARTS, _STEP))
    lines, (lon, lat) = bisected(lines, on_globe, is_bent)
    known = np.isfinite(lon + lat)
    lines = lines.moved(lon, lat).runs(known[1:] & known[:-1]).unwrapped()
    lines = clip(repeat_turns(lines, near), near, rings=False)
    return shapely.union_all(shapely.buffer(as_lines(lines), width, quad_segs=2))


def _nearest_sectors(
    projection: Projection, lon: Array, lat: Array
) -> list[tuple[cutting.Sector, bool]]:
    """For each point, the sector that is nearest to it and whether it lies inside."""
    sectors, (u, v) = cutter_for(projection).sectors, projection.to_frame(lon, lat)
    west, south, east, north = np.array([sector.bounds for sector in sectors]).T[:, :, None]
    apart = np.hypot(u - np.clip(u, west, east), v - np.clip(v, south, north))
    nearest = zip(apart.argmin(axis=0), apart.min(axis=0), strict=True)
    return [(sectors[index], bool(distance == 0)) for index, distance in nearest]


def _parts(shapes: Array | shapely.Geometry) -> Array:
    parts = shapely.get_parts(shapely.get_parts(shapes))
    return parts[~shapely.is_empty(parts)]


def as_lines(paths: Paths) -> Array:
    """Each path as a Shapely line."""
    paths = paths.take(paths.sizes > 1)
    if not len(paths):
        return np.array([], object)
    return shapely.linestrings(paths.x, paths.y, indices=np.arange(len(paths)).repeat(paths.sizes))


def as_polygons(rings: Paths) -> tuple[Array, Array]:
    """The inside of each anticlockwise ring, and of each clockwise one, as Shapely polygons."""
    rings = rings.take(rings.sizes > 3)
    if not len(rings):
        return np.array([], object), np.array([], object)
    made = shapely.linearrings(rings.x, rings.y, indices=np.arange(len(rings)).repeat(rings.sizes))
    turning = np.append((rings.x[:-1] * rings.y[1:] - rings.x[1:] * rings.y[:-1]) * rings.links, 0)
    anticlockwise = np.add.reduceat(turning, rings.starts[:-1]) > 0
    polygons = shapely.make_valid(shapely.polygons(made), method="structure", keep_collapsed=False)
    return polygons[anticlockwise], polygons[~anticlockwise]


def as_paths(lines: Array) -> Paths:
    """Shapely lines or rings as paths."""
    x, y = shapely.get_coordinates(lines).T
    return Paths(x, y, offsets(shapely.get_num_coordinates(lines)), np.arange(len(lines)))
