"""Exact solutions of sparse square systems.

A basis is mostly short equations. Gaussian elimination takes those, shortest first, and FLINT takes the
dense nucleus that is left.
"""

from collections.abc import Mapping, Sequence
from heapq import heapify, heappop, heappush

from flint import fmpq, fmpq_mat

from checkers.model import Rational
from refimpl.lp.vectors import quotient

DENSE = 24
"""Elimination stops when every remaining equation has more unknowns than this."""


class Singular(Exception):
    """The equations do not determine the unknowns."""


class SquareSystem:
    """A matrix, given as one mapping from unknowns 0, 1, ... to nonzero coefficients for each equation."""

    def __init__(self, equations: Sequence[Mapping[int, Rational]]) -> None:
        self.equations = [{unknown: _to_flint(a) for unknown, a in line.items()} for line in equations]
        self.uses: dict[int, set[int]] = {unknown: set() for unknown in range(len(equations))}
        for index, equation in enumerate(equations):
            for unknown in equation:
                self.uses[unknown].add(index)
        self.pivots: dict[int, tuple[int, fmpq]] = {}
        """For each eliminating equation, in order, its unknown and that unknown's coefficient."""
        self.subtractions: list[tuple[int, int, fmpq]] = []
        """(target, source, factor): the target equation lost factor times the source."""
        self._eliminate()
        self.rest = [index for index in range(len(equations)) if index not in self.pivots]
        self.nucleus = fmpq_mat(
            [[self.equations[i].get(unknown, 0) for unknown in self.uses] for i in self.rest]
        )

    def _eliminate(self) -> None:
        shortest = [(len(equation), index) for index, equation in enumerate(self.equations)]
        heapify(shortest)
        while shortest and shortest[0][0] <= DENSE:
            length, source = heappop(shortest)
            equation = self.equations[source]
            if source in self.pivots or length != len(equation):
                continue
            if not equation:
                raise Singular
            for unknown in equation:
                self.uses[unknown].remove(source)
            unknown = min(equation, key=lambda candidate: len(self.uses[candidate]))
            self.pivots[source] = unknown, (pivot := equation.pop(unknown))
            for target in self.uses.pop(unknown):
                self._subtract(target, source, self.equations[target].pop(unknown) / pivot)
                if len(self.equations[target]) <= DENSE:
                    heappush(shortest, (len(self.equations[target]), target))

    def _subtract(self, target: int, source: int, factor: fmpq) -> None:
        self.subtractions.append((target, source, factor))
        equation = self.equations[target]
        for unknown, coefficient in self.equations[source].items():
            if value := equation.get(unknown, 0) - factor * coefficient:
                equation[unknown] = value
                self.uses[unknown].add(target)
            else:
                del equation[unknown]
                self.uses[unknown].remove(target)

    def solve(self, sides: Sequence[Rational]) -> list[Rational]:
        """x with A·x = sides."""
        rest = list(map(_to_flint, sides))
        for target, source, factor in self.subtractions:
            rest[target] -= factor * rest[source]
        x = dict(
            zip(self.uses, _solve_dense(self.nucleus, [rest[index] for index in self.rest]), strict=True)
        )
        for index, (unknown, pivot) in reversed(self.pivots.items()):
            x[unknown] = (
                rest[index] - sum(a * x[other] for other, a in self.equations[index].items())
            ) / pivot
        return [_from_flint(x[unknown]) for unknown in range(len(sides))]

    def solve_transposed(self, sides: Sequence[Rational]) -> list[Rational]:
        """y with y·A = sides: the steps of `solve`, transposed and in reverse."""
        rest, y = list(map(_to_flint, sides)), {}
        for index, (unknown, pivot) in self.pivots.items():
            y[index] = rest[unknown] / pivot
            for other, coefficient in self.equations[index].items():
                rest[other] -= coefficient * y[index]
        dense = _solve_dense(self.nucleus.transpose(), [rest[unknown] for unknown in self.uses])
        y.update(zip(self.rest, dense, strict=True))
        for target, source, factor in reversed(self.subtractions):
            y[source] -= factor * y[target]
        return [_from_flint(y[index]) for index in range(len(sides))]


def _solve_dense(matrix: fmpq_mat, sides: list[fmpq]) -> list[fmpq]:
    try:
        return matrix.solve(fmpq_mat(len(sides), 1, sides)).entries() if sides else []
    except ZeroDivisionError:
        raise Singular from None


_ONE = fmpq(1)


def _to_flint(value: Rational) -> fmpq:
    return _ONE if value == 1 else fmpq(value.numerator, value.denominator)


def _from_flint(value: fmpq) -> Rational:
    return quotient(int(value.p), int(value.q))
