"""What is promised of a solution's cost and loads."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

from checkers.model import fields
from checkers.model.errors import InputError, located
from checkers.model.instances import Bound, Instance
from checkers.model.numbers import Rational, rational


class LoadRange(NamedTuple):
    """The least and the most elements that a solution may take of one bound; None is no limit."""

    least: int | None
    most: int | None

    def is_within(self, other: "LoadRange") -> bool:
        above = other.least is None or (self.least is not None and self.least >= other.least)
        return above and (other.most is None or (self.most is not None and self.most <= other.most))


@dataclass(frozen=True)
class Guarantee:
    """A solution costs at most `cost_factor` times the LP value, and meets each bound's range in `allowed`.

    A `cost_factor` of None promises nothing. If `optimal`, the factor is on the integer optimum.
    What is `sharper` holds for every legal run of the algorithm, though the theorem does not claim it.
    What it `widens` is not promised, but the report says whether that is met too.
    """

    algorithm: str
    cost_factor: Rational | None
    allowed: Sequence[LoadRange]
    statement: str
    optimal: bool = False
    sharper: "Guarantee | None" = None
    widens: "Guarantee | None" = None

    def implies(self, other: "Guarantee") -> bool:
        """Whether this one is at least as strong. An optimum within the bounds is as good as any."""
        mine, theirs = self.cost_factor, other.cost_factor
        return self.optimal or (
            (theirs is None or (mine is not None and mine <= theirs))
            and all(map(LoadRange.is_within, self.allowed, other.allowed))
        )


class LoadRule(NamedTuple):
    """From an upper side, the `most` load; and how far `below` a lower side the load may stay."""

    most: Callable[[int], int]
    formula: str
    below: int = 0

    @classmethod
    def within(cls, slack: int, origin: str = "") -> "LoadRule":
        return cls(lambda b: b + slack, f"b{plus(slack)}" + (origin and f" ({origin})"), slack)

    def range_of(self, bound: Bound) -> LoadRange:
        least = None if bound.lower is None else bound.lower - self.below
        return LoadRange(least, None if bound.upper is None else self.most(bound.upper))

    def guarantee(self, instance: Instance, algorithm: str, cost_factor: Rational | None = 1) -> Guarantee:
        allowed = tuple(map(self.range_of, instance.bounds))
        cost = _cost_statement(cost_factor, "LP")
        least = f"a − {self.below} ≤ " if self.below else "a ≤ "
        load = f"{least if instance.has_lower_bounds else ''}load ≤ {self.formula}"
        return Guarantee(algorithm, cost_factor, allowed, f"{cost}, {load}")


def plus(term: int) -> str:
    return f" + {term}" if term else ""


_FORMULA = re.compile(r"(?:([\d./]+)\s*\*?\s*)?b(?:\s*\+\s*([\d./]+))?", re.ASCII)


@dataclass(frozen=True, kw_only=True)
class Promise:
    """What a program of your own claims, in place of a theorem.

    >>> Promise(cost_ratio="3/2", load="2b+1").cost_ratio
    Fraction(3, 2)
    """

    cost_ratio: Rational | float | str | None = None
    """The cost is at most this many times the optimum, or the LP value. None promises nothing."""
    load: str = "b"
    """Such as b, b+2, 2b+3 or 1.5b; or any. Mirrored, kb+c asks of a lower bound a for (a − c) / k."""
    may_give_up: bool = False
    """An answer without a finished solution is then counted, and not judged."""

    def __post_init__(self) -> None:
        fields.settle(self, cost_ratio=fields.optional(_factor), may_give_up=fields.flag)
        with located("load"):
            self._terms()

    def _terms(self) -> tuple[Rational, Rational] | None:
        formula = str(self.load).strip()
        if match := _FORMULA.fullmatch(formula):
            return _factor(match[1] or 1), rational(match[2] or 0)
        if formula != "any":
            raise InputError(f"{self.load!r} should be a formula such as b, b+2, 2b+3 or 1.5b, or any")
        return None

    def guarantee(self, instance: Instance, against: str) -> Guarantee:
        allowed = [LoadRange(None, None)] * len(instance.bounds)
        if terms := self._terms():
            factor, extra = terms
            allowed = [
                LoadRange(
                    None if bound.lower is None else ceil(Fraction(bound.lower - extra) / factor),
                    None if bound.upper is None else floor(factor * bound.upper + extra),
                )
                for bound in instance.bounds
            ]
        return Guarantee("your promise", self._ratio, tuple(allowed), self.statement(against))

    def statement(self, against: str) -> str:
        cost = _cost_statement(self._ratio, "LP" if against == "lp" else against)
        return f"{cost}, load ≤ {self.load.strip()}" if self._terms() else f"{cost}, any load"

    @property
    def _ratio(self) -> Rational | None:
        return None if self.cost_ratio is None else rational(self.cost_ratio)


def _factor(value: object) -> Rational:
    if (factor := rational(value)) < 1:
        raise InputError(f"the factor is {value}, but should be at least 1")
    return factor


def _cost_statement(factor: Rational | None, reference: str) -> str:
    return "any cost" if factor is None else f"cost ≤ {f'{factor} · ' * (factor != 1)}{reference}"
