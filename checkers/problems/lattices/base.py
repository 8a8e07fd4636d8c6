"""What every lattice offers. ρ(S) and r(S) are not here: they are the member's row in the polyhedron."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

from checkers.model import HypothesisError, RowName


class NoSuchMember(HypothesisError):
    """Two members have no meet or no join; the message says why."""


class Operations(ABC):
    """The order, meet and join of a lattice. A member is named by its row, which must exist."""

    @abstractmethod
    def below(self, a: RowName, b: RowName) -> bool:
        """Whether a ≤ b."""

    @abstractmethod
    def meet(self, a: RowName, b: RowName) -> RowName:
        """A member below both; the paper does not ask that it be the greatest."""

    @abstractmethod
    def join(self, a: RowName, b: RowName) -> RowName:
        """A member above both; the paper does not ask that it be the least."""

    @abstractmethod
    def members(self) -> Iterator[RowName]:
        """Each member once, lazily: there may be exponentially many."""

    def full_member(self) -> RowName:
        """The member with ρ = E, whose row the equation x(E) = r(E) stands for."""
        raise NoSuchMember("no member holds every element")

    def cross(self, a: RowName, b: RowName) -> bool:
        return not self.below(a, b) and not self.below(b, a)
