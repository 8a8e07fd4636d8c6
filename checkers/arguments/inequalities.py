"""A proof's inequalities, tried on actual numbers."""

from collections.abc import Mapping
from typing import NamedTuple

from checkers.model import Rational
from checkers.model.report import Check, failed, passed


class _Reading(NamedTuple):
    margin: tuple[bool, Rational]
    left: Rational
    right: Rational
    where: Mapping[str, object]


class Inequalities:
    """Remembers, for each inequality, the reading that came nearest to breaking it, or broke it most."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.readings = 0
        self._nearest: dict[str, _Reading] = {}

    def read(self, formula: str, left: Rational, right: Rational, **where: object) -> None:
        self.readings += 1
        margin = (left == right == 0, right - left)  # 0 ≤ 0 is tight, but tells the reader nothing
        if formula not in self._nearest or margin < self._nearest[formula].margin:
            self._nearest[formula] = _Reading(margin, left, right, where)

    def check(self, summary: str | None = None) -> Check:
        """The witness holds the numbers; so does the detail, unless a `summary` takes their place."""
        witness = {}
        for formula, (_, left, right, where) in self._nearest.items():
            witness[formula] = {"left": left, "right": right, **where}
            if left > right:
                place = "".join(f", {key} {value}" for key, value in where.items())
                detail = f"{formula} should hold, but reads {left} ≤ {right}{place}"
                return failed(self.name, detail, {"inequality": formula, **witness[formula]})
        return passed(self.name, summary or self.numbers(), witness)

    def numbers(self) -> str:
        return "; ".join(
            f"{formula} reads {each.left} ≤ {each.right}" for formula, each in self._nearest.items()
        )
