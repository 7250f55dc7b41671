"""One figure of distortion over many points, and its summary over a region."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from mapviewer.arrays import Array
from mapviewer.projections.distortion import Distortion


@dataclass(frozen=True)
class Figure:
    title: str
    neutral: Literal[0, 1]
    """The value without distortion: 1 for a ratio, 0 for an angle."""
    fields: tuple[str, ...]
    """Of `Distortion`. The first is the one that is mapped; all of them are summarised."""

    def of(self, distortion: Distortion) -> Array:
        return np.asarray(getattr(distortion, self.fields[0]))


FIGURES = {
    "scale": Figure("Scale", 1, ("a", "b")),
    "area": Figure("Area scale", 1, ("area",)),
    "omega": Figure("Angular deformation", 0, ("omega",)),
    "convergence": Figure("Convergence", 0, ("convergence",)),
}


class Summary(NamedTuple):
    minimum: float
    maximum: float
    rms: float
    """The area-weighted root mean square of the departure from no distortion."""


def summarise(figure: Figure, distortion: Distortion, weights: Array) -> Summary | None:
    """Over the points that are on the map; None if they have no area.

    Scale is summarised over all directions: from the least b to the greatest a.
    """
    values = np.array([getattr(distortion, name) for name in figure.fields])
    known = ~np.isnan(values).any(axis=0)
    inner = known & (weights > 0)
    if not inner.any():
        return None
    squares = np.mean((values[:, inner] - figure.neutral) ** 2, axis=0)
    rms = np.sqrt(np.average(squares, weights=weights[inner]))
    return Summary(float(values[:, known].min()), float(values[:, known].max()), float(rms))


def format_departure(departure: float, signed: bool = True) -> str:
    """How far a ratio is from 1, in per cent or, if small, in parts per million."""
    if not np.isfinite(departure):
        return "∞"
    unit, amount = ("ppm", departure * 1e6) if abs(departure) < 2e-3 else ("%", departure * 100)
    amount = round(amount, 2) + 0.0
    digits = f"{abs(amount):.3g}" if abs(amount) < 100 else f"{abs(amount):.0f}"
    sign = "−" if amount < 0 else "+" * (signed and amount > 0)
    return f"{sign}{digits} {unit}"
