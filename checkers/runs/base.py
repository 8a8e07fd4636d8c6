"""What every algorithm's run has in common."""

from abc import ABC, abstractmethod
from collections.abc import Container, Sequence
from typing import NamedTuple

from checkers.claims.relaxation import exact_point
from checkers.model import Instance, Point, Residual, Solve, Step
from checkers.model.naming import is_position
from checkers.runs.state import State


class Illegal(Exception):
    """The rules forbid a step; the message says why, and the keywords are the witness."""

    def __init__(self, message: str, **witness: object) -> None:
        super().__init__(message)
        self.witness = witness


class Vertex(NamedTuple):
    """An LP of a run, and its optimal vertex."""

    residual: Residual
    x: Point


class Run(ABC):
    """A state, and the rules by which it may change. Whoever applies a Solve has verified its point."""

    def __init__(self, instance: Instance, algorithm: str) -> None:
        self.instance = instance
        self.algorithm = algorithm
        self.state = State(instance)
        self.vertices: list[Vertex] = []
        """What each Solve found."""

    def prepare_solve(self) -> None:
        """Make the state that of the LP which a Solve would now face."""
        if self.vertices and self.instance.problem == "arborescence":
            self.state.drop_equations()

    def apply(self, step: Step) -> None:
        """Make the step, or raise Illegal."""
        if isinstance(step, Solve):
            self.prepare_solve()
            self.state.x, self.state.stale = exact_point(step.lp.x), False
            self.vertices.append(Vertex(self.state.residual(), self.state.x))
        elif not self.vertices:
            raise Illegal("comes before any solve, but is judged against the point of one")
        else:
            self.round(step)

    def round(self, step: Step) -> None:
        """Make a step that follows a Solve."""
        raise Illegal(f"is not a step of {self.algorithm}")

    @property
    @abstractmethod
    def finished(self) -> bool:
        """Whether the run has its result."""

    @abstractmethod
    def require_result(self, selected: Sequence[int]) -> None:
        """Raise Illegal unless the run has finished, and may return `selected`."""

    @abstractmethod
    def next_step(self) -> Step | None:
        """A legal step other than Solve that makes progress, if there is one."""


def require_among(numbers: Sequence[int], allowed: Container[int], noun: str, quality: str) -> None:
    """Require distinct numbers, all of them `allowed`."""
    seen = set()
    for number in numbers:
        if not is_position(number) or number not in allowed:
            raise Illegal(f"names {noun} {number!r}, which is not {quality}", **{noun: number})
        if number in seen:
            raise Illegal(f"names {noun} {number} twice", **{noun: number})
        seen.add(number)
