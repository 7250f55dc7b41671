import json

import numpy as np
import pyproj
import pytest
import shapely

import mapviewer
from mapviewer.analysis.fitting import assess, fit
from mapviewer.analysis.region import Region
from mapviewer.cartography.content import natural_earth
from mapviewer.cartography.regions import country_region
from mapviewer.cli import main
from mapviewer.geodesy.box import Box

STATES = "United States of America"


def error_by_proj(definition, lon, lat):
    factors = pyproj.Proj(definition).get_factors(lon, lat)
    return max(factors.tissot_semimajor.max() - 1, 1 - factors.tissot_semiminor.min())


@pytest.mark.parametrize(
    ("country", "keep", "customary", "gain"),
    [
        (STATES, "shape", "+proj=lcc +lat_1=33 +lat_2=45 +lon_0=-96", 2),
        (STATES, "area", "+proj=aea +lat_1=29.5 +lat_2=45.5 +lon_0=-96", 1.1),
        ("Chile", "shape", "+proj=utm +zone=19 +south", 3),
        ("New Zealand", "shape", "+proj=utm +zone=59 +south", 5),
    ],
)
def test_it_beats_the_customary_choices(country, keep, customary, gain):
    region = country_region(country)
    fits = fit(region, keep)
    errors = [each.max_scale_error for each in fits]
    assert errors == sorted(errors)
    assert errors[0] * gain < error_by_proj(f"{customary} +ellps=WGS84", region.lon, region.lat)
    for each in fits:
        proj = each.definition.split()[0].removeprefix("+proj=")
        assert keep in mapviewer.projection(each.definition).entry.keeps
        if proj in ("lcc", "aea", "tmerc", "omerc", "laea", "sterea"):
            truth = error_by_proj(each.definition, region.lon, region.lat)
            assert each.max_scale_error == pytest.approx(truth, abs=1e-7)


def test_a_polar_cap_gets_the_stereographic_that_theory_gives():
    sphere = mapviewer.projection("+proj=merc +R=6371000")
    best = fit(Region.of_box(Box(-180, 60, 180, 90)), "shape", sphere)[0]
    rim = 1 / np.cos(np.radians(15)) ** 2
    assert best.max_scale_error == pytest.approx((rim - 1) / (rim + 1), rel=0.011)
    assert "+R=6371000" in best.definition


def test_a_country_leaves_out_its_far_possessions_unless_asked():
    assert country_region(STATES).box.north < 50 < 70 < country_region(STATES, whole=True).box.north
    assert country_region("fiji").box.span < 10
    assert len(natural_earth.countries()) > 230


def test_a_region_off_the_map_has_no_finite_error():
    hidden = assess(mapviewer.projection("+proj=ortho +R=1"), Region.of_box(Box(80, 0, 100, 10)))
    assert hidden.max_scale_error == np.inf


def test_the_command_gives_the_same_errors_across_180(tmp_path, capsys):
    file = tmp_path / "region.geojson"
    file.write_text(shapely.to_geojson(shapely.box(175, -20, -175, -10)))
    results = []
    for source in (["--extent", "-5,-20,5,-10"], ["--region", str(file)]):
        assert main(["fit", *source, "--keep", "distance", "--json"]) == 0
        results.append(json.loads(capsys.readouterr().out))
    here, there = results
    assert set(here[0]) == {"definition", "name", "max_scale_error", "rms_scale_error"}
    assert {each["name"]: each["max_scale_error"] for each in there} == pytest.approx(
        {each["name"]: each["max_scale_error"] for each in here}, rel=0.011
    )
    assert all(len(word) < 16 for word in there[0]["definition"].split())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [([], "exactly one"), (["--country", "Chili"], "Chile"), (["--extent", "0,50,9,40"], "south")],
)
def test_the_command_names_what_is_wrong(arguments, cause, capsys):
    assert main(["fit", "--keep", "area", *arguments]) == 2
    assert cause in capsys.readouterr().err
