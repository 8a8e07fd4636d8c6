"""The checkers' own rank functions of matroids, and values of supermodular functions."""

from checkers import kernel
from checkers.model import CoverFunction, Function, SpanningFunction
from checkers.problems.bridge import plain
from checkers.problems.ranks.base import Plain, SetFunction
from checkers.problems.ranks.matroids import SpanningRank, rank_function

__all__ = ["SetFunction", "rank_function", "supermodular_function"]


def supermodular_function(function: Function, size: int) -> SetFunction:
    """`function` on `size` elements. Its value may be negative, and need not be 0 on the empty set.

    >>> supermodular_function(CoverFunction([[0, 1, 2]], [2]), 3)({0, 1})
    1
    """
    if isinstance(function, SpanningFunction):
        return SpanningRank(function.matroid, size)
    gain_range = (0, 1) if isinstance(function, CoverFunction) else None
    return Plain(kernel.set_function(plain(function), size), gain_range)
