"""The polytopes of spanning trees and of arborescences."""

from collections.abc import Collection, Iterable, Sequence

from checkers.model import ArborescenceInstance, Point, RowKind, RowName, SpanningTreeInstance
from checkers.problems.polyhedra.base import (
    NoSuchRow,
    Polyhedron,
    Row,
    foreign,
    position,
    positions,
    total_row,
    vertex_masks,
)
from checkers.problems.polyhedra.flows import Network
from checkers.problems.polyhedra.forests import crowded_set, tight_sets
from checkers.support.linear import over_common_denominator


class TreePolytope(Polyhedron):
    """x(E) = n − 1, and x(E(U)) ≤ |U| − 1."""

    def __init__(self, instance: SpanningTreeInstance) -> None:
        self._order, self._ends = len(instance.vertices), instance.ends

    def equations(self) -> Sequence[RowName]:
        return [RowName(RowKind.TOTAL)]

    def row(self, name: RowName, among: Collection[int]) -> Row:
        if name.kind == RowKind.TOTAL:
            return total_row(name, among, self._order - 1)
        if name.kind != RowKind.SUBTOUR:
            raise foreign(name)
        inside, ends = _vertex_set(name, self._order), self._ends
        edges = [edge for edge in among if ends[edge][0] in inside and ends[edge][1] in inside]
        return Row(sorted(edges), None, len(inside) - 1)

    def violated(self, x: Point) -> RowName | None:
        crowded = crowded_set(self._order, self._ends, x)
        return None if crowded is None else RowName.on(RowKind.SUBTOUR, crowded)

    def incidence(self, names: Sequence[RowName], elements: Collection[int]) -> Iterable[int]:
        masks = vertex_masks((name.of or range(self._order) for name in names), self._order)
        return (masks[u] & masks[v] for u, v in map(self._ends.__getitem__, elements))

    def tight(self, x: Point, columns: Collection[int]) -> Iterable[RowName]:
        sets = tight_sets(self._order, self._ends, x, columns)
        return (RowName.on(RowKind.SUBTOUR, vertices) for vertices in sets)


class ArborescencePolytope(Polyhedron):
    """x(δ⁻(U)) ≥ 1 for U without the root; and, unless `covering`, the in-degree equations."""

    def __init__(self, instance: ArborescenceInstance, covering: bool) -> None:
        self._order, self._ends = len(instance.vertices), instance.ends
        self._root, self._covering = instance.position[instance.root], covering

    def equations(self) -> Sequence[RowName]:
        return [] if self._covering else [RowName.single(RowKind.INDEGREE, v) for v in range(self._order)]

    def row(self, name: RowName, among: Collection[int]) -> Row:
        ends = self._ends
        if name.kind == RowKind.INDEGREE and not self._covering:
            head = position(name, self._order, "vertex")
            degree = int(head != self._root)
            return Row(sorted(arc for arc in among if ends[arc][1] == head), degree, degree)
        if name.kind != RowKind.ENTERING:
            raise foreign(name)
        inside = _vertex_set(name, self._order)
        if self._root in inside:
            raise NoSuchRow("it holds the root")
        return Row(
            sorted(arc for arc in among if ends[arc][1] in inside and ends[arc][0] not in inside), 1, None
        )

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

    def incidence(self, names: Sequence[RowName], elements: Collection[int]) -> Iterable[int]:
        heads = vertex_masks((name.of for name in names), self._order)
        tails = vertex_masks(
            (name.of if name.kind == RowKind.ENTERING else () for name in names), self._order
        )
        return (heads[head] & ~tails[tail] for tail, head in map(self._ends.__getitem__, elements))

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


def _vertex_set(name: RowName, order: int) -> frozenset[int]:
    vertices = positions(name, order, "vertex")
    if not vertices:
        raise NoSuchRow("its vertex set is empty")
    return vertices
