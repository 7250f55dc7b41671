"""The projections worth fitting to a region, each with first guesses at its parameters."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from mapviewer.analysis.region import Region
from mapviewer.geodesy.body import Body

Keep = Literal["shape", "area", "distance"]
Values = dict[str, float]


@dataclass(frozen=True)
class Candidate:
    proj: str
    guesses: list[Values]
    """Each gives the same parameters, and all of these are optimised."""
    fixed: Values = field(default_factory=dict)
    """Parameters that place the map but do not change its distortion."""
    scalable: bool = False
    """Whether `k_0` enlarges it evenly, so that its best value needs no search."""
    aspect: str = ""
    """Goes before its name, where the catalogue has one name for several aspects."""


def candidates(region: Region, keep: Keep, body: Body) -> list[Candidate]:
    lon, lat = _centre(region, body)
    box = region.box
    # The central meridian of a cone or cylinder only decides where its cut falls.
    meridian = {"lon_0": _published(box.centre[0], box.span)}
    parallel = {"lat_0": _published(lat, box.north - box.south)}
    sixth = (box.north - box.south) / 6
    cone = [{"lat_1": box.south + sixth, "lat_2": box.north - sixth}]
    centre = [{"lat_0": lat, "lon_0": lon}]
    cylinder = [{"lat_ts": max(abs(lat), sixth)}]
    upright = [{"lon_0": lon}]
    tilt = min(max(lat, -88), 88)
    slanted = [{"lat_0": tilt, "lonc": lon, "alpha": alpha} for alpha in range(-85, 90, 10)]
    if keep == "shape":
        shaped = [
            centre[0] | {"c": c, "alpha": alpha} for c in (5, 7, 9) for alpha in range(-90, 90, 15)
        ]
        return [
            Candidate("lcc", cone, meridian | parallel),
            Candidate("tmerc", upright, parallel, scalable=True),
            Candidate("merc", cylinder, meridian),
            Candidate("sterea", centre, scalable=True),
            Candidate("omerc", slanted, scalable=True),
            Candidate("genconf", shaped, scalable=True),
        ]
    if keep == "area":
        return [
            Candidate("aea", cone, meridian | parallel),
            Candidate("laea", centre),
            Candidate("cea", cylinder, meridian),
            Candidate("tcea_ell", [{"lon_0": lon, "k_0": 1}], parallel, aspect="Transverse"),
            Candidate("ocea_ell", [guess | {"k_0": 1} for guess in slanted], aspect="Oblique"),
            Candidate("bonne", [{"lat_1": tilt or 1, "lon_0": lon}]),
        ]
    return [
        Candidate("eqdc", cone, meridian | parallel),
        Candidate("aeqd", centre),
        Candidate("eqc", cylinder, meridian),
        Candidate("cass", upright, parallel),
        Candidate("poly", upright, parallel),
    ]


def _centre(region: Region, body: Body) -> tuple[float, float]:
    """The direction of the region's centre of mass; the pole, for a cap round it."""
    lam, phi = np.radians(region.lon), np.radians(region.lat)
    vectors = [np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)]
    x, y, z = np.round(np.average(vectors, axis=1, weights=region.weights(body)), 9)
    lon = np.degrees(np.arctan2(y, x)) if x or y else region.box.centre[0]
    return float(lon), float(np.degrees(np.arctan2(z, np.hypot(x, y))))


def _published(degrees: float, span: float) -> float:
    """Whole degrees, or as many decimals as keep it near the middle of a small region."""
    return round(degrees, max(0, int(np.ceil(-np.log10(span / 4))))) + 0.0
