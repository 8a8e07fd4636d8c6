"""Arborescences with out-degree bounds, on the cut LP. The proofs are in proofs_notes/."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction
from heapq import heappop, heappush

from checkers.model import DEFAULT_EPSILON, ArborescenceInstance, Instance, LiveBound, Parameters, Rational
from refimpl.algorithms.rounding import Rules, Run

HALF = Fraction(1, 2)


class _ArborescenceRules(Rules):
    instance: ArborescenceInstance
    covering = True  # a vertex may be entered twice once arcs are rounded up

    def solution(self, run: Run) -> Sequence[int]:
        """The taken arcs enter every cut. Grow an arborescence inside them, cheapest arc first."""
        graph, leaving = self.instance, defaultdict(list)
        for arc in run.chosen:
            tail, head = graph.ends[arc]
            leaving[tail].append((graph.costs[arc], arc, head))
        root = graph.position[graph.root]
        reached, frontier, arcs = {root}, sorted(leaving[root]), []
        while frontier:
            _, arc, head = heappop(frontier)
            if head not in reached:
                reached.add(head)
                arcs.append(arc)
                for onward in leaving[head]:
                    heappush(frontier, onward)
        return arcs


class Half(_ArborescenceRules):
    """Cost 2·LP, out-degree 2b + 2."""

    def charges(self, run: Run) -> Mapping[int, Rational]:
        return {arc: HALF for arc in run.undecided if run.x[arc] >= HALF}

    def may_drop(self, bound: LiveBound) -> bool:
        return bound.upper is None or len(bound.elements) < bound.upper + 3


class Tradeoff(_ArborescenceRules):
    """Cost LP / ε, out-degree ⌈b / (1 − ε)⌉ + 4."""

    def __init__(self, instance: Instance, parameters: Parameters) -> None:
        super().__init__(instance, parameters)
        self.epsilon = parameters.epsilon or DEFAULT_EPSILON

    def charges(self, run: Run) -> Mapping[int, Rational]:
        free, high = free_arcs(run), 1 - self.epsilon
        return {arc: high for arc in run.undecided if run.x[arc] >= (self.epsilon if arc in free else high)}

    def may_drop(self, bound: LiveBound) -> bool:
        return bound.upper is None or len(bound.elements) < bound.upper + 5


class Unweighted(_ArborescenceRules):
    """Out-degree b + 2, at any cost."""

    def charges(self, run: Run) -> Mapping[int, Rational]:
        free = free_arcs(run)
        return {arc: 1 for arc in run.undecided if arc in free or run.x[arc] == 1}

    def may_drop(self, bound: LiveBound) -> bool:
        return bound.upper is None or len(bound.elements) <= bound.upper + 2

    def relax(self, run: Run) -> None:
        """A dropped vertex takes all its arcs."""
        super().relax(run)
        run.take(self.charges(run))


def free_arcs(run: Run) -> frozenset[int]:
    """The undecided arcs whose tail has no live bound."""
    return run.undecided.difference(*(bound.elements for bound in run.bounds.values()))
