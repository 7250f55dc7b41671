import mpmath as mp
import numpy as np
import pytest

from mapviewer.errors import InputError
from mapviewer.geodesy import latitudes
from mapviewer.geodesy.body import Body
from mapviewer.geodesy.ellipsoids import ELLIPSOIDS
from tests.known import WORKED_EXAMPLES

BODIES = [Body(1, f) for f in (0, 1e-9, 1 / 298.257, 1 / 30, 0.1, 0.5)]
PHI = np.radians([-89.99999, -70, -33, -1e-7, 0, 0.5, 12, 45, 61, 88, 89.999])


def isometric(phi, e):
    return mp.asinh(mp.tan(phi)) - e * mp.atanh(e * mp.sin(phi))


def area(phi, e):
    sin = mp.sin(phi)
    return sin / (1 - (e * sin) ** 2) + (mp.atanh(e * sin) / e if e else sin)


def arc(phi, e):
    return mp.ellipe(phi, e**2) - e**2 * mp.sin(2 * phi) / 2 / mp.sqrt(1 - (e * mp.sin(phi)) ** 2)


EXACT = {
    "isometric": isometric,
    "conformal": lambda phi, e: mp.atan(mp.sinh(isometric(phi, e))),
    "authalic": lambda phi, e: mp.asin(area(phi, e) / area(mp.pi / 2, e)),
    "rectifying": lambda phi, e: mp.pi / 2 * arc(phi, e) / mp.ellipe(e**2),
    "geocentric": lambda phi, e: mp.atan((1 - e**2) * mp.tan(phi)),
    "reduced": lambda phi, e: mp.atan(mp.sqrt(1 - e**2) * mp.tan(phi)),
}


def exactly(function, body):
    with mp.workdps(40):
        e = mp.sqrt(mp.mpf(body.f) * (2 - mp.mpf(body.f)))
        return np.array([float(function(mp.mpf(phi), e)) for phi in PHI])


@pytest.mark.parametrize("body", BODIES, ids=lambda body: f"f={body.f:.2g}")
@pytest.mark.parametrize("name", EXACT)
def test_auxiliary_latitudes_both_ways(name, body):
    expected = exactly(EXACT[name], body)
    assert np.abs(getattr(latitudes, name)(PHI, body) - expected).max() < 1e-13
    assert np.abs(getattr(latitudes, f"from_{name}")(expected, body) - PHI).max() < 1e-13


@pytest.mark.parametrize("body", BODIES, ids=lambda body: f"f={body.f:.2g}")
def test_meridian_arc_and_footpoint(body):
    expected = exactly(arc, body)
    assert np.abs(latitudes.meridian_arc(PHI, body) - expected).max() < 1e-13
    assert np.abs(latitudes.footpoint(expected, body) - PHI).max() < 1e-13


@pytest.mark.parametrize("name", EXACT)
def test_the_poles_stay_the_poles(name):
    poles, body = np.radians([-90.0, 90.0]), Body(1, 0.1)
    auxiliary = getattr(latitudes, name)(poles, body)
    assert auxiliary == pytest.approx(poles * (np.inf if name == "isometric" else 1), abs=1e-15)
    assert getattr(latitudes, f"from_{name}")(auxiliary, body) == pytest.approx(poles, abs=1e-15)


def test_snyders_example():
    printed = WORKED_EXAMPLES["latitudes"]
    body, phi = ELLIPSOIDS[printed["ellipsoid"]], np.radians(printed["geodetic"])
    for name in ("conformal", "authalic", "rectifying", "geocentric", "reduced"):
        degrees = np.degrees(getattr(latitudes, name)(phi, body))
        assert degrees == pytest.approx(printed[name], abs=2e-7)
    assert latitudes.isometric(phi, body) == pytest.approx(printed["isometric_radians"], abs=1e-7)
    lengths = "meridian_radius prime_vertical_radius degree_of_latitude degree_of_longitude"
    for name in lengths.split():
        assert body.a * getattr(latitudes, name)(phi, body) == pytest.approx(printed[name], abs=0.1)


def test_krakiwskys_table():
    """It is headed 1/f = 300.8017, but its last four digits are those of 1/f = 300.8."""
    for lat, printed in WORKED_EXAMPLES["isometric_latitude_degrees"]["values"].items():
        psi = latitudes.isometric(np.radians(float(lat)), Body(1, 1 / 300.8))
        assert np.degrees(psi) == pytest.approx(printed, abs=1e-8)


@pytest.mark.parametrize(("a", "f"), [(0, 0), (np.nan, 0), (np.inf, 0), (1, -0.1), (1, np.nan)])
def test_impossible_bodies_are_refused(a, f):
    with pytest.raises(InputError):
        Body(a, f)
