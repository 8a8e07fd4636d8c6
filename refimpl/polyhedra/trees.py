"""The spanning tree polytope: x(E) = n − 1, and x(E(U)) ≤ |U| − 1 for every nonempty vertex set U."""

from collections.abc import Callable, Iterable
from itertools import islice

import numpy as np

from checkers.model import RowKind, RowName, SpanningTreeInstance
from refimpl.lp.vectors import Indices, Mask, indices, mask
from refimpl.polyhedra.base import Polyhedron, Prices, Sides, Weights
from refimpl.polyhedra.flows import crowded_sets, peeled
from refimpl.polyhedra.graphs import Components, end_arrays, first_at_each
from refimpl.polyhedra.greedy import merged_components

NEIGHBOURS = 6


class TreePolytope(Polyhedron):
    def __init__(self, instance: SpanningTreeInstance) -> None:
        self.order = len(instance.vertices)
        self.ends = instance.ends
        self.tails, self.heads = end_arrays(self.ends)

    def equations(self) -> Iterable[RowName]:
        return [RowName(RowKind.TOTAL)]

    def sides(self, name: RowName) -> Sides:
        return (self.order - 1, self.order - 1) if name.kind is RowKind.TOTAL else (None, len(name.of) - 1)

    def holds(self, name: RowName, elements: Indices) -> Mask:
        if name.kind is RowKind.TOTAL:
            return np.ones(len(elements), dtype=bool)
        inside = mask(name.of, self.order)
        return inside[self.tails[elements]] & inside[self.heads[elements]]

    def separate(self, weights: Weights, unit: int) -> Iterable[RowName]:
        crowded = list(crowded_sets(self.ends, weights, unit, self.order))
        kernels = peeled(crowded, self.ends, weights, unit) if crowded else ()
        return [RowName.on(RowKind.SUBTOUR, part) for part in (*crowded, *kernels)]

    def promising(self, prices: Callable[[], Prices]) -> Iterable[RowName]:
        components = merged_components(self.ends, prices(), self.order)
        return [RowName.on(RowKind.SUBTOUR, part) for part in components]

    def core(self, by_cost: Indices) -> Indices:
        """Each vertex's cheapest edges, and a minimum spanning tree."""
        both_ends = np.column_stack([self.tails[by_cost], self.heads[by_cost]]).ravel()
        near = by_cost[first_at_each(both_ends, NEIGHBOURS) // 2]
        forest = Components(self.order)
        tree = (edge for edge in by_cost.tolist() if forest.join(*self.ends[edge]))
        return np.concatenate([near, indices(islice(tree, self.order - 1))])
