import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapviewer.errors import InputError
from mapviewer.geodesy.angles import format_angle, parse_angle
from tests.known import cases

STYLES = {"degree": "decimal", "minute": "dm", "second": "dms"}


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("110d10'W", -110 - 10 / 60),
        ("110d10", 110 + 10 / 60),
        ('12d36"', 12.01),
        ("40d30'36s", -40.51),
        ("40d30m36s", 40.51),
        ("40d30m36sS", -40.51),
        ("40d30m36S", -40.51),
        ("-0 30 00", -0.5),
        ("-0°30′", -0.5),
        ("1e-5", 1e-5),
        ("1,5E-05", 1.5e-5),
        ("40,5", 40.5),
        ("s 40 30", -40.5),
        ("40 deg 30 min 36 sec South", -40.51),
        ("0030N", 0.5),
        ("0733036W", -73.51),
        ("4030.6N", 40.51),
        ("40.", 40),
    ],
)
def test_reads_angles(text, degrees):
    assert parse_angle(text) == pytest.approx(degrees, abs=1e-13)


@pytest.mark.parametrize(
    ("text", "axis", "cause"),
    [
        ("40N", "longitude", "is a latitude"),
        ("90.1", "latitude", "beyond 90"),
        ("40.5 30", None, "only the last"),
        ("40 30 60", None, "60 seconds"),
        ("N40S", None, "not an angle"),
        ("nan", None, "not an angle"),
        ("1_0", None, "not an angle"),
        ("1e999", None, "too large"),
    ],
)
def test_refusals_name_the_cause(text, axis, cause):
    with pytest.raises(InputError, match=cause):
        parse_angle(text, axis)


@pytest.mark.parametrize("case", cases("typed-positions")["written"], ids=lambda case: case["text"])
def test_rounding_carries_and_drops_the_sign_of_zero(case):
    step, unit = case["precision"].split()
    assert format_angle(case["degrees"], STYLES[unit], len(step.partition(".")[2])) == case["text"]


def test_0_and_180_are_in_neither_hemisphere():
    written = [format_angle(lon, "dm", 0, "EW") for lon in (-179.9999, -73.5, -0.0001, 90)]
    assert written == ["180°00′", "73°30′W", "0°00′", "90°00′E"]


@given(st.text("0123456789 .,-+:°'\"dmsNSEW\n", max_size=12) | st.text(max_size=6))
def test_any_text_is_an_angle_or_a_one_line_refusal(text):
    try:
        assert abs(parse_angle(text, "latitude")) <= 90
    except InputError as error:
        assert len(str(error).splitlines()) == 1
