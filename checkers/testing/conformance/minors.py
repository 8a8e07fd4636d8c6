"""An instance with one element fewer, of the same type as before, so that the same program can read it.

The element is deleted, or `taken` into the solution (contracted). These are only candidates for a smaller
counterexample: not all are true minors, and whoever uses one checks its hypotheses.
"""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeVar

from checkers.model import (
    BasesMatroid,
    Bound,
    CoverFunction,
    CutLattice,
    DualMatroid,
    ExplicitLattice,
    Function,
    GraphicMatroid,
    InputError,
    IntersectionInstance,
    IntersectionLattice,
    LaminarMatroid,
    Lattice,
    LatticeInstance,
    LinearMatroid,
    Matroid,
    MatroidInstance,
    MatroidLattice,
    Member,
    MinorMatroid,
    PartitionMatroid,
    PathLattice,
    SpanningFunction,
    SupermodularSystem,
    TableFunction,
    TransversalMatroid,
    UniformMatroid,
)

T = TypeVar("T")
GroundSetInstance = MatroidInstance | IntersectionInstance | LatticeInstance
Pair = tuple[Hashable, Hashable]


def omitting(items: Sequence[T], position: int) -> list[T]:
    return [*items[:position], *items[position + 1 :]]


def moved(bound: Bound, change: int) -> Bound:
    """The bound with `change` added to its sides, which stay at least 0."""
    lower, upper = (None if side is None else max(0, side + change) for side in (bound.lower, bound.upper))
    return replace(bound, lower=lower, upper=upper)


@dataclass(frozen=True)
class Removal:
    """Removes `element` from structures on `size` elements. An oracle raises InputError."""

    size: int
    element: int
    taken: bool

    def instance(self, instance: GroundSetInstance) -> GroundSetInstance:
        costs = omitting(instance.costs, self.element)
        bounds = [
            replace(moved(bound, -self._charge(elements)), elements=self._renumbered(elements))
            for bound, elements in zip(instance.bounds, instance.bound_elements, strict=True)
        ]
        if isinstance(instance, MatroidInstance):
            return MatroidInstance(costs, self._matroid(instance.matroid), bounds)
        if isinstance(instance, IntersectionInstance):
            return IntersectionInstance(costs, self._functions(instance.functions), bounds)
        return LatticeInstance(costs, self._lattice(instance.lattice), bounds, instance.basis)

    def _charge(self, elements: Sequence[int]) -> int:
        return int(self.taken and self.element in elements)

    def _renumbered(self, elements: Iterable[int]) -> tuple[int, ...]:
        return tuple(other - (other > self.element) for other in elements if other != self.element)

    def _quotas(
        self, sets: Sequence[Sequence[int]], quotas: Sequence[int]
    ) -> tuple[list[Sequence[int]], list[int]]:
        kept = [(block, quota) for block, quota in zip(sets, quotas, strict=True) if self._renumbered(block)]
        return (
            [self._renumbered(block) for block, _ in kept],
            [max(0, quota - self._charge(block)) for block, quota in kept],
        )

    def _edges(self, edges: Sequence[Pair], terminals: Sequence[Hashable] = ()) -> list[Pair]:
        gone, kept = sorted(edges[self.element], key=terminals.__contains__)
        name = {gone: kept} if self.taken else {}
        return [(name.get(tail, tail), name.get(head, head)) for tail, head in omitting(edges, self.element)]

    def _matroid(self, matroid: Matroid) -> Matroid:
        match matroid:
            case UniformMatroid(rank):
                return UniformMatroid(min(self.size - 1, max(0, rank - self.taken)))
            case PartitionMatroid(sets, capacities) | LaminarMatroid(sets, capacities):
                return type(matroid)(*self._quotas(sets, capacities))
            case TransversalMatroid(sets):
                matched = next((index for index, found in enumerate(sets) if self._charge(found)), len(sets))
                return TransversalMatroid(list(filter(None, map(self._renumbered, omitting(sets, matched)))))
            case GraphicMatroid(edges):
                return GraphicMatroid(self._edges(edges))
            case LinearMatroid():
                return self._linear(matroid)
            case BasesMatroid(bases):
                kept = [basis for basis in bases if (self.element in basis) == self.taken] or bases
                return BasesMatroid([self._renumbered(basis) for basis in kept])
            case DualMatroid(primal):
                return DualMatroid(replace(self, taken=not self.taken)._matroid(primal))
            case MinorMatroid(larger, delete, contract):
                element = matroid.inner_elements(self.size)[self.element]
                inner = Removal(matroid.inner_size(self.size), element, self.taken)
                return MinorMatroid(inner._matroid(larger), *map(inner._renumbered, (delete, contract)))
        raise InputError("an oracle has no minors")

    def _linear(self, matroid: LinearMatroid) -> LinearMatroid:
        prime, pivot = matroid.field, matroid.columns[self.element]
        columns = omitting(matroid.columns, self.element)
        row = next((row for row, entry in enumerate(pivot) if (entry % prime if prime else entry)), None)
        if not self.taken or row is None:
            return LinearMatroid(columns, prime)
        inverse = pow(int(pivot[row]), -1, prime) if prime else 1 / Fraction(pivot[row])
        reduced = [
            [entry - column[row] * inverse * above for entry, above in zip(column, pivot, strict=True)]
            for column in columns
        ]
        return LinearMatroid(
            [[entry % prime if prime else entry for entry in omitting(column, row)] for column in reduced],
            prime,
        )

    def _functions(self, functions: tuple[Function, Function]) -> tuple[Function, Function]:
        return self._function(functions[0]), self._function(functions[1])

    def _function(self, function: Function) -> Function:
        match function:
            case TableFunction(values):
                bit = 1 << self.element
                without = (mask for mask in range(len(values)) if not mask & bit)
                return TableFunction([max(values[mask], values[mask | bit] - self.taken) for mask in without])
            case SpanningFunction(matroid):
                return SpanningFunction(self._matroid(matroid))
            case CoverFunction(blocks, demands):
                return CoverFunction(*self._quotas(blocks, demands))
        raise InputError("an oracle has no minors")

    def _lattice(self, lattice: Lattice) -> Lattice:
        match lattice:
            case ExplicitLattice():
                return self._explicit(lattice)
            case CutLattice(edges, source, sink) | PathLattice(edges, source, sink):
                return replace(lattice, edges=self._edges(edges, (source, sink)))
            case IntersectionLattice(functions):
                return IntersectionLattice(self._functions(functions))
            case SupermodularSystem(function, implications):
                pairs = [self._renumbered(pair) for pair in implications if self.element not in pair]
                return SupermodularSystem(self._function(function), [(a, b) for a, b in pairs])
            case MatroidLattice(matroid):
                return MatroidLattice(self._matroid(matroid))
        raise InputError("an oracle has no minors")

    def _explicit(self, lattice: ExplicitLattice) -> ExplicitLattice:
        members = [
            Member(sorted(self._renumbered(member.elements)), member.rank - self._charge(member.elements))
            for member in lattice.members
        ]
        if lattice.order is None:  # members that now are one set keep the largest rank
            by_rank = sorted(members, key=lambda member: member.rank)
            members = list({member.elements: member for member in by_rank}.values())
        return replace(lattice, members=members)
