"""The rank constraints of a problem, as the checkers read them."""

import reprlib
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from checkers.model import Point, Rational, RowName
from checkers.model.naming import is_position


class NoSuchRow(Exception):
    """A certificate names something that is not a constraint of this problem; the message says why."""


class Row(NamedTuple):
    """lower ≤ x(elements) ≤ upper."""

    elements: Sequence[int]
    lower: Rational | None
    upper: Rational | None


class Polyhedron(ABC):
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

    def incidence(self, names: Sequence[RowName], elements: Collection[int]) -> Iterable[int]:
        """For each of `elements`, a mask whose bit i says that row `names[i]` holds it. The rows exist."""
        masks = dict.fromkeys(elements, 0)
        for index, name in enumerate(names):
            for element in self.row(name, masks).elements:
                masks[element] |= 1 << index
        return masks.values()

    def tight(self, x: Point, columns: Collection[int]) -> Iterable[RowName] | None:
        """Inequalities that are tight at the feasible x and, on `columns`, span all that are.

        None says that the structure has no better way to find them than to call `violated`.
        """
        return None


def positions(name: RowName, count: int, what: str) -> frozenset[int]:
    """The argument of `name`, if it is a set of positions below `count`."""
    given = name.of
    if not isinstance(given, tuple) or not {int}.issuperset(map(type, given)):
        if not isinstance(given, tuple) or not all(map(is_position, given)):
            raise NoSuchRow(f"{reprlib.repr(given)} is not a tuple of {what} numbers")
        given = tuple(map(int, given))
    if given and not 0 <= min(given) <= max(given) < count:
        raise NoSuchRow(f"there is no {what} {min(given) if min(given) < 0 else max(given)}")
    members = frozenset(given)
    if len(members) != len(given):
        raise NoSuchRow(f"it names the same {what} twice")
    return members


def position(name: RowName, count: int, what: str) -> int:
    """The argument of `name`, if it is one position below `count`."""
    members = positions(name, count, what)
    if len(members) != 1:
        raise NoSuchRow(f"it should name one {what}")
    return min(members)


def row_on(
    members: Iterable[int], among: Collection[int], lower: int | None = None, upper: int | None = None
) -> Row:
    return Row(sorted(element for element in members if element in among) if among else (), lower, upper)


def total_row(name: RowName, among: Collection[int], total: int) -> Row:
    if name.of:
        raise NoSuchRow("the total takes no argument")
    return Row(sorted(among), total, total)


def foreign(name: RowName) -> NoSuchRow:
    return NoSuchRow(f"this program has no rows of kind {name.kind}")


def vertex_masks(sets: Iterable[Iterable[int]], order: int) -> list[int]:
    """For each vertex, a mask whose bit i says that the i-th set holds it."""
    masks = [0] * order
    for index, vertices in enumerate(sets):
        bit = 1 << index
        for vertex in vertices:
            masks[vertex] |= bit
    return masks
