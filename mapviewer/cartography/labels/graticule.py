"""The graticule's labels: where lines meet the edge, and along the lines that never do.

A label's place depends on where its line ends.

- On the frame or the outline: straight out from it, at the tip of a tick, and nearer to that end
  than to any other.
- On the edge of the page, or too near it: just inside, with a halo.
- At a pole, or nowhere: on the line, in one row across the map.
- On the rim of a tilted globe or a net: parallels stand outside, or meridians on a globe that is
  tilted up to 30°. The other family stands in rows within.
- Sweeping into a pole that is a line, as on Eckert IV: in a row beside the equator.

These rules hold throughout:

- Each side of a window carries one family: the one that crosses it more squarely. A family with no
  side is labelled within the map, as are the lines that reach only the other's sides if they are
  over a third of it.
- Where labels would touch, a side keeps every second, third or nth, at a round interval. A few that
  crowd at the end of a side, as towards Mollweide's poles, are dropped without thinning the rest.
- The corners of a box come first, and have both their labels if their lines are labelled ones.
- No label touches another, the frame or the page's edge. If that leaves a line or a corner without
  one, there is a warning; thinning gives none, nor does a view that cuts the map.
- A meridian that is both edges of a world map is named at both, except 0°, which is named at the
  left one. Labels within the map keep between Tissot's circles, but do not move for a coast. The
  layer `labels` can be on without `graticule`.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from mapviewer.arrays import Array
from mapviewer.cartography.geometry.border import GRAZING, Border, Ends, dot
from mapviewer.cartography.geometry.graticule import Graticule
from mapviewer.cartography.geometry.paths import Paths
from mapviewer.cartography.geometry.plotter import Plotter
from mapviewer.cartography.geometry.sides import NEARLY_POLAR, Sides
from mapviewer.cartography.geometry.steps import strides
from mapviewer.cartography.labels.edge import WORD_SPACE, Edge, series_of, spread
from mapviewer.cartography.labels.rows import Rows
from mapviewer.cartography.labels.thinning import MOST_CANDIDATES, few_enough, thinned, touching
from mapviewer.cartography.labels.wording import Wording
from mapviewer.cartography.scene import Text
from mapviewer.cartography.spec.map_spec import MapSpec
from mapviewer.geodesy.box import Box

APART = 5.0
"""Ems between the labels of the two families on a globe's rim, so that neither is misread."""
FEWEST_NAMED = 3
"""If fewer meridians than this get a label at the edge, the rest get one within the map."""
NARROWEST_SLIT = 10.0
"""Page units. No label stands in a narrower gap of the map."""
_TWINS = 5.0  # ems, within which a line is not labelled on both sides of a notch
_USUAL_HALF = 1.7 + 0.7j  # ems: half the room that a label such as 120°W takes
_CORNERS = np.array([[-1 - 1j], [-1 + 1j], [1 - 1j], [1 + 1j]])  # of a box, in half sizes
_ON_CUT = 0.3 + 0.3j  # page units from a point to an outline that passes through it
_NEAR_POLE = 89.0  # degrees
_FURTHER_ROWS = 2


