"""The additive guarantees, at the LP's cost: for trees, matroids and lattices (Theorems 6 and 7).

Two rules serve all three, since a matroid is a lattice that is ordered by inclusion.
"""

from checkers.model import Instance, LiveBound, Parameters
from refimpl.algorithms.rounding import Rules


class UpperBounds(Rules):
    """Load at most b + Δ − 1. The rule is Lemma 7's; the one of Section D.2 would break the guarantee."""

    def may_drop(self, bound: LiveBound) -> bool:
        return bound.upper is None or len(bound.elements) <= bound.upper + self.instance.frequency - 1


class BothBounds(Rules):
    """Load within 2Δ − 1 (Section D.2). On a general lattice it can get stuck, because Lemma 4 is false."""

    def may_drop(self, bound: LiveBound) -> bool:
        return len(bound.elements) <= 2 * self.instance.frequency


def additive(instance: Instance, parameters: Parameters) -> Rules:
    return (BothBounds if instance.has_lower_bounds else UpperBounds)(instance, parameters)
