import math

import mpmath
import pytest

from mapviewer.errors import InputError
from mapviewer.geodesy.body import Body
from mapviewer.geodesy.rhumb import along_rhumb, rhumb_between

BODIES = [Body(6378137, 1 / 298.257223563), Body(60268000, 0.098), Body(6371000, 0)]
LINES = [(-73, 40, 104, 1), (170, -89, -170, 89.9), (0, 60, 120, 60 + 1e-11), (10, -30, -50, -30)]


@mpmath.workdps(40)
def snyder(body, lon1, lat1, lon2, lat2):
    """Equations 7-14, 7-16 and 7-17 as printed, with digits to spare for their subtractions."""
    e, first, second = mpmath.mpf(body.e), mpmath.radians(lat1), mpmath.radians(lat2)
    dx = mpmath.radians(math.remainder(lon2 - lon1, 360))

    def y(phi):
        flattening = ((1 - e * mpmath.sin(phi)) / (1 + e * mpmath.sin(phi))) ** (e / 2)
        return mpmath.log(mpmath.tan(mpmath.pi / 4 + phi / 2) * flattening)

    def w(phi):
        return mpmath.sqrt(1 - (e * mpmath.sin(phi)) ** 2)

    azimuth = mpmath.atan2(dx, y(second) - y(first))
    if lat1 == lat2:
        length = abs(dx) * mpmath.cos(first) / w(first)
    else:
        length = mpmath.quad(lambda phi: (1 - e**2) / w(phi) ** 3, [first, second])
        length /= mpmath.cos(azimuth)
    return float(body.a * length), float(mpmath.degrees(azimuth) % 360)


@pytest.mark.parametrize("body", BODIES)
@pytest.mark.parametrize("line", LINES)
def test_both_problems_agree_with_snyder(body, line):
    length, azimuth = snyder(body, *line)
    assert rhumb_between(body, *line) == pytest.approx((length, azimuth), rel=1e-12)
    lon, lat = along_rhumb(body, *line[:2], azimuth, length)
    assert (math.remainder(lon - line[2], 360), lat) == pytest.approx((0, line[3]), abs=1e-9)


def test_the_way_to_a_pole_is_the_meridian():
    assert rhumb_between(BODIES[0], 10, 0, 50, 90) == pytest.approx((10001965.729, 0), abs=1e-3)


def test_a_rhumb_line_stops_at_the_pole():
    with pytest.raises(InputError, match="north pole"):
        along_rhumb(BODIES[0], 0, 80, 45, 2e6)
    with pytest.raises(InputError, match="along a meridian"):
        along_rhumb(BODIES[0], 0, 90, 135, 1000)
