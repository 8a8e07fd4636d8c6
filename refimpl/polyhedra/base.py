"""What the relaxation needs to know about a problem."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping

from checkers.model import RowName
from refimpl.lp.vectors import Indices, Mask, Vector

Weights = Mapping[int, int]
"""A point without its zeros, as numerators over a denominator that is always called `unit`."""

Prices = Mapping[int, float]
"""A guess at what each usable element costs, once the bounds are paid for."""

Sides = tuple[int | None, int | None]


class Polyhedron(ABC):
    """A problem's rank constraints. There are too many to list, so each is made from its name when needed."""

    def equations(self) -> Iterable[RowName]:
        return ()

    @abstractmethod
    def sides(self, name: RowName) -> Sides:
        """The row's lower and upper side."""

    @abstractmethod
    def holds(self, name: RowName, elements: Indices) -> Mask:
        """Which of `elements` are in the row."""

    @abstractmethod
    def separate(self, weights: Weights, unit: int) -> Iterable[RowName]:
        """Violated inequalities: at least one, if there is one."""

    def promising(self, prices: Callable[[], Prices]) -> Iterable[RowName]:
        """Inequalities that bind at the cheapest point for these prices. They only save rounds of cutting."""
        return ()

    def foreseen(self, prices: Callable[[], Prices]) -> Iterable[RowName]:
        """Inequalities that are cheap to carry, and that cutting might come to only one round at a time."""
        return ()

    def is_most_of_total(self, name: RowName) -> bool:
        """Whether there is an equation TOTAL on all elements, and this inequality is likely to hold most."""
        return False

    def underpriced(self, elements: Indices, reduced: Vector, multipliers: Mapping[RowName, int]) -> Indices:
        """Take the weighted rows off the costs `reduced`, and return those of `elements` that end below 0.

        Only their entries are sure to be right afterwards.
        """
        # Once only rows that raise reduced costs are left, an element that reaches 0 needs no more thought.
        for name, weight in sorted(multipliers.items(), key=lambda item: (item[1] < 0, -len(item[0].of))):
            if weight < 0:
                elements = elements[reduced[elements] < 0]
            reduced[elements[self.holds(name, elements)]] -= weight
        return elements[reduced[elements] < 0]

    def core(self, by_cost: Indices) -> Indices:
        """Of the elements `by_cost`, cheapest first, those to start with. Pricing brings in the others."""
        return by_cost


def weight_of(elements: Iterable[int], weights: Weights) -> int:
    return sum(weights.get(element, 0) for element in elements)
