from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tutor.errors import InputError
from tutor.reading.numbers import parse_number


@pytest.mark.parametrize(
    ("text", "mark", "expected"),
    [
        ("12.50", ".", "12.50"),
        ("010", ".", "10"),
        (".5", ".", "0.5"),
        ("760.", ".", "760"),
        ("+1.5E-2", ".", "0.015"),
        ("15%", ".", "0.15"),
        ("12,5 %", ",", "0.125"),
        ("−4", ".", "-4"),
        ("-0.0", ".", "0.0"),
        ("4-", ".", "-4"),
        ("(1,200.50)", ".", "-1200.50"),
        ("$(5)", ".", "-5"),
        ("-$5", ".", "-5"),
        ("R$ 1.234,56", ",", "1234.56"),
        ("1\u202f234,5\u00a0€", ",", "1234.5"),
        ("1’234.5", ".", "1234.5"),
        ("₹12,34,567", ".", "1234567"),
        ("１２．５", ".", "12.5"),
        ("0.12345678901234567890123456789012345", ".", "0.12345678901234567890123456789012345"),
    ],
)
def test_the_digits_typed_are_kept(text, mark, expected):
    assert str(parse_number(text, mark)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "",
        ".",
        "-",
        "nan",
        "Infinity",
        "1_000",
        "0x10",
        "1,23",
        "0,123",
        "1,234 567",
        "1.2.3",
        "--4",
        "(-4)",
        "(4",
        "1/2",
        "10²",
        "1e",
        "5k",
        "4%%",
        "2019-01",
        "1 2",
    ],
)
def test_not_a_number(text):
    assert parse_number(text) is None


@pytest.mark.parametrize(
    "text", ["1e31", "1e-31", "1e999999999", "0e999", "1e" + "9" * 5000, "1" * 41, "0." + "0" * 99]
)
def test_limits(text):
    with pytest.raises(InputError, match="limit"):
        parse_number(text)


@settings(derandomize=True)
@given(st.decimals(-(10**12), 10**12, places=3))
def test_grouped_digits_read_back_under_either_mark(number: Decimal):
    text = f"{number:,}"
    assert parse_number(text) == number == parse_number(text.translate(str.maketrans(",.", ".,")), ",")
