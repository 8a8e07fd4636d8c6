"""Natural logarithms of integers, rounded exactly."""

from fractions import Fraction
from math import factorial


def floor_ln(number: int) -> int:
    """⌊ln number⌋, for number ≥ 1.

    >>> floor_ln(20), floor_ln(21)
    (2, 3)
    """
    exponent = 0
    while _power_of_e_is_below(exponent + 1, number):
        exponent += 1
    return exponent


def ceil_ln(number: int) -> int:
    """⌈ln number⌉, for number ≥ 1. Only 1 has a whole logarithm."""
    return 0 if number == 1 else floor_ln(number) + 1


def _power_of_e_is_below(exponent: int, number: int) -> bool:
    """Squeeze e between rationals. That ends, because no positive power of e is rational."""
    terms = 8
    while True:
        below = sum(Fraction(1, factorial(k)) for k in range(terms + 1))
        above = below + Fraction(1, factorial(terms) * terms)
        if above**exponent <= number:
            return True
        if below**exponent >= number:
            return False
        terms *= 2
