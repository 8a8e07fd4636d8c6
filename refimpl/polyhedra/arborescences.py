"""The cut LP of arborescences: x(δ⁻(U)) ≥ 1 for every vertex set U without the root, and in-degree 1."""

from collections.abc import Callable, Iterable, Mapping

import numpy as np

from checkers.model import ArborescenceInstance, RowKind, RowName
from refimpl.lp.vectors import Indices, Mask, Vector, mask
from refimpl.polyhedra.base import Polyhedron, Prices, Sides, Weights
from refimpl.polyhedra.flows import starved_sets
from refimpl.polyhedra.graphs import end_arrays, first_at_each, places_of_each
from refimpl.polyhedra.greedy import contracted_cycles

NEIGHBOURS = 5


class ArborescencePolytope(Polyhedron):
    def __init__(self, instance: ArborescenceInstance) -> None:
        self.order = len(instance.vertices)
        self.root = instance.position[instance.root]
        self.ends = instance.ends
        self.tails, self.heads = end_arrays(self.ends)

    def equations(self) -> Iterable[RowName]:
        return [RowName.single(RowKind.INDEGREE, vertex) for vertex in range(self.order)]

    def sides(self, name: RowName) -> Sides:
        if name.kind is RowKind.ENTERING:
            return 1, None
        return (0, 0) if name.of == (self.root,) else (1, 1)

    def holds(self, name: RowName, elements: Indices) -> Mask:
        inside = mask(name.of, self.order)
        ending_inside = inside[self.heads[elements]]
        return (
            ending_inside if name.kind is RowKind.INDEGREE else ending_inside & ~inside[self.tails[elements]]
        )

    def separate(self, weights: Weights, unit: int) -> Iterable[RowName]:
        targets = [vertex for vertex in range(self.order) if vertex != self.root]
        starved = starved_sets(self.ends, weights, unit, self.root, targets)
        return [RowName.on(RowKind.ENTERING, part) for part in starved]

    def promising(self, prices: Callable[[], Prices]) -> Iterable[RowName]:
        cycles = contracted_cycles(self.ends, prices(), self.root, self.order)
        return [RowName.on(RowKind.ENTERING, part) for part in cycles]

    def underpriced(self, elements: Indices, reduced: Vector, multipliers: Mapping[RowName, int]) -> Indices:
        """A row holds only arcs into its vertices, so no other is looked at."""
        into = places_of_each(self.heads, self.order)
        for name, weight in multipliers.items():
            arcs = np.concatenate([into[vertex] for vertex in name.of])
            reduced[arcs[self.holds(name, arcs)]] -= weight
        return elements[reduced[elements] < 0]

    def core(self, by_cost: Indices) -> Indices:
        """The cheapest arcs into each vertex, and out of it: the first kind alone may share a few tails."""
        places = [first_at_each(end[by_cost], NEIGHBOURS) for end in (self.heads, self.tails)]
        return by_cost[np.concatenate(places)]
