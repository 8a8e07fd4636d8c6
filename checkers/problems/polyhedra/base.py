"""The rank constraints of a problem: the kernel's rows, and a way to find a violated one."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from checkers import kernel
from checkers.model import Point, Rational, RowKind, RowName
from checkers.problems.bridge import row_key
from checkers.support.bitsets import memberships


class Row(NamedTuple):
    """lower ≤ x(elements) ≤ upper."""

    elements: Sequence[int]
    lower: Rational | None
    upper: Rational | None


class Separation(ABC):
    """Points here include the chosen elements."""

    @abstractmethod
    def violated(self, x: Point) -> RowName | None:
        """An inequality that x ≥ 0 violates, if there is one. x may exceed 1 and miss the equations."""

    def tight(self, x: Point, columns: Collection[int]) -> Iterable[RowName] | None:
        """Inequalities that are tight at the feasible x and, on `columns`, span all that are.

        None says that the structure has no better way to find them than to call `violated`.
        """
        return None

    def covers(self, chosen: frozenset[int]) -> bool:
        return self.violated(dict.fromkeys(chosen, 1)) is None


@dataclass(frozen=True)
class Polyhedron(Separation):
    """Everything in a relaxation but its bounds and 0 ≤ x ≤ 1; if `covering`, without in-degree equations."""

    instance: kernel.Instance
    separation: Separation
    covering: bool = False

    def violated(self, x: Point) -> RowName | None:
        return self.separation.violated(x)

    def tight(self, x: Point, columns: Collection[int]) -> Iterable[RowName] | None:
        return self.separation.tight(x, columns)

    def equations(self) -> Sequence[RowName]:
        """The rows that every point meets with equality."""
        problem = self.instance.problem
        if isinstance(problem, kernel.Arborescences) and not self.covering:
            return [RowName.single(RowKind.INDEGREE, vertex) for vertex in range(problem.order)]
        return [] if problem.total is None else [RowName(RowKind.TOTAL)]

    def derived(self, kind: str, of: kernel.Of) -> kernel.Row:
        kernel.require(not self.covering or kind != RowKind.INDEGREE, "this LP has no in-degree equations")
        return self.instance.problem.row(kind, of)

    def row(self, name: RowName, among: Collection[int]) -> Row:
        """The row's sides, and those of its elements that are in `among`. Raises Wrong if there is none."""
        lower, upper, elements, _, tails, heads = self.derived(*row_key(name))
        if heads:
            ends = self.instance.problem.ends
            return Row(sorted(e for e in among if ends[e][1] in heads and ends[e][0] in tails), lower, upper)
        return Row(sorted(e for e in elements if e in among) if among else [], lower, upper)

    def incidence(self, names: Sequence[RowName], elements: Collection[int]) -> Iterable[int]:
        """For each of `elements`, a mask whose bit i says that row `names[i]` holds it. The rows exist."""
        problem, rows = self.instance.problem, [self.derived(*row_key(name)) for name in names]
        masks = dict.fromkeys(elements, 0)
        if any(row.heads for row in rows):
            tails = memberships([row.tails for row in rows], problem.order)
            heads = memberships([row.heads for row in rows], problem.order)
            masks = {e: tails[problem.ends[e][0]] & heads[problem.ends[e][1]] for e in elements}
        for index, row in enumerate(rows):
            for element in masks.keys() & row.elements:
                masks[element] |= 1 << index
        return masks.values()
