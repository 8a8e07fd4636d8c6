"""Branch and bound on one shortlist, lowest bound first."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from heapq import heappop, heappush
from itertools import count

import numpy as np

from checkers.model import RowKind
from refimpl.lp.proposals import Floats
from refimpl.lp.vectors import Indices
from refimpl.search.branching import Brancher
from refimpl.search.certificates import Box, Cost, Weights
from refimpl.search.cutting import Cutter, Outcome
from refimpl.search.formulation import Formulation
from refimpl.search.heuristics import Heuristics

CORE, SMALLEST_CORE = 3, 100
"""The first core is this many times the LP's support, and at least that large."""
ROOT_TAIL, NODE_TAIL = (5, 0.02), (2, 0.5)
"""Cutting stops once that many rounds have brought at most that share of the node's gain."""


@dataclass
class Node:
    """The solutions that agree with `held`. None costs less than `bound`, as `weights` prove.

    Until it is solved, they are its parent's; without any, the opening's.
    """

    held: dict[int, bool]
    bound: Cost
    weights: Weights | None = None
    column: int = -1
    children: tuple[Node, ...] = ()


class Tree:
    """It looks for solutions below `ceiling`, since those have only the shortlisted elements."""

    def __init__(
        self, heuristics: Heuristics, elements: Indices, ceiling: Cost, pulse: Callable[[], None]
    ) -> None:
        self.heuristics, self.incumbent, self.ceiling = heuristics, heuristics.incumbent, ceiling
        self.opening = opening = self.incumbent.opening
        self.formulation = Formulation(opening, elements)
        first = replace(opening.lagrangian, reduced=opening.lagrangian.reduced[elements])
        self._fixing = [first]
        self.fixed_by: Node | None = None
        """The root as the cuts left it. Its weights fix columns for all the nodes below."""

        cheapest = np.argsort(first.reduced, kind="stable")[: max(CORE * len(opening.lp.x), SMALLEST_CORE)]
        core = np.union1d(cheapest, np.flatnonzero(np.isin(elements, list(opening.lp.x))))
        self.cutter = Cutter(self.formulation, core, pulse)
        self.brancher = Brancher(self.cutter.lp)
        given = set(opening.polyhedron.equations())
        binding = [
            name for name, _ in opening.multipliers if name.kind is not RowKind.BOUND and name not in given
        ]
        self.cutter.add(map(self.formulation.rank_row, binding))

        self.root = self._current = Node({}, first.bound)
        self._open: list[tuple[Cost, float, int, Node]] = []
        self._tickets = count()

    @property
    def target(self) -> Cost:
        return min(self.ceiling, self.incumbent.cost)

    @property
    def bound(self) -> Cost:
        """No solution costs less."""
        return min(self.target, self._current.bound, *(entry[0] for entry in self._open[:1]))

    def run(self) -> None:
        """Until the bound reaches the target."""
        self._visit(self.root)
        while self._open and self._open[0][0] < self.target:
            self._current = heappop(self._open)[-1]
            self._visit(self._current)
        self._current = Node({}, self.target)

    def _visit(self, node: Node) -> None:
        if (box := self._box(node)) is None:
            node.bound = self.target
            return
        self.cutter.add(node.weights.rows if node.weights else ())
        outcome = self._tighten(node, box)
        if node.bound >= self.target:
            return
        assert outcome.x is not None
        if node is self.root:
            self.fixed_by = Node({}, outcome.lagrangian.bound, outcome.weights)
            self._fixing.append(outcome.lagrangian)
        self._branch(node, outcome.x, outcome.value)
        self.heuristics.dive(self.cutter, box, outcome.x)

    def _box(self, node: Node) -> Box | None:
        """None if the node goes against what has been fixed since it was made."""
        for lagrangian in self._fixing:
            self.formulation.fix(lagrangian, self.target)
        box = self.formulation.box
        for column, value in node.held.items():
            if not box.allowed[column] if value else box.taken[column]:
                return None
            box = box.holding(column, value)
        return box

    def _tighten(self, node: Node, box: Box) -> Outcome:
        """Rounds of cuts, for as long as they pay."""
        patience, share = ROOT_TAIL if node is self.root else NODE_TAIL
        values: list[float] = []
        while True:
            if node is self.root:
                box = self._box(node) or box
            outcome = self._solve(node, box)
            values.append(outcome.value)
            if node.bound >= self.target or outcome.x is None:
                return outcome
            if (
                len(values) > patience
                and values[-1] - values[-1 - patience] <= share * (values[-1] - values[0]) + 1e-6
            ):
                return outcome
            if not self.cutter.cut(outcome.x):
                return outcome

    def _solve(self, node: Node, box: Box) -> Outcome:
        outcome = self.cutter.solve(box, self.target)
        self._learn(node, outcome)
        if node.bound < self.target and self.cutter.lp.is_in_doubt(outcome.x, self.target):
            outcome = self.cutter.solve_rationally(self.target)
            self._learn(node, outcome)
        return outcome

    def _learn(self, node: Node, outcome: Outcome) -> None:
        if outcome.lagrangian.bound >= node.bound:
            node.bound, node.weights = outcome.lagrangian.bound, outcome.weights
        if outcome.x is not None and node.bound < self.target:
            self.heuristics.round(self.formulation.elements, outcome.x)

    def _branch(self, node: Node, x: Floats, value: float) -> None:
        self.cutter.lp.drop_columns(~self.formulation.box.allowed)
        node.column = self.brancher.choose(x, self.cutter.lp.level(self.target))
        node.children = tuple(
            Node(node.held | {node.column: held}, node.bound, node.weights) for held in (True, False)
        )
        for child in reversed(node.children):  # among equals, the last comes first, so the search goes deep
            heappush(self._open, (node.bound, round(value, 5), -next(self._tickets), child))
