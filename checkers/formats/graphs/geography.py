"""TSPLIB's GEO distance, in integer arithmetic: ⌊R·θ⌋ + 1 for the angle θ between two places.

Cosines are whole multiples of 2^-256. The cosine falls on [0, π], so ⌊R·θ⌋ is the last k with
cos(k/R) ≥ cos θ, and no arccosine is needed.
"""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from checkers.model import InputError, Rational

_PI = Fraction("3.141592")
_RADIUS = Fraction("6378.388")
_KILOMETRES = range(20039)
"""Every k with k/R ≤ π."""
_MAX_DEGREES = 1000
_BITS = 256
_ERROR = 1 << 64
"""In units of 2^-256. A series on an angle below 18 has under 200 terms, each off by less than e^18 < 2^26;
the products that give cos θ add up fewer than 2^4 such errors."""

Vector = tuple[int, int, int]


def degrees(coordinate: Rational) -> Rational:
    """GEO writes degrees and minutes as DDD.MM."""
    whole = int(coordinate)
    return whole + (coordinate - whole) * Fraction(5, 3)


def unit_vector(place: Sequence[Rational]) -> Vector:
    """The point on the sphere for a latitude and a longitude."""
    if (largest := max(abs(int(number)) for number in place)) > _MAX_DEGREES:
        raise InputError(f"the GEO coordinate {largest} is not an angle in degrees")
    (across, up), (cosine, sine) = (_cosine_and_sine(_PI * degrees(number) / 180) for number in place)
    return across * cosine >> _BITS, across * sine >> _BITS, up


def distance(here: Vector, there: Vector) -> int:
    depth = -((here[0] * there[0] + here[1] * there[1] + here[2] * there[2]) >> _BITS)
    beyond = bisect_right(_KILOMETRES, depth + _ERROR, key=_depth)
    if beyond > 1 and _depth(beyond - 1) > depth - _ERROR:
        raise InputError("a GEO distance is too near a whole number to be rounded with certainty")
    return beyond


@cache
def _depth(kilometres: int) -> int:
    """−cos(k/R), which rises with k."""
    return -_cosine_and_sine(kilometres / _RADIUS)[0]


def _cosine_and_sine(angle: Fraction) -> tuple[int, int]:
    size = (abs(angle.numerator) << _BITS) // angle.denominator
    sums, term, power = [0, 0, 0, 0], 1 << _BITS, 0
    while term:
        sums[power % 4] += term
        power += 1
        term = (term * size >> _BITS) // power
    sine = sums[1] - sums[3]
    return sums[0] - sums[2], sine if angle >= 0 else -sine
