"""The integer optimum, by branch and bound in rationals. The search tree is the proof."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from heapq import heappop, heappush
from itertools import count
from logging import getLogger
from time import monotonic

from checkers.model import (
    Answer,
    Branch,
    Cutoff,
    Farkas,
    Instance,
    LimitReached,
    LiveBound,
    LPSolution,
    Nearest,
    Rational,
    Residual,
    SearchNode,
    Status,
)
from refimpl.algorithms.rounding import solved
from refimpl.lp.vectors import quotient, scaled
from refimpl.relaxation import Relaxation

DEFAULT_TIME_LIMIT = 600

progress = getLogger("crossbound.progress")


@dataclass
class Node:
    """A subproblem. Until it is solved, its parent's dual is its proof."""

    fixed: dict[int, bool]
    proof: SearchNode
    children: list["Node"] = field(default_factory=list)


class Search:
    """Best bound first, with a dive from each node so that solutions turn up early."""

    def __init__(self, relaxation: Relaxation, root: Residual, deadline: float) -> None:
        self.relaxation, self.residual, self.deadline = relaxation, root, deadline
        self.costs = relaxation.instance.costs
        numerators, unit = scaled(dict(enumerate(self.costs)))
        self.step = quotient(math.gcd(*numerators.values()) or 1, unit)
        self.root = Node({}, Cutoff(()))
        self.best: list[int] | None = None
        self.best_cost: Rational = 0
        self.open: list[tuple[Rational, int, Node]] = []
        self.tickets = count()

    def solutions(self) -> Iterator[list[int]]:
        """Ever cheaper solutions; the last is optimal. Raises LimitReached at the deadline."""
        yield from self._dive(self.root)
        while self.open and self._may_improve(self.open[0][0]):
            progress.info(
                "branching: %d open, none below %.6g", len(self.open), min(self.open[0][0], 10**300)
            )
            yield from self._dive(heappop(self.open)[2])

    def _may_improve(self, bound: Rational) -> bool:
        return self.best is None or bound <= self.best_cost - self.step

    def _dive(self, node: Node) -> Iterator[list[int]]:
        while True:
            if monotonic() > self.deadline:
                raise LimitReached("the time limit was reached")
            residual = self._fixing(node.fixed)
            lp = self.relaxation.solve(residual)
            if isinstance(lp, Farkas):
                node.proof = lp
                return
            assert lp.value is not None and lp.dual is not None
            node.proof = cutoff = Cutoff(lp.dual)
            bound = lp.value + sum(self.costs[element] for element in residual.chosen)
            if not self._may_improve(bound):
                return
            if (element := self._branching_element(lp)) is None:
                self.best, self.best_cost = sorted(residual.chosen.union(lp.x)), bound
                yield self.best
                return
            node.proof = Branch(element)
            node.children = [Node(node.fixed | {element: taken}, cutoff) for taken in (True, False)]
            node, without = node.children
            heappush(self.open, (bound, next(self.tickets), without))

    def _branching_element(self, lp: LPSolution) -> int | None:
        """A costly element that is far from whole."""
        scores = {
            e: min(x, 1 - x) * (max(self.costs[e], -self.costs[e]) + self.step)
            for e, x in lp.x.items()
            if x != 1
        }
        return max(scores, key=scores.__getitem__, default=None)

    def _fixing(self, fixed: dict[int, bool]) -> Residual:
        chosen = frozenset(element for element, taken in fixed.items() if taken)
        bounds = {}
        for number, bound in self.residual.bounds.items():
            taken = len(chosen.intersection(bound.elements))
            bounds[number] = _moved([e for e in bound.elements if e not in fixed], bound, -taken, -taken)
        return Residual(chosen, self.residual.undecided.difference(fixed), bounds)

    def proof(self) -> tuple[SearchNode, ...]:
        preorder, stack = [], [self.root]
        while stack:
            node = stack.pop()
            preorder.append(node.proof)
            stack += reversed(node.children)
        return tuple(preorder)


def solve_exactly(instance: Instance, time_limit: float | None = None) -> Answer:
    """The integer optimum; or that there is none, and how near to the bounds a solution can come."""
    deadline = monotonic() + (DEFAULT_TIME_LIMIT if time_limit is None else time_limit)
    relaxation, root = Relaxation(instance), Residual.initial(instance)
    lp = relaxation.solve(root)
    first = Answer(lp=lp) if isinstance(lp, LPSolution) else Answer(farkas=lp)
    search, status = Search(relaxation, root, deadline), Status.SOLVED
    try:
        for _ in search.solutions():
            pass
    except LimitReached:
        status = Status.UNDECIDED
    proof = search.proof() if status is Status.SOLVED else None
    if search.best is not None:
        return replace(solved(instance, search.best, lp=first.lp, trace=None), status=status, search=proof)
    if proof is None:
        return replace(first, status=status)
    refuted = replace(first, status=Status.INFEASIBLE, search=proof)
    try:
        return _with_nearest(refuted, relaxation, root, deadline)
    except LimitReached:
        return refuted


def _with_nearest(refuted: Answer, relaxation: Relaxation, root: Residual, deadline: float) -> Answer:
    """Bisect on how far the bounds are widened. Without any bounds, the LP's vertex is a solution."""
    unbounded = relaxation.solve(replace(root, bounds={}))
    if isinstance(unbounded, Farkas):
        return refuted
    nearest, too_little, proof = _nearest(root, sorted(unbounded.x)), 0, refuted.search
    while nearest.violation - too_little > 1:
        width = (nearest.violation + too_little) // 2
        bounds = {
            number: _moved(bound.elements, bound, -width, width) for number, bound in root.bounds.items()
        }
        search = Search(relaxation, replace(root, bounds=bounds), deadline)
        if (solution := next(search.solutions(), None)) is None:
            too_little, proof = width, search.proof()
        else:
            nearest = _nearest(root, solution)
    return replace(refuted, search=proof, nearest=nearest)


def _nearest(root: Residual, solution: list[int]) -> Nearest:
    misses: list[Rational] = [0]
    for elements, lower, upper in root.bounds.values():
        load = len(set(solution).intersection(elements))
        misses += [0 if lower is None else lower - load, 0 if upper is None else load - upper]
    return Nearest(int(max(misses)), tuple(solution))


def _moved(elements: Sequence[int], bound: LiveBound, lower_by: int, upper_by: int) -> LiveBound:
    lower = None if bound.lower is None else bound.lower + lower_by
    return LiveBound(elements, lower, None if bound.upper is None else bound.upper + upper_by)
