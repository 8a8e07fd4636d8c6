"""Integer functions on sets of elements."""

import reprlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Sequence
from itertools import pairwise
from numbers import Rational

from checkers.model import InputError


class SetFunction(ABC):
    """Called on distinct elements, it gives their value."""

    gain_range: tuple[int, int] | None = None
    """The least and the most that one element can add, where the structure says so."""

    @abstractmethod
    def __call__(self, elements: Collection[int], /) -> int: ...

    def gains(self, base: frozenset[int], order: Sequence[int]) -> list[int]:
        """What each element of `order` adds to `base` and the elements before it."""
        values = [self(base.union(order[:count])) for count in range(len(order) + 1)]
        return [after - before for before, after in pairwise(values)]


class Oracle(SetFunction):
    """A user's function, whose results must be integers."""

    def __init__(self, function: Callable[[frozenset[int]], int], what: str) -> None:
        self._function, self._what = function, what

    def __call__(self, elements: Collection[int]) -> int:
        members = frozenset(elements)
        return whole(self._function(members), self._what, members)


def whole(result: object, oracle: str, argument: object) -> int:
    """What a user's oracle returned, as an int. Raises InputError if it is not an exact integer."""
    if isinstance(result, bool) or not isinstance(result, Rational) or result.denominator != 1:
        raise InputError(
            f"{oracle} returned {reprlib.repr(result)} for {reprlib.repr(argument)}, "
            "but should return an integer"
        )
    return int(result.numerator)
