"""Theorem 6's rounding, made to end: where no step applies, the bound of least risk is dropped."""

from checkers.model import LiveBound, Rational
from refimpl.algorithms.rounding import Rules, Run


def risk(bound: LiveBound) -> Rational:
    """The most by which the bound is missed if it is dropped now."""
    return max(bound.lower or 0, 0 if bound.upper is None else len(bound.elements) - bound.upper)


class Forced(Rules):
    def may_drop(self, bound: LiveBound) -> bool:
        return risk(bound) < 2 * self.instance.frequency

    def forced(self, run: Run) -> int:
        return min(run.bounds, key=lambda number: risk(run.bounds[number]))

    def relax(self, run: Run) -> None:
        if any(map(self.may_drop, run.bounds.values())):
            super().relax(run)
        elif run.bounds:
            run.drop([self.forced(run)])


solve = Forced.solve
