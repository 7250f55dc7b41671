import pytest

from mapviewer.errors import InputError
from mapviewer.geodesy.numbers import decimal_mark, format_fixed, parse_number


@pytest.mark.parametrize(
    "text",
    ["-1234.5", "−1234,5", "-1,234.5", "-1.234,5", "-1\u202f234,5", "-1'234.5", "-1,2345E+03"],
)
def test_reads_every_national_form(text):
    assert parse_number(text) == -1234.5


def test_one_number_groups_its_digits_in_one_way():
    assert parse_number("627 103,125") == parse_number("６２７１０３．１２５") == 627103.125


def test_three_digits_after_a_mark_are_read_only_if_it_is_the_decimal_mark():
    assert parse_number("1.234") == parse_number("1,234", ",") == 1.234
    for text, mark in (("1,234", None), ("1,234", "."), ("1.234", ",")):
        with pytest.raises(InputError, match="ambiguous"):
            parse_number(text, mark)


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "1_000", "12 34", "1,2,3", "١٢"])
def test_refuses_what_is_no_number(text):
    with pytest.raises(InputError):
        parse_number(text)


def test_the_decimal_mark_comes_from_the_numbers_that_show_it():
    assert decimal_mark(["1,234", "17", "0,5"]) == ","
    assert decimal_mark(["1,234", "1,234,567"]) == "."
    assert decimal_mark(["1,234", "17"]) is decimal_mark(["0,5", "0.5"]) is None


def test_zero_is_written_without_a_sign():
    assert [format_fixed(value, 2, sign=True) for value in (-0.001, 0.5)] == ["0.00", "+0.50"]
