"""Least-squares adjustment of a survey on a conformal plane (Krakiwsky, sections 11 and 12)."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import numpy as np

from mapviewer.analysis.measuring import from_plane, measure, to_plane
from mapviewer.analysis.survey.blunders import blunder_message, suspects
from mapviewer.analysis.survey.growing import LARGE
from mapviewer.analysis.survey.network import Observation, Station, name_stations
from mapviewer.analysis.survey.observation_equations import Equations
from mapviewer.analysis.survey.result import Adjustment
from mapviewer.analysis.survey.sights import Sight
from mapviewer.analysis.survey.sparse import Decomposition, Front, fronts_of, scale_rows
from mapviewer.analysis.survey.starting import starting_layouts
from mapviewer.arrays import Array
from mapviewer.errors import InputError
from mapviewer.geodesy.geodesics import as_bearing
from mapviewer.projections.projection import Projection

_MOST_ITERATIONS = 50
"""Good observations take three or four; a gross blunder slows the convergence."""
_CLEARLY_WORSE = 16.0
"""The rise in the weighted sum of squares, four sigma, that rules a second solution out."""
_CONFORMAL = 1e-4
"""The angular deformation in degrees that series and numerical derivatives may leave."""
_CONVERGED = 1e-12
"""A step small enough to end the iteration, in radii: 0.006 mm on Earth."""
_NEGLIGIBLE = 1e-3
"""A step below this many of its own standard errors is rounding, if it has ceased to shrink.

