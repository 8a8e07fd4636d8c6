"""Exact vectors. NumPy only runs the loops: the entries are Python's own integers and fractions."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from checkers.model import Rational

Key = TypeVar("Key")
Vector = NDArray[Any]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


def vector(values: Iterable[Rational]) -> Vector:
    return np.fromiter(values, dtype=object)


def indices(values: Iterable[int]) -> Indices:
    return np.fromiter(values, dtype=np.intp)


def mask(members: Iterable[int], size: int) -> Mask:
    marked = np.zeros(size, dtype=bool)
    marked[indices(members)] = True
    return marked


def quotient(numerator: Rational, denominator: Rational) -> Rational:
    """The exact quotient, as an int if it is whole."""
    whole, rest = divmod(numerator, denominator)
    return Fraction(numerator, denominator) if rest else whole


def scaled(values: Mapping[Key, Rational]) -> tuple[dict[Key, int], int]:
    """The numerators over the least common denominator, and that denominator."""
    unit = math.lcm(*{value.denominator for value in values.values()})
    return {key: value.numerator * (unit // value.denominator) for key, value in values.items()}, unit
