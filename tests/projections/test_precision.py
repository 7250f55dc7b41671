"""Cases where PROJ is the less accurate, against computations to 30 digits."""

import mpmath as mp
import numpy as np
import pytest

import mapviewer
from tests.geodesy.test_latitudes import arc, isometric

A = 6378137


@pytest.fixture(autouse=True)
def thirty_digits():
    with mp.workdps(30):
        yield


def eccentricity(f):
    return mp.sqrt(mp.mpf(f) * (2 - mp.mpf(f)))


def exact_transverse_mercator(lon, lat, f):
    """The meridian arc of the complex latitude whose isometric latitude is ψ + iλ."""
    e = eccentricity(f)
    goal = isometric(mp.radians(lat), e) + 1j * mp.radians(lon)
    phi = mp.findroot(lambda phi: isometric(phi, e) - goal, mp.atan(mp.sinh(goal)))
    z = A * arc(phi, e)
    return float(z.imag), float(z.real)


@pytest.mark.parametrize(
    ("f", "lon", "lat"),
    [
        *(
            (1 / 298.257223563, lon, lat)
            for lon, lat in [(3, 45), (65, 0), (65, 10), (76, 0), (80, 40)]
        ),
        *((0.1, lon, lat) for lon, lat in [(0, 50), (30, 0), (30, 15), (60, 65)]),
        (0.5, 6, 20),
    ],
)
def test_transverse_mercator_to_the_edge_of_its_domain(f, lon, lat):
    p = mapviewer.projection(f"+proj=tmerc +a={A} +f={f}")
    exact = exact_transverse_mercator(lon, lat, f)
    assert p.forward(lon, lat) == pytest.approx(exact, abs=1e-12 * A, rel=0)
    assert p.inverse(*exact) == pytest.approx((lon, lat), abs=1e-9, rel=0)


def test_the_transverse_mercator_of_saturn():
    p = mapviewer.projection("IAU_2015:69962")
    exact = np.multiply(exact_transverse_mercator(16, 16, p.body.f), p.body.a / A)
    assert p.forward(16, 16) == pytest.approx(exact, abs=1e-4, rel=0)


@pytest.mark.parametrize(("f", "lon"), [(1 / 298.257223563, 77), (0.1, 32), (0, 90)])
def test_transverse_mercator_stops_where_its_series_does(f, lon):
    assert np.isnan(mapviewer.projection(f"+proj=tmerc +a={A} +f={f}").forward(lon, 0)).all()


def test_the_meridian_arc_on_a_flattened_body():
    _, y = mapviewer.projection(f"+proj=sinu +a={A} +f=0.1").forward(0, 50)
    assert y == pytest.approx(float(A * arc(mp.radians(50), eccentricity(0.1))), abs=1e-8, rel=0)


@pytest.mark.parametrize(
    ("proj", "radius"), [("aeqd", lambda c: c), ("laea", lambda c: 2 * mp.sin(c / 2))]
)
def test_azimuthals_near_the_antipode(proj, radius):
    lam, phi, phi_1 = mp.radians(179.99), mp.radians(-40.01), mp.radians(40)
    east = mp.cos(phi) * mp.sin(lam)
    north = mp.cos(phi_1) * mp.sin(phi) - mp.sin(phi_1) * mp.cos(phi) * mp.cos(lam)
    sin_c = mp.hypot(east, north)
    exact = [float(A * radius(mp.pi - mp.asin(sin_c)) * part / sin_c) for part in (east, north)]
    p = mapviewer.projection(f"+proj={proj} +lat_0=40 +R={A}")
    assert p.forward(179.99, -40.01) == pytest.approx(exact, abs=1e-4, rel=0)


@pytest.mark.parametrize("lat", [0.001, 30, 60, 80, 89, 89.9, 89.999, 89.99999])
@pytest.mark.parametrize(
    ("proj", "equation", "easting"),
    [
        ("moll", lambda t: 2 * t + mp.sin(2 * t), lambda t: mp.sqrt(8) * mp.cos(t)),
        (
            "eck4",
            lambda t: t + mp.sin(t) * (mp.cos(t) + 2),
            lambda t: 2 * mp.sqrt(mp.pi / (4 + mp.pi)) * (1 + mp.cos(t)),
        ),
        ("eck6", lambda t: t + mp.sin(t), lambda t: mp.pi * (1 + mp.cos(t)) / mp.sqrt(2 + mp.pi)),
    ],
    ids=["moll", "eck4", "eck6"],
)
def test_auxiliary_angles_up_to_the_pole(proj, equation, easting, lat):
    goal = equation(mp.pi / 2) * mp.sin(mp.radians(lat))
    low, high = mp.mpf(0), mp.pi / 2
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if equation(middle) < goal else (low, middle)
    x, _ = mapviewer.projection(f"+proj={proj} +R={A}").forward(180, lat)
    assert x == pytest.approx(float(A * easting(low)), abs=1e-5, rel=0)


@pytest.mark.parametrize(("cone", "cylinder"), [("lcc", "merc"), ("aea", "cea"), ("eqdc", "eqc")])
@pytest.mark.parametrize("nudge", [0, 1e-12, -1e-9])
def test_a_cone_opens_smoothly_into_a_cylinder(cone, cylinder, nudge):
    p = mapviewer.projection(f"+proj={cone} +lat_1=30 +lat_2={-30 + nudge} +ellps=WGS84")
    flat = mapviewer.projection(f"+proj={cylinder} +lat_ts=30 +ellps=WGS84")
    assert p.forward(150, -50) == pytest.approx(flat.forward(150, -50), abs=0.001, rel=0)
    assert p.inverse(*p.forward(150, -50)) == pytest.approx((150, -50), abs=1e-11, rel=0)


@pytest.mark.parametrize(
    ("limit", "plain"),
    [
        ("lcc +lat_1=90", "stere +lat_0=90"),
        ("lcc +lat_0=-90 +lat_1=-90 +lat_2=-60", "stere +lat_0=-90 +lat_ts=-60"),
        ("aea +lat_0=90 +lat_1=90 +lat_2=90", "laea +lat_0=90"),
        ("eqdc +lat_0=-90 +lat_1=-90 +lat_2=-90", "aeqd +lat_0=-90"),
        ("bonne +lat_1=0", "sinu"),
    ],
)
def test_a_cone_at_its_limit_is_another_projection(limit, plain):
    p, other = (mapviewer.projection(f"+proj={text} +ellps=WGS84") for text in (limit, plain))
    assert p.forward(150, 20) == pytest.approx(other.forward(150, 20), abs=1e-6, rel=0)
    assert p.inverse(*p.forward(150, 20)) == pytest.approx((150, 20), abs=1e-11, rel=0)