In a traverse of hundreds of legs, rounding alone can keep the steps above `_CONVERGED`.
"""
_SAME_PLACE = 1e-9
"""Two solutions that differ by less are one, in radii: 6 mm on Earth."""


class _Solution(NamedTuple):
    """The weighted sum of squared residuals, the stations on the plane, and the last step."""

    squares: float
    z: Array
    step: Decomposition
    is_guess: bool = False


def adjust(
    projection: Projection,
    stations: Sequence[Station],
    observations: Sequence[Observation],
    progress: Callable[[float], None] = lambda done: None,
) -> Adjustment:
    """Find the coordinates that fit the observations best, each weighted by 1 / sigma².

    Args:
        projection: A conformal map, in whose units all coordinates and distances are.
        stations: At least one must be fixed. The others need no approximate coordinates.
        observations: As made on the ellipsoid, or for ground and slope distances at the heights of
            their stations. They are reduced to the plane here.
        progress: Is told the fraction done, and may raise an exception to stop the work.

    Raises:
        InputError: The map is not conformal, or the observations have no solution or more than one.
            The message names the stations at fault.
    """
    if projection.is_geographic:
        raise InputError(f"{projection.name} is in degrees; adjust the survey on a conformal plane")
    _check_names(stations, observations)
    survey = _Survey(projection, stations, observations, progress)
    equations = survey.equations
    with np.errstate(all="ignore"):
        _, z, step, is_guess = survey.solve()
        cofactors, leverages = step.precision()
    reductions = equations.reductions(z)
    reduced = (equations.values + reductions) / equations.value_unit
    covariances = np.zeros((len(stations), 2, 2))
    columns = np.arange(2 * len(equations.free)).reshape(-1, 2)[:, ::-1]
    to_map = np.outer(projection.signs, projection.signs) / projection.to_meter**2
    if len(columns):
        pairs = np.repeat(columns, 2, axis=1).ravel(), np.tile(columns, 2).ravel()
        covariances[equations.free] = cofactors[pairs].reshape(-1, 2, 2) * to_map
    x, y = np.transpose(
        [
            station.coordinates if station.fixed else from_plane(projection, point)
            for station, point in zip(stations, z, strict=True)
        ]
    )
    return Adjustment(
        projection,
        stations,
        observations,
        x,
        y,
        covariances,
        reduced=np.where(equations.is_distance, reduced, as_bearing(reduced)),
        reductions=reductions / equations.sigma_unit,
        residuals=equations.residuals(equations.geodesics(z)) / equations.sigma_unit,
        redundancy=len(observations) - equations.unknowns,
        redundancy_numbers=np.clip(1 - leverages, 0, 1),
        is_guess=is_guess,
    )


def _check_names(stations: Sequence[Station], observations: Sequence[Observation]) -> None:
    if not observations:
        raise InputError("There are no observations")
    counts = Counter(station.name for station in stations)
    if repeated := [name for name, count in counts.items() if count > 1]:
        raise InputError(f"The stations list {name_stations(repeated)} more than once")
    sighted = dict.fromkeys(name for each in observations for name in each.stations)
    if unknown := [name for name in sighted if name not in counts]:
        raise InputError(f"The observations name {name_stations(unknown)}, not among the stations")
    if not any(station.fixed for station in stations):
        raise InputError(f"No station is fixed, so nothing holds {name_stations(list(counts))}")


class _Survey:
    """One adjustment in progress. `z` is always the stations as northing + i·easting, in metres."""

    def __init__(
        self,
        projection: Projection,
        stations: Sequence[Station],
        observed: Sequence[Observation],
        progress: Callable[[float], None],
    ) -> None:
        self._progress, self._done = progress, 0.0
        self._fronts: list[Front] = []
        self.projection, self.observed = projection, observed
        self.names = np.array([station.name for station in stations], object)
        self.equations = Equations(projection, stations, observed)
        given = [station.coordinates or (np.nan, np.nan) for station in stations]
        self.given = to_plane(projection, *np.transpose(given))
        self.fixed = np.where([station.fixed for station in stations], self.given, np.nan)

    def solve(self) -> _Solution:
        self._check_plane(self.given)
        # A station with too few observations is loose in every layout, so a random one will do.
        anywhere = np.random.default_rng(0).normal(size=(len(self.names), 2)) @ [1, 1j]
        self._refuse(self.equations.undetermined(anywhere), "Too few observations determine")
        try:
            best = self._best_from(self.given)
        except InputError:
            self._refuse_blunder()
            raise
        self._check_plane(best.z)
        longest = np.argmax(self.equations.chords(best.z).length)
        self._refuse_if_cut(best.z, self.equations.at[longest], self.equations.to[longest])
        return best

    def _refuse_blunder(self) -> None:
        """A blunder can pass for weak or ambiguous geometry, so name it if there is one."""
        equations, held = self.equations, np.isfinite(self.fixed)
        sizes = np.where(equations.is_distance, equations.values, 1)
        found = suspects(
            self.names.tolist(),
            dict(zip(self.names[held], self.fixed[held].tolist(), strict=True)),
            self._sights(self.fixed),
            lambda z: equations.residuals(equations.geodesics(z)) / sizes,
            lambda _: self._progress(self._done),
        )
        if found:
            raise InputError(blunder_message([self.observed[index] for index in found])) from None

    def _report(self, start: float, span: float, done: float) -> None:
        """Report a stage that takes `span` of the work. The fraction never goes back."""
        self._done = max(self._done, start + span * done)
        self._progress(self._done)

    def _best_from(self, known: Array) -> _Solution:
        """Solve from the user's approximate coordinates, which choose between equal solutions.

        They may be wrong. So if that fails or fits badly, solve from the fixed stations alone.
        A large net with gaps in them is grown from the fixed stations first, since growing it from
        rough positions would fold it.
        """
        if np.array_equal(known, self.fixed, equal_nan=True):
            return self._only_solution(known)
        bad_fit = _CLEARLY_WORSE * (len(self.observed) - self.equations.unknowns + 1)
        if len(known) > LARGE and np.isnan(known).any():
            with suppress(InputError):
                if (grown := self._only_solution(self.fixed, near=known)).squares <= bad_fit:
                    return grown
        try:
            guided = self._only_solution(known)
        except InputError:
            return self._only_solution(self.fixed)
        if guided.squares > bad_fit:
            with suppress(InputError):
                return min(guided, self._only_solution(self.fixed), key=lambda each: each.squares)
        return guided

    def _only_solution(self, known: Array, near: Array | None = None) -> _Solution:
        """Iterate from every start and return the best, unless another place fits about as well.

        Of places that fit alike, only those about as close to `near` as the closest are rivals.
        """
        solutions, refusals = [], []
        starts, is_guess = self._starts(known)
        for number, start in enumerate(starts):
            self._report(0.7, 0.3, number / len(starts))
            try:
                solutions.append(self._iterate(start))
            except InputError as refusal:
                refusals.append(refusal)
        if not solutions:
            raise refusals[0]
        least = min(solution.squares for solution in solutions)
        redundancy = max(len(self.observed) - self.equations.unknowns, 1)
        limit = least + _CLEARLY_WORSE * max(1, least / redundancy)
        rivals = [solution for solution in solutions if solution.squares <= limit]
        if near is not None:
            gaps = [np.abs(each.z - near)[np.isfinite(near)] for each in rivals]
            closest = min(gaps, key=np.sum)
            # Ruled out if some station is twice as far, and by a hundredth of the shortest line.
            slack = 2 * closest + 0.01 * self.equations.chords(rivals[0].z).length.min()
            rivals = [each for each, gap in zip(rivals, gaps, strict=True) if np.all(gap <= slack)]
        best, *others = sorted(rivals, key=lambda solution: solution.squares)
        for other in others:
            self._refuse_if_apart(best.z, other.z)
        return best._replace(is_guess=is_guess)

    def _starts(self, known: Array) -> tuple[list[Array], bool]:
        """Layouts of all the stations from which to iterate, given those that are not NaN.

        The search runs twice, as the first layout gives the scale and convergence for the second.
        Also tells whether layouts that fitted as well had to be dropped.
        """
        is_known = np.isfinite(known)
        points = dict(zip(self.names[is_known], known[is_known].tolist(), strict=True))
        starts, is_guess = [known], False
        for run in range(0 if is_known.all() else 2):
            report = partial(self._report, 0.35 * run, 0.35)
            layouts = starting_layouts(self.names.tolist(), points, self._sights(starts[0]), report)
            starts = [np.array([each.points[name] for name in self.names]) for each in layouts]
            is_guess = layouts[0].is_guess
        return starts, is_guess

    def _sights(self, z: Array) -> list[Sight]:
        """The observations roughly on the plane, by the scale and convergence near each."""
        equations, count = self.equations, len(self.observed)
        local = self.projection.distortion(*equations.positions(z))
        at, to, placed = equations.at[:count], equations.to[:count], np.isfinite(local.k)
        near = np.where(placed[at], at, np.where(placed[to], to, np.argmax(placed)))
        scale = (local.k[near] + local.k[np.where(placed[to], to, near)]) / 2
        values = equations.values.copy()
        values[equations.ground.rows] = equations.ground.roughly_on_ellipsoid()
        values *= np.where(equations.is_distance, scale, 1)
        values -= np.where(equations.is_azimuth, np.radians(local.convergence[near]), 0)
        return [
            Sight(
                "distance" if each.is_length else each.kind, each.at, each.backsight, each.to, value
            )
            for each, value in zip(self.observed, values.tolist(), strict=True)
        ]

    def _iterate(self, start: Array) -> _Solution:
        """Gauss-Newton, solved by QR so that very unequal weights lose no digits."""
        equations, free = self.equations, self.equations.free
        z = np.where(np.isfinite(self.fixed), self.fixed, start)
        self._check_geometry(z)
        change, last = np.inf, np.zeros(len(free), complex)
        for _ in range(_MOST_ITERATIONS):
            lines = equations.geodesics(z)
            design = scale_rows(equations.design(lines), 1 / equations.sigmas)
            misfits = equations.residuals(lines) / equations.sigmas
            if not (np.isfinite(design.data).all() and np.isfinite(misfits).all()):
                break
            self._progress(self._done)
            self._fronts = self._fronts or fronts_of(design)
            try:
                decomposition = Decomposition(self._fronts, design, -misfits)
            except np.linalg.LinAlgError:
                break
            solution = decomposition.solution()
            step = solution[: 2 * len(free)].reshape(-1, 2) @ [1, 1j]
            # A long, weak traverse swings from side to side, and the answer lies between.
            swings = np.vdot(last, step).real < -0.5 * np.vdot(last, last).real
            z[free] += step / 2 if swings else step
            last = step
            before, change = change, float(np.linalg.norm(design @ solution))
            is_rounding = before <= change < _NEGLIGIBLE
            if is_rounding or np.all(np.abs(step) < _CONVERGED * self.projection.body.a):
                self._check_geometry(z)
                return _Solution(float(np.sum(misfits**2)), z, decomposition)
        anchor = int(np.argmax(np.isfinite(self.fixed)))
        placed = np.flatnonzero(np.isfinite(start))
        if len(placed) > LARGE:  # If any station is across a cut, so is one of the outermost.
            compass = np.exp(2j * np.pi * np.arange(8) / 8)
            placed = np.unique(placed[(start[placed, None] * compass).real.argmax(axis=0)])
        for station in placed:
            self._progress(self._done)
            self._refuse_if_cut(start, anchor, int(station))
        moved = np.nan_to_num(np.abs(z - start), nan=np.inf)
        raise InputError(
            f"The adjustment does not converge at {self._named([np.argmax(moved)])}: "
            "look for a blunder or for weak geometry there"
        )

    def _refuse_if_cut(self, z: Array, first: int, second: int) -> None:
        """Refuse a line across an edge of the map, as it has no chord to be reduced to."""
        ends = np.transpose(self.equations.positions(z[[first, second]]))
        if z[first] != z[second] and (
            np.isnan(ends).any() or measure(self.projection, *map(tuple, ends)).caution
        ):
            raise InputError(
                f"An edge of the map runs between {self._named([first, second])}: "
                "use a map that is centred nearer to the survey, or look for a blunder"
            )

    def _check_plane(self, z: Array) -> None:
        """Refuse stations that are off the map, and a map that is not conformal.

        That is tried at each station, and at two arbitrary points about half a degree from it.
        A map that is computed on a sphere need be conformal only there.
        """
        lon, lat = self.equations.positions(z)
        self._refuse(np.flatnonzero(np.isfinite(z) & np.isnan(lon)), "The map does not reach")
        # Around the stations too: any map may happen to keep angles along one line.
        east, north = np.array([[0, 0.5, -0.5], [0, 0.5, -0.3]])[:, :, None]
        own = self.projection
        if own.datum_body != own.body:
            own = own.with_body(own.body)
        omega = own.distortion(lon + east, np.clip(lat + north, -90, 90)).omega
        if np.any(omega > _CONFORMAL):
            raise InputError(
                f"{self.projection.name} is not conformal; adjust the survey on a conformal plane, "
                "such as UTM or a State Plane zone"
            )

    def _check_geometry(self, z: Array) -> None:
        at, to = self.equations.at, self.equations.to
        for line in np.flatnonzero(z[at] == z[to])[:1]:
            raise InputError(f"There is no distance between {self._named([at[line], to[line]])}")
        self._refuse(
            self.equations.undetermined(z),
            "Lines of sight that only touch, as on the danger circle of a resection, do not fix",
        )

    def _refuse_if_apart(self, first: Array, second: Array) -> None:
        gaps = np.abs(first - second)
        if gaps.max() > _SAME_PLACE * self.projection.body.a:
            worst = np.argmax(gaps)
            places = sorted(from_plane(self.projection, z[worst]) for z in (first, second))
            either = " and at ".join(f"{x:.3f}, {y:.3f}" for x, y in places)
            raise InputError(
                f"The position of {self._named([worst])} is ambiguous: it fits at {either}; "
                "give it approximate coordinates, or add an observation"
            )

    def _refuse(self, stations: Array, cause: str) -> None:
        if len(stations):
            raise InputError(f"{cause} {self._named(stations)}")

    def _named(self, stations: Sequence[int | np.integer] | Array) -> str:
        return name_stations(self.names[np.asarray(stations)].tolist())
