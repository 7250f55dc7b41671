import pyproj
import pytest
from pyproj.database import get_codes

from mapviewer.geodesy.planets import PLANETS, identify


def test_radii_are_those_of_the_iau_2015_authority():
    codes = get_codes("IAU_2015", "ELLIPSOID")
    listed = {
        e.name: e for e in (pyproj.crs.Ellipsoid.from_authority("IAU_2015", c) for c in codes)
    }
    for name, body in PLANETS.items():
        expected = listed.get(f"{name} (2015)") or listed[f"{name} (2015) - Sphere"]
        assert body.a == expected.semi_major_metre
        assert body.b == pytest.approx(expected.semi_minor_metre, abs=1e-3)


def test_each_planet_is_known_by_its_radii():
    assert [identify(body.a, body.b).name for body in PLANETS.values()] == list(PLANETS)


def test_a_planets_sphere_is_named_and_keeps_its_figure():
    body = identify(3396190, 3396190)
    assert (body.name, body.f) == ("Mars (sphere)", 0)


def test_other_radii_are_no_planet():
    assert identify(6378137, 6356752.3) is None
    assert identify(3396190, 3370000) is None
