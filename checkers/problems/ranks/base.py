"""Integer functions on sets of elements."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Sequence
from itertools import pairwise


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


class Plain(SetFunction):
    """A function of the kernel's, for a structure with no quicker way to its gains."""

    def __init__(self, function: Callable[[frozenset[int]], int], gain_range: tuple[int, int] | None) -> None:
        self._function, self.gain_range = function, gain_range

    def __call__(self, elements: Collection[int]) -> int:
        return self._function(frozenset(elements))
