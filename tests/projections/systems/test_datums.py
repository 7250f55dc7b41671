import math
import os
import subprocess
import sys

import pyproj
import pytest

import mapviewer
from mapviewer.projections.systems import datum_name, to_wgs84


def shifted(definition, lon, lat):
    return to_wgs84(mapviewer.projection(definition), lon, lat)


@pytest.mark.parametrize(
    ("code", "lon", "lat"),
    [
        ("EPSG:32018", -73, 40.8),
        ("EPSG:27572", 2, 48),
        ("EPSG:7405", -1, 52),
        ("EPSG:2065", 15, 50),
    ],
)
def test_it_matches_pyproj_from_the_grid_with_the_stated_accuracy(code, lon, lat):
    x, y = mapviewer.projection(code).forward(lon, lat)
    oracle = pyproj.Transformer.from_crs(pyproj.CRS(code).to_2d(), "EPSG:4326")
    southing_first = code == "EPSG:2065"
    expected_lat, expected_lon = oracle.transform(*((y, x) if southing_first else (x, y)))
    found = shifted(code, lon, lat)
    assert (found.lon, found.lat) == pytest.approx((expected_lon, expected_lat), abs=1e-8)
    assert found.accuracy == oracle.get_last_used_operation().accuracy > 0
    assert "to WGS 84" in found.description


def test_wgs_84_needs_no_shift_but_a_datum_close_to_it_has_an_accuracy():
    assert shifted("EPSG:32618", -75, 40) == (-75, 40, 0, "")
    assert shifted("+proj=merc +datum=WGS84", -75, 40) == (-75, 40, 0, "")
    assert shifted("EPSG:25832", 9, 50).accuracy == 1


@pytest.mark.parametrize(
    "definition",
    [
        "EPSG:32018",
        "EPSG:27572",
        "EPSG:2163",
        "+proj=merc +datum=NAD27",
        "+proj=merc +nadgrids=@a.gsb",
    ],
)
def test_without_a_transformation_for_the_place_there_is_no_position(definition):
    found = shifted(definition, 100, -30)
    assert math.isnan(found.lon)
    assert math.isnan(found.lat)
    assert found.description


@pytest.mark.parametrize(
    "definition",
    ["+proj=merc +ellps=WGS84", "+proj=merc +datum=WGS84 +ellps=intl", "IAU_2015:49910"],
)
def test_an_ellipsoid_is_not_a_datum(definition):
    assert shifted(definition, 10, 10) is None


def test_a_shift_in_the_definition_is_used_and_has_no_stated_accuracy():
    definition = "+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121"
    oracle = pyproj.Transformer.from_crs(definition, "EPSG:4326", always_xy=True)
    expected = oracle.transform(*mapviewer.projection(definition).forward(9, 50))
    for text in (definition, pyproj.CRS(definition).to_wkt("WKT1_GDAL")):
        found = shifted(text, 9, 50)
        assert found[:2] == pytest.approx(expected, abs=1e-9)
        assert found.accuracy is None


def test_datum_names():
    assert (
        datum_name(mapviewer.projection("+proj=merc +datum=NAD27")) == "North American Datum 1927"
    )
    assert datum_name(mapviewer.projection("EPSG:3857")) == "World Geodetic System 1984"
    assert datum_name(mapviewer.projection("+proj=merc +ellps=clrk66")) is None


def test_the_network_stays_off_whatever_the_environment_says():
    script = (
        "import mapviewer, pyproj; from concurrent.futures import ThreadPoolExecutor;"
        "assert pyproj.network.is_network_enabled(); mapviewer.projection('EPSG:2263');"
        "assert not pyproj.network.is_network_enabled();"
        "assert not ThreadPoolExecutor().submit(pyproj.network.is_network_enabled).result()"
    )
    subprocess.run(
        [sys.executable, "-c", script], check=True, env=os.environ | {"PROJ_NETWORK": "ON"}
    )
