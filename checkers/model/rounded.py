"""Numbers that another program has rounded: when a tolerance covers them, and how to speak of them."""

from decimal import Context
from fractions import Fraction

from checkers.model import Rational
from checkers.model.naming import number

_DIGITS = 40


def is_near(stated: Rational, true: Rational, tolerance: Rational) -> bool:
    """Whether `stated` is within tolerance · max(1, |true|) of `true`."""
    margin = tolerance * max(1, true, -true)
    return true - margin <= stated <= true + margin


def tolerance_advice(stated: Rational, true: Rational) -> str:
    """The end of a message, with a small tolerance that covers the difference. Integers are not rounded.

    >>> tolerance_advice(Fraction("0.333"), Fraction(1, 3)), tolerance_advice(1001, 1000)
    ('; if that is rounding, give --tolerance 1e-3', '')
    """
    covering = (digits for digits in (9, 6, 4, 3, 2) if is_near(stated, true, Fraction(1, 10**digits)))
    if stated.denominator == true.denominator == 1 or not (digits := next(covering, None)):
        return ""
    return f"; if that is rounding, give --tolerance 1e-{digits}"


def decimal(value: Rational) -> str:
    """As a decimal if that is exact and short, since people and floats write numbers so.

    >>> decimal(Fraction(5, 2)), decimal(Fraction(1, 3))
    ('2.5', '1/3')
    """
    if 10**_DIGITS % value.denominator or not -(10**_DIGITS) < value < 10**_DIGITS:
        return number(value)
    return f"{Context(prec=2 * _DIGITS).divide(value.numerator, value.denominator):f}"
