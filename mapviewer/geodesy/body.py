"""The sphere or oblate ellipsoid that is being mapped."""

import math
from dataclasses import dataclass, field

from mapviewer.errors import InputError

# Five times Saturn's. The series for the auxiliary latitudes are sized for no more.
GREATEST_FLATTENING = 0.5


@dataclass(frozen=True)
class Body:
    """Equatorial radius `a` in metres and flattening `f`. The name plays no part in equality."""

    a: float
    f: float = 0.0
    name: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        if not 1e-9 <= self.a <= 1e15:
            raise InputError(f"the radius must be between 1e-9 and 1e15, not {self.a:g}")
        if not 0 <= self.f <= GREATEST_FLATTENING:
            raise InputError(
                f"the flattening must be between 0 and {GREATEST_FLATTENING}, not {self.f:g}"
            )

    @property
    def b(self) -> float:
        """The polar radius."""
        return self.a * (1 - self.f)

    @property
    def e2(self) -> float:
        """The square of the eccentricity."""
        return self.f * (2 - self.f)

    @property
    def e(self) -> float:
        return math.sqrt(self.e2)

    @property
    def is_sphere(self) -> bool:
        return self.f == 0

    @property
    def is_earth(self) -> bool:
        """Whether Earth's coastlines belong on it: it has Earth's size, or is a model globe."""
        return self.a < 1000 or 6.3e6 < self.a < 6.45e6