class GraticuleLabels:
    """The labels of the major lines, whose room is taken from the edge's placer.

    They are set first at the edge, then within the map. Lines that still have none get a second
    row within, or the edge again. Arrays are indexed by a line's id, unless they go with some Ends.
    """

    def __init__(
        self, plotter: Plotter, spec: MapSpec, graticule: Graticule, sides: Sides, edge: Edge
    ) -> None:
        self.texts: list[Text] = []
        self.ticks: list[Paths] = []
        self._plotter, self._spec, self._graticule, self._edge = plotter, spec, graticule, edge
        self._wording, self._numbers = Wording(spec, graticule), graticule.numbers
        self._named, self._lost = np.zeros((2, len(graticule.degrees)), bool)
        self._on_extent = np.append(graticule.meridians.on_extent, graticule.parallels.on_extent)
        rulings = graticule.parallels, graticule.meridians
        self._strides = [strides(each.step, spec.graticule.notation) for each in rulings]
        self._drawn = np.bincount(graticule.paths.ids, minlength=len(self._named)) > 0
        self._drawn &= graticule.major & ~graticule.is_pole

        ends, spare = _worth_a_label(plotter, spec, graticule, sides)
        self._at_edge(ends.take(~spare))
        if (wanted := self._wanted_within(ends.ids[~spare], sides)).any():
            self._within(wanted)
            if len(plotter.projection.domain.rectangles) > 1:
                self._within_again(wanted & graticule.is_meridian)
                if (on_cuts := wanted & self._missed(graticule.is_meridian)).any():
                    self._within(on_cuts, bridging=True)
        if not spare.any():
            return
        is_rim = _has_rim(plotter, sides)
        kin = graticule.is_meridian == graticule.is_meridian[ends.ids[spare][0]]
        if is_rim:
            self._within_again(kin & self._drawn)
        # A rim keeps to one family while the other has any label, and always if it is graduated.
        is_banded = edge.depth and spec.sheet.frame != "ticked"
        if not (is_rim and (is_banded or (kin & self._named).any())):
            apart = np.abs(ends.points[:, None] - ends.points[~spare]).min(axis=1, initial=np.inf)
            spare &= self._missed(kin)[ends.ids] & (apart > APART * edge.em)
            self._at_edge(ends.take(spare), needed=False)

    @property
    def left_out(self) -> list[str]:
        """In words, what found no room. Labels that were only thinned out are not among it."""
        lost = [self._wording.words(line) for line in np.flatnonzero(self._lost).tolist()]
        for name, family in (("longitudes", True), ("latitudes", False)):
            kin = self._graticule.is_meridian == family
            if (kin & self._drawn).any() and not (kin & self._named).any():
                lost.insert(0, f"the {name}")
        return lost

    @cached_property
    def _rows(self) -> Rows:
        return Rows(self._plotter, self._spec, self._graticule, self._drawn)

    def _at_edge(self, ends: Ends, needed: bool = True) -> None:
        """Labels the corners of a box, then each side evenly, then the poles if they find room.

        If the labels are `needed`, those that find no room count as left out.
        """
        graticule, edge, wording = self._graticule, self._edge, self._wording
        if len(ends.ids) > MOST_CANDIDATES:
            ends = ends.take(self._few_enough(ends.ids))
        if not len(ids := ends.ids):
            return
        series = series_of(ends, graticule.is_meridian, edge.border)
        framed = ~edge.border.is_page[ends.segments]
        corner, pole = self._on_extent[ids] & framed, graticule.is_pole[ids]
        words, key = wording.at_edge(ids, series, corner)
        spots = edge.spots(ends, wording.sizes(words), series)
        halves = edge.padded(spots)
        touch = touching(spots.centres, halves) & (series[:, None] == series)
        # Corners are set whatever the stride. One that is off the step has no say in choosing it.
        regular = (self._numbers[ids] % 1 == 0) & ~pole
        chosen = self._evenly(ids, series, spots.centres, touch, regular, key) | pole
        if corner.any():
            chosen = corner | (chosen & ~(touch & corner).any(axis=1))
            spread(spots, np.argwhere(np.triu(touch) & corner & corner[:, None]), halves)
        # Where two meet, the latitude moves, unless it is turned and so has far to go.
        ranks = np.where(corner, 0, 2 + 2 * pole) + (graticule.is_meridian[ids] == edge.turned)
        order = np.argsort(ranks, kind="stable")
        movable, placed = framed & (corner | ~pole), []
        for index in order[chosen[order]].tolist():
            box = spots.centres.item(index), halves.item(index)
            fits = spots.clear.item(index) and edge.take(*box)
            if fits or (movable[index] and edge.step_aside(spots, index)):
                placed.append(index)
                properties = wording.properties(ids.item(index))
                self.texts.append(spots.text(index, words[index], properties))
        self._named[ids[placed]], chosen[placed] = True, False
        self.ticks.append(edge.ticks(spots, placed))
        # A view that cuts the map loses labels in the page's corners as a matter of course.
        if needed and framed.all():
            self._lost[ids[chosen & ~pole & (corner | ~self._named[ids])]] = True

    def _missed(self, kin: Array) -> Array:
        """Those of one family's lines that have no label, but would carry on its series."""
        named = self._named & kin
        stride = np.gcd.reduce(self._numbers[named].astype(int)) if named.sum() > 1 else 1
        return kin & ~self._named & (self._numbers % stride == 0)

    def _within_again(self, kin: Array) -> None:
        """Tries further rows for those of one family's lines that the first row could not name."""
        missed = self._missed(kin)
        for _ in range(_FURTHER_ROWS):
            if missed.any():
                self._within(missed, again=True)
                missed &= ~self._named & (missed & self._named).any()

    def _within(self, wanted: Array, again: bool = False, bridging: bool = False) -> None:
        """Labels lines on the map: the meridians in a row, and the parallels in a column.

        When it is done `again`, the row is one in which the labels keep clear of the border.
        With `bridging` they may lie across the tip of a slit, for meridians that are cuts.
        """
        edge, wording = self._edge, self._wording
        usual = _USUAL_HALF * edge.em

        def is_clear(points: Array) -> Array:
            return ~edge.border.cuts(points, np.full(len(points), usual))

        ids, points = self._rows.places(wanted, is_clear if again else None)
        if not len(ids):
            return
        few = self._few_enough(ids) if len(ids) > MOST_CANDIDATES else slice(None)
        ids, points = ids[few], points[few]
        words = list(map(wording.words, ids.tolist()))
        halves = wording.sizes(words) / 2 + 2 * WORD_SPACE * edge.em
        families, clear = self._graticule.is_meridian[ids], ~edge.border.cuts(points, halves)
        if bridging:
            corners = points + halves.real * _CORNERS.real + 1j * halves.imag * _CORNERS.imag
            clear = edge.border.cuts(points, np.full(len(points), _ON_CUT))
            clear &= np.isfinite(self._plotter.invert(corners.real, corners.imag)[0]).all(axis=0)
        touch = touching(points, halves) & (families[:, None] == families)
        chosen = self._evenly(ids, families, points, touch, clear, np.zeros(len(ids), bool))
        for index in np.flatnonzero(chosen).tolist():
            line, at = ids.item(index), points.item(index)
            if not edge.take(at, halves.item(index)):
                at = self._further_along(line, at, halves.item(index))
            if at is not None:
                properties = wording.properties(line)
                self.texts.append(
                    Text(words[index], at.real, at.imag, "middle", 0, True, properties)
                )
                self._named[line], self._lost[line] = True, False

    def _further_along(self, line: int, start: complex, half: complex) -> complex | None:
        """Takes the nearest free place on a line within three ems of `start`, if there is one."""
        edge, paths = self._edge, self._graticule.paths
        own = paths.take(paths.ids == line).split(edge.em / 3)
        points = own.x + 1j * own.y
        points = points[np.abs(points - start) < 3 * edge.em]
        points = points[np.argsort(np.abs(points - start))]
        points = points[~edge.border.cuts(points, np.full(len(points), half))]
        return next((point for point in points.tolist() if edge.take(point, half)), None)

    def _evenly(
        self, ids: Array, series: Array, centres: Array, touch: Array, among: Array, needed: Array
    ) -> Array:
        """The mask `among`, with each series thinned in which some of those labels touch."""
        chosen = among.copy()
        for each in set(series[among & (touch & among).any(axis=1)].tolist()):
            own = np.flatnonzero(among & (series == each))
            counts = self._strides[self._graticule.is_meridian.item(ids[own[0]])]
            pairs = touch[own[:, None], own]
            chosen[own] = False
            kept = thinned(self._numbers[ids[own]], centres[own], pairs, counts, needed[own])
            chosen[own[kept]] = True
        return chosen

    def _few_enough(self, ids: Array) -> Array:
        kept = self._on_extent[ids]
        for family, counts in enumerate(self._strides):
            own = self._graticule.is_meridian[ids] == family
            kept[own] |= few_enough(self._numbers[ids[own]], counts)
        return kept

    def _wanted_within(self, ending: Array, sides: Sides) -> Array:
        """Whether each line is to be labelled within the map.

        `ending` holds the ids of the lines that reach a side on which they may be labelled.
        """
        graticule, drawn, unnamed = self._graticule, self._drawn, ~self._named
        meridians, parallels = drawn & graticule.is_meridian, drawn & ~graticule.is_meridian
        ends = graticule.ends
        stranded = drawn & (np.bincount(ending, minlength=len(drawn)) == 0)
        # Lines that only reach the other family's sides go without, if they are just a few.
        reaching = ends.ids[~sides.border.is_outline[ends.segments]]
        wanted = stranded & (np.bincount(reaching, minlength=len(drawn)) == 0)
        for kin in (meridians, parallels):
            if 3 * np.count_nonzero(stranded & kin) > np.count_nonzero(kin):
                wanted |= stranded & kin
        is_net = self._plotter.projection.domain.net is not None
        if is_net or (wanted & parallels).any() or not (parallels & ~unnamed).any():
            # Some parallels circle a pole. Those that found no room at the edge join their labels.
            wanted |= parallels & unnamed
        named = np.count_nonzero(meridians & ~unnamed)
        if not named or (named < FEWEST_NAMED < meridians.sum() / 2 and not self._on_extent.any()):
            # The meridians reach the edge too close together to label, near a pole.
            wanted |= meridians & unnamed
        return wanted


