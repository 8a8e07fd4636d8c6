"""Load at most b + Δ − 1. The rule is Lemma 7's; the one of Section D.2 would break the guarantee."""

from checkers.model import LiveBound
from refimpl.algorithms.rounding import Rules


class UpperBounds(Rules):
    def may_drop(self, bound: LiveBound) -> bool:
        return bound.upper is None or len(bound.elements) <= bound.upper + self.instance.frequency - 1


solve = UpperBounds.solve
