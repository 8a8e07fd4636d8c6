"""What an implementation claims, as data. Nothing here is trusted until it is checked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from fractions import Fraction
from typing import ClassVar, Literal

from checkers.model import fields
from checkers.model.errors import InputError
from checkers.model.instances import Instance
from checkers.model.numbers import Rational, integer, rational
from checkers.model.relaxations import Farkas, LPSolution, Multipliers, Point
from checkers.model.traces import Step

PAPER_ALPHA = 24
DEFAULT_EPSILON = Fraction(1, 2)
DEFAULT_ETA = Fraction(14, 3)


class Status(StrEnum):
    SOLVED = "solved"
    INFEASIBLE = "infeasible"
    STUCK = "stuck"
    UNDECIDED = "undecided"


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """The settings of an algorithm; None stands for the default."""

    alpha: int | Literal["auto"] | None = None
    """`laminar`: a node is good with at most this many local edges. The default is 24."""
    epsilon: Rational | None = None
    """`arborescence-tradeoff`: in (0, 1/2]. The default is 1/2."""
    seed: int | None = None
    """`randomized`: the default is 0."""
    single_trial: bool | None = None
    """`randomized`: the paper's one trial, instead of trials until the guarantee holds."""
    eta: Rational | None = None
    """`laminar-thin`: the factor on the cost, above 2. The default is 14/3."""

    def __post_init__(self) -> None:
        fields.settle(
            self,
            alpha=fields.optional(lambda alpha: alpha if alpha == "auto" else fields.natural(alpha)),
            epsilon=fields.optional(rational),
            eta=fields.optional(rational),
            seed=fields.optional(integer),
            single_trial=fields.optional(fields.flag),
        )
        if self.epsilon is not None and not 0 < self.epsilon <= Fraction(1, 2):
            raise InputError(f"epsilon: {self.epsilon} is not in (0, 1/2]")
        if self.eta is not None and self.eta <= 2:
            raise InputError(f"eta: is {self.eta}, but should be more than 2")

    def __or__(self, other: "Parameters") -> "Parameters":
        """These settings, but for those that `other` gives."""
        return replace(self, **{name: value for name, value in vars(other).items() if value is not None})


@dataclass(frozen=True)
class StuckState:
    """Where no step applies: the chosen elements, the live bounds, and the vertex on what is undecided."""

    chosen: Sequence[int]
    bounds: Sequence[int]
    x: Point


@dataclass(frozen=True)
class Branch:
    """In a search tree, listed in preorder: first the subtree with `element`, then the one without."""

    key: ClassVar[str] = "branch"
    element: int


@dataclass(frozen=True)
class Cutoff:
    """A leaf of a search tree: the multipliers prove that it holds nothing cheaper than the answer.

    Every solution's cost is a multiple of g, the gcd of the costs, so a bound above cost − g is enough.
    """

    key: ClassVar[str] = "cutoff"
    multipliers: Multipliers


@dataclass(frozen=True)
class Cut:
    """In a search tree, above one subtree: the rows add up to a·x ≥ β, so solutions have ⌈a⌉·x ≥ ⌈β⌉.

    There that is the row `cut` (k,), where k counts the cuts before it in the whole list.
    """

    key: ClassVar[str] = "cut"
    multipliers: Multipliers


@dataclass(frozen=True)
class Fix:
    """In a search tree, above one subtree: there an element keeps its cheaper value if, at the other one,
    the multipliers would close a leaf.
    """

    key: ClassVar[str] = "fix"
    multipliers: Multipliers


SearchNode = Branch | Cut | Fix | Cutoff | Farkas


@dataclass(frozen=True)
class Nearest:
    """The least `violation` by which all bounds must be widened to admit a solution, and that solution."""

    violation: int
    selected: Sequence[int]


@dataclass(frozen=True, kw_only=True)
class Answer:
    """Any part may be missing: `Answer(selected=[0, 2, 3])` is an answer."""

    status: Status = Status.SOLVED
    algorithm: str | None = None
    parameters: Parameters = field(default_factory=Parameters)
    selected: Sequence[int] | None = None
    cost: Rational | None = None
    lp: LPSolution | None = None
    """The first relaxation."""
    farkas: Farkas | None = None
    """Proves that the relaxation has no point."""
    trace: Sequence[Step] | None = None
    stuck: StuckState | None = None
    search: Sequence[SearchNode] | None = None
    """`exact`: proves the optimum, or that there is no solution; with `nearest`, none that is nearer."""
    nearest: Nearest | None = None
    lower_bound: Rational | None = None
    """At a limit: `search` proves that no solution within the bounds costs less."""
    max_degree: int | None = None
    """The least bound, the same on every vertex, that can be met. All other parts are for that bound."""
    one_less: Sequence[SearchNode] | None = None
    """Proves that `max_degree` − 1 cannot: one Farkas leaf, or for `exact` any search."""

    def __repr__(self) -> str:
        parts = [f"{self.status} by {self.algorithm}" if self.algorithm else str(self.status)]
        if self.selected is not None:
            parts.append(f"{len(self.selected)} elements")
        if self.cost is not None:
            parts.append(f"cost {self.cost}")
        if self.lp is not None and self.lp.value is not None:
            parts.append(f"LP {self.lp.value}")
        return f"<Answer: {', '.join(parts)}>"


Searcher = Callable[[Instance], Answer]
"""Any exact solver that gives its search. A checker asks it about a bare claim, and verifies the proof."""