def _has_rim(plotter: Plotter, sides: Sides) -> bool:
    """Whether both families end all round the outline, as on a tilted globe or a net of faces."""
    is_net = plotter.projection.domain.net is not None and not isinstance(plotter.extent, Box)
    return sides.is_tilted or is_net


def _worth_a_label(
    plotter: Plotter, spec: MapSpec, graticule: Graticule, sides: Sides
) -> tuple[Ends, Array]:
    """The ends that may have a label, and which of those are spare.

    A spare end is labelled only if its line finds no room within the map. One family is spare on a
    tilted globe or a net, whose rim would be a jumble with both on it. Meridians are also spare if
    over a third of them graze the outline, as they do when they sweep into a pole's line, since
    they are hard to tell apart there.
    """
    border, ends = plotter.border, graticule.ends
    ends = ends.take(graticule.major[ends.ids] & sides.carry(ends, graticule.is_meridian))
    on_outline, is_meridian = border.is_outline[ends.segments], graticule.is_meridian[ends.ids]
    steepness, spare = ends.steepness, np.zeros(len(ends.ids), bool)
    kept = np.where(on_outline, sides.end_there(ends), steepness > GRAZING)
    if not isinstance(plotter.extent, Box) and on_outline.any():
        meridians = on_outline & is_meridian
        if sides.is_tilted:
            is_polar = sides.tilt <= NEARLY_POLAR and not plotter.projection.domain.net
            spare = on_outline & (is_meridian != is_polar)
        else:
            grazing = np.count_nonzero(meridians & (steepness <= GRAZING))
            if 3 * grazing > meridians.sum() or _has_rim(plotter, sides):
                spare = meridians
            # A pole's label would stand among the longitudes, unless the map has a corner there.
            kept &= ~graticule.is_pole[ends.ids] | ends.sideways
            if len(plotter.projection.domain.rectangles) > 1:
                # At the tip of a gore, the meridian of either edge would seem to be its middle.
                lat = plotter.invert(ends.points.real, ends.points.imag)[1]
                kept &= ~(meridians & ends.sideways & ~(np.abs(lat) < _NEAR_POLE))
            # A label beyond a narrow slit would stand on the map again.
            kept &= border.room(ends.points, ends.normals) > NARROWEST_SLIT / 2
        kept &= ~_between_lobes(ends, on_outline & ~is_meridian, border)
        if plotter.projection.domain.net:
            kept &= ~_repeated(ends, kept, _TWINS * spec.style.font.size)
        options = spec.graticule
        spare &= np.where(is_meridian, not options.lon_sides, not options.lat_sides)
    kept &= ~_second_zero(graticule, ends, border)
    if sides.is_tilted:
        ends = replace(ends, headings=np.where(on_outline, ends.normals, ends.headings))
    return ends.take(kept), spare[kept]


