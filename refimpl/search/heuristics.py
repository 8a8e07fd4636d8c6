"""Where solutions come from, and how often it pays to look for them."""

import numpy as np

from checkers.model import GraphInstance, Instance
from refimpl.lp.proposals import Floats
from refimpl.lp.vectors import Indices, indices
from refimpl.search.certificates import Box
from refimpl.search.cutting import Cutter
from refimpl.search.floating import fractional
from refimpl.search.incumbent import Incumbent
from refimpl.search.kruskal import TreeBuilder


class _Backoff:
    """Takes every chance while that succeeds, and ever fewer of them after failures."""

    def __init__(self, growth: int) -> None:
        self.growth, self.pause, self.wait = growth, 0, 0

    def is_due(self) -> bool:
        self.wait -= 1
        return self.wait < 0

    def record(self, success: bool) -> None:
        self.wait = self.pause = 0 if success else self.pause + self.growth


class Heuristics:
    def __init__(self, instance: Instance, incumbent: Incumbent) -> None:
        self.incumbent, opening = incumbent, incumbent.opening
        self._building, self._diving = _Backoff(growth=1), _Backoff(growth=20)
        self._builder = None
        if isinstance(instance, GraphInstance) and not instance.has_lower_bounds:
            self._builder = TreeBuilder(opening, instance)

    def start(self) -> None:
        x = self.incumbent.opening.lp.x
        self.round(indices(x), np.array([float(value) for value in x.values()]))

    def round(self, elements: Indices, x: Floats) -> None:
        """Offer x if it is whole, or else a tree near it."""
        if not len(fractional(x)):
            self.incumbent.offer(elements[x > 0.5].tolist())
        elif self._builder and self._building.is_due():
            support = np.flatnonzero(x)
            tree = self._builder.build(elements[support[np.argsort(-x[support].round(6), kind="stable")]])
            self._building.record(tree is not None and self.incumbent.offer(tree))

    def dive(self, cutter: Cutter, box: Box, x: Floats) -> None:
        """For any problem, where no tree is built."""
        if not (self._builder and self.incumbent.elements) and self._diving.is_due():
            self._diving.record(self._dive(cutter, box, x))

    def _dive(self, cutter: Cutter, box: Box, x: Floats) -> bool:
        """Hold the largest fractional value at 1, or failing that at 0, and solve again."""
        while len(columns := fractional(x)):
            column = columns[x[columns].argmax()]
            for trial in (box.holding(column, True), box.holding(column, False)):
                outcome = cutter.solve(trial, self.incumbent.cost)
                if outcome.x is not None and outcome.lagrangian.bound < self.incumbent.cost:
                    box, x = trial, outcome.x
                    break
            else:
                return False
        return self.incumbent.offer(cutter.formulation.elements[x > 0.5].tolist())
