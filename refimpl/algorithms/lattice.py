"""Load within 2Δ − 1 (Section D.2). On a general lattice it can get stuck, because Lemma 4 is false."""

from checkers.model import LiveBound
from refimpl.algorithms.rounding import Rules


class BothBounds(Rules):
    def may_drop(self, bound: LiveBound) -> bool:
        return len(bound.elements) <= 2 * self.instance.frequency


solve = BothBounds.solve
