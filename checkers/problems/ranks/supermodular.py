"""The value of each type of supermodular function."""

from collections.abc import Collection

from checkers.model import CoverFunction, Function, SpanningFunction, TableFunction
from checkers.problems.ranks.base import Oracle, SetFunction
from checkers.problems.ranks.matroids import SpanningRank
from checkers.support.bitsets import mask_of


def supermodular_function(function: Function, size: int) -> SetFunction:
    """`function` on `size` elements. Its value may be negative, and need not be 0 on the empty set.

    >>> supermodular_function(CoverFunction([[0, 1, 2]], [2]), 3)({0, 1})
    1
    """
    match function:
        case TableFunction():
            return _Table(function)
        case SpanningFunction():
            return SpanningRank(function.matroid, size)
        case CoverFunction():
            return _Cover(function)
        case _:
            return Oracle(function.value, "the function oracle")


class _Table(SetFunction):
    def __init__(self, function: TableFunction) -> None:
        self._values = function.values

    def __call__(self, elements: Collection[int]) -> int:
        return self._values[mask_of(elements)]


class _Cover(SetFunction):
    gain_range = (0, 1)

    def __init__(self, function: CoverFunction) -> None:
        self._blocks = list(zip(map(frozenset, function.blocks), function.demands, strict=True))

    def __call__(self, elements: Collection[int]) -> int:
        members = frozenset(elements)
        return sum(max(0, demand - len(block - members)) for block, demand in self._blocks)
