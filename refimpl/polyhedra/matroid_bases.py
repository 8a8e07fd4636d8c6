"""The base polytope of a matroid: x(E) = rank(E), and x(S) ≤ rank(S) for every set S."""

from collections.abc import Iterable

import numpy as np

from checkers.model import RowKind, RowName
from refimpl.lp.vectors import Indices, Mask, mask
from refimpl.polyhedra.base import Polyhedron, Sides, Weights, weight_of
from refimpl.polyhedra.matroids import Matroid


class MatroidPolytope(Polyhedron):
    def __init__(self, matroid: Matroid) -> None:
        self.matroid = matroid

    def equations(self) -> Iterable[RowName]:
        return [RowName(RowKind.TOTAL)]

    def sides(self, name: RowName) -> Sides:
        if name.kind is RowKind.RANK:
            return None, self.matroid.rank(name.of)
        rank = self.matroid.rank(range(self.matroid.size))
        return rank, rank

    def holds(self, name: RowName, elements: Indices) -> Mask:
        if name.kind is RowKind.TOTAL:
            return np.ones(len(elements), dtype=bool)
        return mask(name.of, self.matroid.size)[elements]

    def separate(self, weights: Weights, unit: int) -> Iterable[RowName]:
        return [
            RowName.on(RowKind.RANK, self.matroid.closure(part))
            for part in self.matroid.dense_sets(weights, unit)
            if weight_of(part, weights) > unit * self.matroid.rank(part)
        ]
