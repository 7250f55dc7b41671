import json

import pytest

from mapviewer.cli import main
from tests.known import cases

CASE = cases("lines")["cases"][4]
START = ["--from", "-39, -70"]


def measured(capsys, *options, definition=CASE["definition"]):
    assert main(["measure", definition, *options, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_json_has_the_keys_of_the_known_lines(capsys):
    found = measured(capsys, *START, "--to", "38°24′S 70°54′W")
    for key in CASE.keys() - {"definition"}:
        assert found[key] == pytest.approx(CASE[key], abs=1e-3)


def test_conventions_hold_for_reading_and_writing(capsys):
    found = measured(capsys, "--from", "-39, 70", "--to", "-38.4, 70.9", "--longitude", "west360")
    assert found["start"] == [70, -39]
    assert found["azimuth"] == pytest.approx(CASE["azimuth"])


def test_the_direct_problem_takes_map_units(capsys):
    options = ["--azimuth", str(CASE["rhumb_azimuth"]), "--distance", str(CASE["rhumb"] / 0.3048)]
    found = measured(
        capsys, *START, *options, "--rhumb", definition=f"{CASE['definition']} +units=ft"
    )
    assert found["end"] == pytest.approx(CASE["end"], abs=1e-8)


@pytest.mark.parametrize(("distance", "warned"), [("19e6", False), ("21e6", True)])
def test_going_over_half_way_round_gets_a_warning(capsys, distance, warned):
    main(["measure", "+proj=moll", "--from", "0 0", "--azimuth", "90", "--distance", distance])
    assert ("long way round" in capsys.readouterr().err) == warned


def test_a_hidden_end_gives_nulls(capsys):
    found = measured(capsys, "--from", "0 0", "--to", "0 120", definition="+proj=ortho +R=1")
    assert found["chord"] is None and found["azimuth"] == 90


def test_the_report_states_the_sign_conventions(capsys):
    assert main(["measure", CASE["definition"], *START, "--to", "-38.4, -70.9"]) == 0
    report = capsys.readouterr().out
    assert "102790.485" in report and "-18.762″" in report and "clockwise" in report


@pytest.mark.parametrize("options", [[], ["--to", "95 N 10 E"], ["--to", "1 2", "--azimuth", "3"]])
def test_bad_input_is_one_line(capsys, options):
    assert main(["measure", CASE["definition"], *START, *options]) == 2
    assert capsys.readouterr().err.count("\n") == 1
