"""Separation in the polytopes of spanning trees and of arborescences."""

from collections.abc import Collection, Iterable

from checkers.model import ArborescenceInstance, Point, RowKind, RowName, SpanningTreeInstance
from checkers.problems.polyhedra.base import Separation
from checkers.problems.polyhedra.flows import Network
from checkers.problems.polyhedra.forests import crowded_set, tight_sets
from checkers.support.linear import over_common_denominator


class TreeSeparation(Separation):
    """x(E(U)) ≤ |U| − 1."""

    def __init__(self, instance: SpanningTreeInstance) -> None:
        self._order, self._ends = len(instance.vertices), instance.ends

    def violated(self, x: Point) -> RowName | None:
        crowded = crowded_set(self._order, self._ends, x)
        return None if crowded is None else RowName.on(RowKind.SUBTOUR, crowded)

    def tight(self, x: Point, columns: Collection[int]) -> Iterable[RowName]:
        sets = tight_sets(self._order, self._ends, x, columns)
        return (RowName.on(RowKind.SUBTOUR, vertices) for vertices in sets)


class ArborescenceSeparation(Separation):
    """x(δ⁻(U)) ≥ 1 for U without the root."""

    def __init__(self, instance: ArborescenceInstance) -> None:
        self._order, self._ends = len(instance.vertices), instance.ends
        self._root = instance.position[instance.root]

    def violated(self, x: Point) -> RowName | None:
        weights, unit = over_common_denominator(x)
        network = Network((*self._ends[arc], weight) for arc, weight in weights.items())
        # A vertex that one unit reaches is in no violated set, so it serves the later ones as a source.
        reached = {self._root}
        for vertex in self._outward(weights)[1:]:
            if starved := network.starved_set(reached, vertex, unit):
                return RowName.on(RowKind.ENTERING, starved)
            reached.add(vertex)
        return None

    def _outward(self, arcs: Iterable[int]) -> list[int]:
        """All vertices, with those that the root reaches first, by their distance from it."""
        heads: list[list[int]] = [[] for _ in range(self._order)]
        for tail, head in map(self._ends.__getitem__, arcs):
            heads[tail].append(head)
        order, unseen = [self._root], set(range(self._order)) - {self._root}
        for vertex in order:
            order += (found := unseen.intersection(heads[vertex]))
            unseen -= found
        return order + sorted(unseen)
