"""The auxiliary latitudes, radii of curvature and meridian arc (Snyder, chapters 3 and 4).

Angles are in radians and `phi` is the geodetic latitude. Lengths are for an equatorial radius of
1: multiply them by `body.a`. Conversions without a closed form are sine series whose coefficients
are computed for the body's own flattening, to rounding error, instead of truncated in powers of e.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from mapviewer.arrays import Array
from mapviewer.geodesy.body import Body
from mapviewer.geodesy.trigonometry import HALF_PI, Numbers, sincos_latitude, sine_series

Coefficients = tuple[float, ...]
_NEGLIGIBLE = 2e-16


def meridian_radius(phi: Numbers, body: Body) -> Numbers:
    """The radius of curvature along the meridian (4-18)."""
    w2 = 1 - body.e2 * np.sin(phi) ** 2
    return (1 - body.e2) / (w2 * np.sqrt(w2))


def prime_vertical_radius(phi: Numbers, body: Body) -> Numbers:
    """N, the radius of curvature at right angles to the meridian (4-20)."""
    return 1 / np.sqrt(1 - body.e2 * np.sin(phi) ** 2)


def parallel_radius(phi: Numbers, body: Body) -> Numbers:
    """m, the distance from the polar axis (14-15)."""
    sin, cos = sincos_latitude(phi)
    return cos / np.sqrt(1 - body.e2 * sin * sin)


def degree_of_latitude(phi: Numbers, body: Body) -> Numbers:
    """The length of one degree along the meridian, at the curvature of `phi` (4-19)."""
    return np.radians(meridian_radius(phi, body))


def degree_of_longitude(phi: Numbers, body: Body) -> Numbers:
    """The length of one degree along the parallel (4-21)."""
    return np.radians(parallel_radius(phi, body))


def geocentric(phi: Numbers, body: Body) -> Numbers:
    """The latitude seen from the body's centre, also called planetocentric (3-28)."""
    return np.arctan((1 - body.e2) * np.tan(phi))


def from_geocentric(phi_g: Numbers, body: Body) -> Numbers:
    return np.arctan(np.tan(phi_g) / (1 - body.e2))


def reduced(phi: Numbers, body: Body) -> Numbers:
    """The reduced or parametric latitude (3-31)."""
    return np.arctan((1 - body.f) * np.tan(phi))


def from_reduced(eta: Numbers, body: Body) -> Numbers:
    return np.arctan(np.tan(eta) / (1 - body.f))


def isometric(phi: Numbers, body: Body) -> Numbers:
    """ψ, Mercator's ordinate (3-7). It is infinite at the poles."""
    tan = np.tan(phi)
    psi = np.arcsinh(tan)
    if not body.is_sphere:
        psi = psi - body.e * np.arctanh(body.e * tan / np.sqrt(1 + tan * tan))
    with np.errstate(divide="ignore"):
        return psi / (np.abs(phi) < HALF_PI)  # the float nearest π/2 has a finite tangent


def from_isometric(psi: Numbers, body: Body) -> Numbers:
    if body.is_sphere:
        return np.arctan(np.sinh(psi))
    return from_conformal_pair(np.tanh(psi), 1 / np.cosh(psi), body)


def conformal_pair(phi: Numbers, body: Body) -> tuple[Numbers, Numbers]:
    """Sine and cosine of the conformal latitude χ (3-1, rearranged to hold at the poles)."""
    sin, cos = sincos_latitude(phi)
    if body.is_sphere:
        return sin, cos
    sinh = np.sinh(body.e * np.arctanh(body.e * sin))
    cosh = np.sqrt(1 + sinh * sinh)
    divisor = cosh - sin * sinh
    return (sin * cosh - sinh) / divisor, cos / divisor


def from_conformal_pair(sin: Numbers, cos: Numbers, body: Body) -> Numbers:
    return _geodetic(conformal, sin, cos, body)


def conformal(phi: Numbers, body: Body) -> Numbers:
    return np.arctan2(*conformal_pair(phi, body))


def from_conformal(chi: Numbers, body: Body) -> Numbers:
    return _geodetic(conformal, *sincos_latitude(chi), body)


def authalic_q(phi: Numbers, body: Body) -> Numbers:
    """q, the area between the equator and `phi`, over π (3-12)."""
    sin, _ = sincos_latitude(phi)
    if body.is_sphere:
        return 2 * sin
    return (1 - body.e2) * (sin / (1 - body.e2 * sin * sin) + np.arctanh(body.e * sin) / body.e)


def polar_q(body: Body) -> float:
    """q at the north pole."""
    return 2.0 if body.is_sphere else float(1 + (1 - body.e2) * np.arctanh(body.e) / body.e)


