"""The steps of a run, as data. Each step is judged against the point of the latest `Solve`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from checkers.model.relaxations import LPSolution


@dataclass(frozen=True)
class Solve:
    """Find an optimal vertex of the residual LP."""

    step: ClassVar[str] = "solve"
    lp: LPSolution


@dataclass(frozen=True)
class Discard:
    """Delete elements with x = 0; without a list, all of them."""

    step: ClassVar[str] = "discard"
    elements: Sequence[int] | None = None


@dataclass(frozen=True)
class Take:
    """Put elements into the solution, and charge each to its live bounds as the algorithm says."""

    step: ClassVar[str] = "take"
    elements: Sequence[int]


@dataclass(frozen=True)
class Drop:
    """Give up bounds."""

    step: ClassVar[str] = "drop"
    bounds: Sequence[int]


@dataclass(frozen=True)
class Order:
    """`laminar`, first step only: siblings stand in this order of bounds, and not in the instance's."""

    step: ClassVar[str] = "order"
    bounds: Sequence[int]


@dataclass(frozen=True)
class Tighten:
    """`laminar`: lower every live bound to x(δ(S))."""

    step: ClassVar[str] = "tighten"


@dataclass(frozen=True)
class DropN:
    """`laminar`: drop all children of `parents`, which are good for `alpha` and on levels of one parity."""

    step: ClassVar[str] = "drop-n"
    alpha: int
    parents: Sequence[int]


@dataclass(frozen=True)
class Merge:
    """Two leaves become the new bound `into`, which takes the place of `leaf` among the siblings."""

    leaf: int
    partner: int
    into: int


@dataclass(frozen=True)
class DropL:
    """`laminar`: merge, in pairs of siblings, the leaves that are good for `alpha`; drop each odd one."""

    step: ClassVar[str] = "drop-l"
    alpha: int
    merges: Sequence[Merge] = ()
    leftovers: Sequence[int] = ()


@dataclass(frozen=True)
class Align:
    """`laminar-thin`: the bounds give way to `uppers` on the cuts of `sets`, which the tree must each span.

    A vertex is named by its position. After m given bounds, the cut of set i of k is bound m + i, and its
    x(E(P)) ≥ |P| − 1 is bound m + k + i.
    """

    step: ClassVar[str] = "align"
    sets: Sequence[Sequence[int]]
    uppers: Sequence[int]


@dataclass(frozen=True)
class Trial:
    """`randomized`: the set R of one trial."""

    step: ClassVar[str] = "trial"
    sample: Sequence[int]


Step = Solve | Discard | Take | Drop | Order | Tighten | DropN | DropL | Align | Trial
