"""What solving a linear program gives."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

from checkers.model import Rational

Weights = Sequence[tuple[Hashable, Rational]]
"""Multipliers y, by row name. A positive one uses the row's lower side, a negative one its upper side."""


@dataclass(frozen=True)
class Optimum:
    """An optimal vertex; `x` leaves out zeros.

    `dual` proves it optimal: `value` is Σ y·side, plus the least that (costs − Σ y·row)·x is on the box.
    The `tight` rows, with the columns that are at an end of their range, prove it a vertex.
    """

    x: Mapping[int, Rational]
    value: Rational
    dual: Weights
    tight: Sequence[Hashable]

    def __repr__(self) -> str:
        return f"<Optimum: value {self.value}, support {len(self.x)}>"


@dataclass(frozen=True)
class Infeasible:
    """There is no point: Σ y·side exceeds the most that (Σ y·row)·x is on the box."""

    farkas: Weights