def authalic_pair(phi: Numbers, body: Body) -> tuple[Numbers, Numbers]:
    """Sine and cosine of the authalic latitude β (3-11), from the area of the nearer polar cap."""
    sin, cos = sincos_latitude(phi)
    if body.is_sphere:
        return sin, cos
    e, e2 = body.e, body.e2
    sign = np.copysign(1.0, sin)
    sin = sign * sin
    versine = cos * cos / (1 + sin)
    cap = versine * (1 + e2 * sin) / (1 - e2 * sin * sin)
    cap = (cap + (1 - e2) / e * np.arctanh(e * versine / (1 - e2 * sin))) / polar_q(body)
    return sign * (1 - cap), np.sqrt(cap * (2 - cap))


def from_authalic_pair(sin: Numbers, cos: Numbers, body: Body) -> Numbers:
    return _geodetic(authalic, sin, cos, body)


def authalic(phi: Numbers, body: Body) -> Numbers:
    return np.arctan2(*authalic_pair(phi, body))


def from_authalic(beta: Numbers, body: Body) -> Numbers:
    return _geodetic(authalic, *sincos_latitude(beta), body)


def rectifying(phi: Numbers, body: Body) -> Numbers:
    """μ, the latitude that is proportional to distance along the meridian (3-20)."""
    if body.is_sphere:
        return phi
    return phi + sine_series(meridian_series(body)[1], *sincos_latitude(phi))


def from_rectifying(mu: Numbers, body: Body) -> Numbers:
    if body.is_sphere:
        return mu
    return mu + sine_series(_reversion(rectifying, body), *sincos_latitude(mu))


def rectifying_radius(body: Body) -> float:
    """The radius of the sphere whose meridians are as long as the body's."""
    return meridian_series(body)[0]


def meridian_arc(phi: Numbers, body: Body) -> Numbers:
    """M, the distance from the equator along the meridian (3-21)."""
    return rectifying_radius(body) * rectifying(phi, body)


def footpoint(arc: Numbers, body: Body) -> Numbers:
    """The latitude at a distance from the equator along the meridian (3-26)."""
    return from_rectifying(arc / rectifying_radius(body), body)


@lru_cache(maxsize=64)
def meridian_series(body: Body, negligible: float = _NEGLIGIBLE) -> tuple[float, Coefficients]:
    """The rectifying radius, and the coefficients of μ − φ as a series in sin 2jφ.

    With n the third flattening, dM/dφ is (1 − n)²(1 + n) |1 + n exp 2iφ|⁻³, which is the product
    of two binomial series.
    """
    n = body.f / (2 - body.f)
    j = np.arange(1, 96)
    binomial = np.cumprod([1.0, *(-n * (j + 0.5) / j)])
    mean, *harmonics = np.correlate(binomial, binomial, "full")[j.size :]
    coefficients = np.array(harmonics) / (mean * j)
    return float((1 - n) ** 2 * (1 + n) * mean), leading_terms(coefficients, negligible)


def quadrature_nodes(body: Body, fine: bool = False) -> tuple[Array, Array]:
    """Enough evenly spaced latitudes for the body's Fourier integrals, and the orders j to keep."""
    count = 64 if body.f < 0.01 and not fine else 256 if body.f < 0.11 else 1024
    phi = (np.arange(count) + 0.5) * (np.pi / count) - HALF_PI
    return phi, np.arange(1, count // 4)


def leading_terms(coefficients: Array, negligible: float | Array) -> Coefficients:
    """A series up to where two terms in succession are negligible."""
    small = np.append(np.abs(coefficients) < negligible, [True, True])
    return tuple(coefficients[: np.argmax(small[:-1] & small[1:])].tolist())


@lru_cache(maxsize=64)
def _reversion(auxiliary: Callable[[Array, Body], Array], body: Body) -> Coefficients:
    """Coefficients of φ − x as a series in sin 2jx, where x is an auxiliary latitude.

    Integrating Fourier's formula by parts leaves the mean of cos(2jx) / j over φ.
    """
    phi, j = quadrature_nodes(body)
    return leading_terms(
        np.cos(np.outer(2 * j, auxiliary(phi, body))).mean(axis=1) / j, _NEGLIGIBLE
    )


def _geodetic(
    auxiliary: Callable[[Array, Body], Array], sin: Numbers, cos: Numbers, body: Body
) -> Numbers:
    angle = np.arctan2(sin, cos)
    return angle if body.is_sphere else angle + sine_series(_reversion(auxiliary, body), sin, cos)
