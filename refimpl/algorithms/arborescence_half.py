"""Cost 2·LP, out-degree 2b + 2."""

from collections.abc import Mapping
from fractions import Fraction

from checkers.model import LiveBound, Rational
from refimpl.algorithms.arborescences import ArborescenceRules
from refimpl.algorithms.rounding import Run

HALF = Fraction(1, 2)


class Half(ArborescenceRules):
    def charges(self, run: Run) -> Mapping[int, Rational]:
        return {arc: HALF for arc in run.undecided if run.x[arc] >= HALF}

    def may_drop(self, bound: LiveBound) -> bool:
        return bound.upper is None or len(bound.elements) < bound.upper + 3


solve = Half.solve
