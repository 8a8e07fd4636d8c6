"""When each iterative rounding may take an element and drop a bound."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from checkers.model import DEFAULT_EPSILON, Instance, LiveBound, Parameters, Rational
from checkers.runs.state import Sides

_HALF = Fraction(1, 2)


class Rules(NamedTuple):
    """`left` counts a bound's undecided elements; an element is free if no live bound holds it."""

    most_left: Callable[[Rational], Rational]
    """From b′, the largest `left` at which a bound with an upper side may be dropped."""
    formula: str
    most_lower: int | None = None
    """The largest a′ at which a bound may be dropped."""
    always_most_left: int | None = None
    """A limit on `left` that holds whatever the sides are."""
    take_from: Rational = 1
    take_free_from: Rational = 1
    charge: Rational | None = 1
    """What a taken element costs its live bounds; None stands for its x."""

    def objection(self, left: int, sides: Sides | LiveBound) -> str | None:
        """Why a bound with these residual sides may not be dropped, or None if it may."""
        if self.always_most_left is not None and left > self.always_most_left:
            return f"{left} left, but should have at most 2Δ = {self.always_most_left}"
        if sides.upper is not None and left > (most := self.most_left(sides.upper)):
            return f"{left} left at b′ = {sides.upper}, but should have at most {self.formula} = {most}"
        if sides.lower is not None and self.most_lower is not None and sides.lower > self.most_lower:
            return f"a′ = {sides.lower}, but should have a′ ≤ {self.most_lower}"
        return None


def rules_of(instance: Instance, algorithm: str, parameters: Parameters) -> Rules:
    if algorithm == "singh-lau":
        return Rules(lambda b: b + 1, "b′ + 1", most_lower=1)
    if algorithm.startswith("arborescence"):
        return _arborescence_rules(algorithm, parameters.epsilon or DEFAULT_EPSILON)
    delta = instance.frequency
    if algorithm == "intersection":
        return Rules(
            lambda b: ceil(2 * b) + delta - 1,
            "⌈2b′⌉ + Δ − 1",
            take_from=_HALF,
            take_free_from=_HALF,
            charge=None,
        )
    if algorithm == "lattice" or instance.has_lower_bounds:
        slack = 2 * delta - 1
        return Rules(lambda b: b + slack, "b′ + 2Δ − 1", most_lower=slack, always_most_left=2 * delta)
    return Rules(lambda b: b + delta - 1, "b′ + Δ − 1")


def _arborescence_rules(algorithm: str, epsilon: Rational) -> Rules:
    # For a whole number, left < b′ + k says the same as left ≤ ⌈b′⌉ + k − 1.
    if algorithm == "arborescence-half":
        return Rules(lambda b: ceil(b) + 2, "⌈b′⌉ + 2", take_from=_HALF, take_free_from=_HALF, charge=_HALF)
    if algorithm == "arborescence-tradeoff":
        return Rules(
            lambda b: ceil(b) + 4,
            "⌈b′⌉ + 4",
            take_from=1 - epsilon,
            take_free_from=epsilon,
            charge=1 - epsilon,
        )
    return Rules(lambda b: b + 2, "b′ + 2", take_free_from=0)