def _between_lobes(ends: Ends, parallels: Array, border: Border) -> Array:
    """Whether each end is a parallel's that looks across an interruption, and has an end that does
    not. On an interrupted map a parallel ends at every lobe, and would be labelled at each."""
    between = np.zeros(len(ends.ids), bool)
    if np.bincount(ends.ids[parallels]).max(initial=0) > 2:
        room = border.room(ends.points[parallels], ends.headings[parallels])
        between[parallels] = np.isfinite(room)
        between &= np.bincount(ends.ids, ~between)[ends.ids] > 0
    return between


def _repeated(ends: Ends, kept: Array, reach: float) -> Array:
    """Whether each end has a kept one of its line before it, within `reach`: across a notch."""
    twins = (ends.ids[:, None] == ends.ids) & (np.abs(ends.points[:, None] - ends.points) < reach)
    return np.tril(twins & kept, -1).any(axis=1)


def _second_zero(graticule: Graticule, ends: Ends, border: Border) -> Array:
    """Whether each end belongs to the right-hand copy of the meridian 0°.

    A map from 0° to 360° has that meridian as both of its edges, and only the left one is labelled.
    """
    zero = graticule.is_meridian & (graticule.degrees == 0)
    own = np.flatnonzero(zero[ends.ids] & border.is_outline[ends.segments])
    second = np.zeros(len(ends.ids), bool)
    if len(own) > 2:
        x, normals = ends.points[own].real, ends.normals[own]
        second[own] = ((dot(normals[:, None], normals) > 0.99) & (x[:, None] > x)).any(axis=1)
    return second
