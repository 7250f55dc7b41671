"""What an adjustment gives, and the statistics by which to judge it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from mapviewer.analysis.survey.network import Observation, Station
from mapviewer.arrays import Array
from mapviewer.projections.projection import Projection

_UNCHECKED = 1e-6
"""A redundancy number below this is rounding error: no other observation checks that one."""
_SIGNIFICANCE = 0.01
"""The chance that the χ² test casts doubt on a sound survey."""


@dataclass(frozen=True, eq=False)
class Adjustment:
    """An adjusted survey.

    Arrays follow the order of the stations, or of the observations. Lengths are in map units.
    """

    projection: Projection
    stations: Sequence[Station]
    observations: Sequence[Observation]
    x: Array
    y: Array
    covariances: Array
    """Of x and y, in the shape (stations, 2, 2). They are not scaled by the variance factor."""
    reduced: Array
    """Each observation on the plane, in the unit of its value."""
    reductions: Array
    """Reduced less observed, in the unit of its sigma."""
    residuals: Array
    """Adjusted less observed, in the unit of its sigma."""
    redundancy: int
    """The number of observations less the number of unknowns."""
    redundancy_numbers: Array
    """Each observation's share of the redundancy: how much of a blunder its residual would show."""
    is_guess: bool = False
    """Whether the network could be folded in more ways than were tried."""

    @property
    def cautions(self) -> list[str]:
        """What the user must be told about this solution."""
        guess = (
            "the network could be folded in more ways than were tried, and the least folded were "
            "taken; check the figure, or give every station approximate coordinates"
        )
        return [guess] if self.is_guess else []

    @cached_property
    def standard_errors(self) -> Array:
        """The standard error of each station's x and y, in the shape (stations, 2)."""
        return np.sqrt(self.covariances.diagonal(axis1=1, axis2=2))

    @property
    def weighted_residuals(self) -> Array:
        """Each residual over its observation's sigma."""
        return self.residuals / [each.sigma for each in self.observations]

    @property
    def standardised_residuals(self) -> Array:
        """Each residual over its own standard error (Baarda's w); NaN where nothing checks it."""
        shares = self.redundancy_numbers
        return self.weighted_residuals / np.sqrt(np.where(shares > _UNCHECKED, shares, np.nan))

    @property
    def variance_factor(self) -> float:
        """About 1 if the sigmas are realistic; NaN without redundancy."""
        squares = float(np.sum(self.weighted_residuals**2))
        return squares / self.redundancy if self.redundancy else np.nan

    @property
    def is_suspect(self) -> bool:
        """Whether the residuals are too large for the sigmas, by the χ² test at 99%."""
        from scipy.special import chdtri

        return self.variance_factor * self.redundancy > chdtri(self.redundancy, _SIGNIFICANCE)
