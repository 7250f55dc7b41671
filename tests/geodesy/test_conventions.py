import numpy as np
import pytest

from mapviewer.errors import InputError
from mapviewer.geodesy.conventions import Conventions
from mapviewer.geodesy.ellipsoids import ELLIPSOIDS
from mapviewer.geodesy.planets import PLANETS
from tests.known import WORKED_EXAMPLES

CENTRIC = Conventions("planetocentric")


@pytest.mark.parametrize(
    ("kind", "shown"),
    [("east", [-170, 0, 30, 180]), ("east360", [190, 0, 30, 180]), ("west360", [170, 0, 330, 180])],
)
def test_longitudes_both_ways(kind, shown):
    conventions = Conventions(longitude=kind)
    assert conventions.show_lon([-170, 0, 30, 180]).tolist() == shown
    assert conventions.read_lon(shown[:3]).tolist() == [-170, 0, 30]


def test_a_hair_west_of_zero_is_not_360():
    assert Conventions(longitude="east360").show_lon(-1e-20) == 0


def test_geocentric_latitude_of_the_manual():
    printed, body = WORKED_EXAMPLES["latitudes"], ELLIPSOIDS["clrk66"]
    assert CENTRIC.show_lat(40, body) == pytest.approx(printed["geocentric"], abs=1e-7)
    assert CENTRIC.read_lat(printed["geocentric"], body) == pytest.approx(40, abs=1e-7)


def test_planetocentric_latitude_on_saturn_is_the_angle_at_the_centre():
    saturn, reduced = PLANETS["Saturn"], np.radians(np.linspace(-90, 90, 37))
    across, up = saturn.a * np.cos(reduced), saturn.b * np.sin(reduced)
    normal = np.degrees(np.arctan2(up / saturn.b**2, across / saturn.a**2))
    assert CENTRIC.show_lat(normal, saturn) == pytest.approx(np.degrees(np.arctan2(up, across)))


def test_what_is_no_latitude_stays_so():
    values = [100, np.inf, np.nan, -90]
    np.testing.assert_array_equal(CENTRIC.read_lat(values, PLANETS["Mars"]), values)


def test_description_and_refusal():
    described = Conventions("geodetic", "west360").describe(PLANETS["Mars"])
    assert described == "planetographic latitude, west longitude 0–360°"
    with pytest.raises(InputError, match="longitude must be one of"):
        Conventions(longitude="west")
