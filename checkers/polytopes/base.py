"""The rank constraints of a problem, as the checkers read them."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from typing import NamedTuple

from checkers.model import Point, Rational, RowName


class NoSuchRow(Exception):
    """A certificate names something that is not a constraint of this problem; the message says why."""


class Row(NamedTuple):
    """lower ≤ x(elements) ≤ upper."""

    elements: Sequence[int]
    lower: Rational | None
    upper: Rational | None


class Polytope(ABC):
    """Everything in a relaxation but its bounds and 0 ≤ x ≤ 1. Points here include the chosen elements."""

    @abstractmethod
    def equations(self) -> Sequence[RowName]:
        """The rows that every point meets with equality."""

    @abstractmethod
    def row(self, name: RowName, among: Collection[int]) -> Row:
        """The row's sides, and those of its elements that are in `among`. The name is not trusted."""

    @abstractmethod
    def violated(self, x: Point) -> RowName | None:
        """An inequality that x ≥ 0 violates, if there is one. x may exceed 1 and miss the equations."""
