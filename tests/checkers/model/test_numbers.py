from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from checkers.model import InputError, integer, rational


@pytest.mark.parametrize(
    ("value", "exact"),
    [
        (0.1, Fraction(1, 10)),
        (1e22, 10**22),
        (np.float32(0.1), Fraction(1, 10)),
        (np.int64(2**62), 2**62),
        (Decimal("2.50"), Fraction(5, 2)),
        (Fraction(4, 2), 2),
        (" -14/6 ", Fraction(-7, 3)),
        ("+.5e1", 5),
        ("007", 7),
    ],
)
def test_a_number_is_exact_and_of_the_simplest_type(value, exact):
    assert (rational(value), type(rational(value))) == (exact, type(exact))


@given(st.fractions() | st.decimals(-(10**30), 10**30, places=25))
def test_a_printed_number_reads_back(value):
    assert rational(str(value)) == Fraction(value)


@pytest.mark.parametrize(
    ("cause", "values"),
    [
        ("is not a number", [True, np.True_, None, [1], 1j, b"1"]),
        (
            "is not a finite number",
            [float("nan"), float("inf"), Decimal("NaN"), "", "1_0", "٣", "1,5", "0x1"],
        ),
        ("divides by zero", ["1/0", "0/00"]),
        ("past the limit", ["1e999999999", "1e-4001", "9" * 4001, "1/" + "9" * 4001]),
    ],
)
def test_what_is_no_number(cause, values):
    for value in values:
        with pytest.raises(InputError, match=cause):
            rational(value)


def test_an_integer_is_never_rounded():
    assert integer("2.0") == 2
    with pytest.raises(InputError, match="5/2 is not an integer"):
        integer(2.5)
