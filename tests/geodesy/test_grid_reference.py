import math

import numpy as np
import pyproj
import pytest

from mapviewer.errors import InputError
from mapviewer.geodesy.body import Body
from mapviewer.geodesy.grid_reference import from_mgrs, to_mgrs, zone_name

EARTH = Body(6378137, 1 / 298.257223563)
PLACES = {
    (-73.5, 40.5): "UTM 18 north",
    (180, -10): "UTM 1 south",
    (179.9, 0): "UTM 60 north",
    (5.9999, -1e-9): "UTM 31 south",
    (2.9, 60): "UTM 31 north",
    (4, 60): "UTM 32 north",
    (4, 64.01): "UTM 31 north",
    (8.9, 78): "UTM 31 north",
    (9.1, 78): "UTM 33 north",
    (21.1, 78): "UTM 35 north",
    (41.9, 78): "UTM 37 north",
    (10, 84.1): "UPS north",
    (-100, -80.1): "UPS south",
}


@pytest.mark.parametrize(("place", "zone"), PLACES.items())
def test_the_reference_is_the_metre_square_in_the_right_zone(place, zone):
    assert zone_name(*place) == zone
    system, *number, hemisphere = zone.split()
    grid = pyproj.Proj(
        f"EPSG:{(32600 if hemisphere == 'north' else 32700) + int((*number, 61)[0])}"
    )
    reference = to_mgrs(*place, EARTH).split()
    assert reference[0][:-1].lstrip("0") == ("".join(number) if system == "UTM" else "")
    assert [int(part) for part in reference[2:]] == [int(value % 1e5) for value in grid(*place)]


def test_what_is_written_reads_back_within_its_square():
    geod = pyproj.Geod(ellps="WGS84")
    for lon, lat in [*PLACES, *np.random.default_rng(1).uniform([-180, -90], [180, 90], (500, 2))]:
        found = from_mgrs(to_mgrs(lon, lat, EARTH), EARTH)
        assert geod.inv(lon, lat, *found)[2] < 1.01 * math.sqrt(0.5)


def test_a_short_reference_means_the_middle_of_its_square():
    found = pyproj.Proj("EPSG:32618")(*from_mgrs("18txk2784", EARTH))
    assert found == pytest.approx((627500, 4484500), abs=0.01)


@pytest.mark.parametrize(
    ("text", "cause"),
    [("18T XK 271 84", "as many digits"), ("18TAK11", "no square"), ("18U XK 27 84", "band U")],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        from_mgrs(text, EARTH)
