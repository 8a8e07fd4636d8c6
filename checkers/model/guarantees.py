"""What is promised of a solution's cost and loads."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from checkers.model.instances import Instance
from checkers.model.numbers import Rational


class LoadRange(NamedTuple):
    """The least and the most elements that a solution may take of one bound; None is no limit."""

    least: int | None
    most: int | None


@dataclass(frozen=True)
class Guarantee:
    """A solution costs at most `cost_factor` times the LP value, and meets each bound's range in `allowed`.

    A `cost_factor` of None promises nothing. If `optimal`, the factor is on the integer optimum.
    """

    algorithm: str
    cost_factor: Rational | None
    allowed: Sequence[LoadRange]
    statement: str
    optimal: bool = False


class LoadRule(NamedTuple):
    """From an upper side, the `most` load; and how far `below` a lower side the load may stay."""

    most: Callable[[int], int]
    formula: str
    below: int = 0

    @classmethod
    def within(cls, slack: int, origin: str = "") -> "LoadRule":
        return cls(lambda b: b + slack, f"b{plus(slack)}" + (origin and f" ({origin})"), slack)

    def guarantee(self, instance: Instance, algorithm: str, cost_factor: Rational | None = 1) -> Guarantee:
        allowed = tuple(
            LoadRange(
                None if bound.lower is None else bound.lower - self.below,
                None if bound.upper is None else self.most(bound.upper),
            )
            for bound in instance.bounds
        )
        factor = "" if cost_factor == 1 else f"{cost_factor} · "
        cost = "any cost" if cost_factor is None else f"cost ≤ {factor}LP"
        least = f"a − {self.below} ≤ " if self.below else "a ≤ "
        load = f"{least if instance.has_lower_bounds else ''}load ≤ {self.formula}"
        return Guarantee(algorithm, cost_factor, allowed, f"{cost}, {load}")


def plus(term: int) -> str:
    return f" + {term}" if term else ""
