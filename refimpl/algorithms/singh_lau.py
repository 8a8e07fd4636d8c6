"""Bounded-degree spanning trees within 1 of both bounds, at the LP's cost (Singh and Lau)."""

from checkers.model import LiveBound
from refimpl.algorithms.rounding import Rules


class SinghLau(Rules):
    def may_drop(self, bound: LiveBound) -> bool:
        """Whatever becomes of the edges that are left, the degree ends within 1 of the bound."""
        cannot_overshoot = bound.upper is None or len(bound.elements) <= bound.upper + 1
        cannot_undershoot = bound.lower is None or bound.lower <= 1
        return cannot_overshoot and cannot_undershoot


solve = SinghLau.solve
