"""Exact solutions of sparse square systems.

A basis is mostly triangular. Substitution takes that part, and FLINT the dense nucleus that is left.
"""

from collections.abc import Mapping, Sequence

from flint import fmpq, fmpq_mat

from checkers.model import Rational
from refimpl.lp.vectors import quotient

Pivot = tuple[int, int]


class Singular(Exception):
    """The equations do not determine the unknowns."""


class SquareSystem:
    """A matrix, given as one mapping from unknowns 0, 1, ... to nonzero coefficients for each equation."""

    def __init__(self, equations: Sequence[Mapping[int, Rational]]) -> None:
        self.equations = equations
        self.unknowns: list[dict[int, Rational]] = [{} for _ in equations]
        for index, equation in enumerate(equations):
            for unknown, coefficient in equation.items():
                self.unknowns[unknown][index] = coefficient
        self.open_equations, self.open_unknowns = set(range(len(equations))), set(range(len(equations)))
        self.first = _peel(self.equations, self.unknowns, self.open_equations, self.open_unknowns)
        self.last = _peel(self.unknowns, self.equations, self.open_unknowns, self.open_equations)
        self.nucleus = self._nucleus()

    def _nucleus(self) -> fmpq_mat:
        place = {unknown: index for index, unknown in enumerate(sorted(self.open_unknowns))}
        matrix = fmpq_mat(len(place), len(place))
        for index, equation in enumerate(sorted(self.open_equations)):
            for unknown, coefficient in self.equations[equation].items():
                if unknown in place:
                    matrix[index, place[unknown]] = _to_flint(coefficient)
        return matrix

    def solve(self, sides: Sequence[Rational]) -> list[Rational]:
        """x with A·x = sides."""
        return _substitute(
            self.equations,
            sides,
            self.first,
            self.nucleus,
            self.open_equations,
            self.open_unknowns,
            self.last,
        )

    def solve_transposed(self, sides: Sequence[Rational]) -> list[Rational]:
        """y with y·A = sides."""
        nucleus = self.nucleus.transpose()
        return _substitute(
            self.unknowns, sides, self.last, nucleus, self.open_unknowns, self.open_equations, self.first
        )


def _peel(
    lines: Sequence[Mapping[int, Rational]],
    across: Sequence[Mapping[int, Rational]],
    open_lines: set[int],
    open_across: set[int],
) -> list[Pivot]:
    """Remove, while there is one, a line with a single open entry, and the line across it."""
    left = {line: len(open_across.intersection(lines[line])) for line in open_lines}
    ready = [line for line, count in left.items() if count == 1]
    pivots = []
    for line in ready:
        if left[line] == 0:
            raise Singular
        (other,) = open_across.intersection(lines[line])
        pivots.append((line, other))
        open_lines.remove(line)
        open_across.remove(other)
        for touched in open_lines.intersection(across[other]):
            left[touched] -= 1
            if left[touched] == 1:
                ready.append(touched)
    return pivots


def _substitute(
    equations: Sequence[Mapping[int, Rational]],
    sides: Sequence[Rational],
    before: Sequence[Pivot],
    nucleus: fmpq_mat,
    nucleus_equations: set[int],
    nucleus_unknowns: set[int],
    after: Sequence[Pivot],
) -> list[Rational]:
    known: dict[int, fmpq] = {}

    def rest(equation: int) -> fmpq:
        total = fmpq(_to_flint(sides[equation]))
        for unknown, coefficient in equations[equation].items():
            if unknown in known:
                total -= known[unknown] if coefficient == 1 else known[unknown] * _to_flint(coefficient)
        return total

    def settle(equation: int, unknown: int) -> None:
        if value := rest(equation):
            known[unknown] = value / _to_flint(equations[equation][unknown])

    for equation, unknown in before:
        settle(equation, unknown)
    if nucleus_equations:
        column = fmpq_mat([[rest(equation)] for equation in sorted(nucleus_equations)])
        try:
            known.update(zip(sorted(nucleus_unknowns), nucleus.solve(column).entries(), strict=True))
        except ZeroDivisionError:
            raise Singular from None
    for unknown, equation in reversed(after):
        settle(equation, unknown)
    return [_from_flint(known[unknown]) if unknown in known else 0 for unknown in range(len(equations))]


def _to_flint(value: Rational) -> int | fmpq:
    return value if isinstance(value, int) else fmpq(value.numerator, value.denominator)


def _from_flint(value: fmpq) -> Rational:
    return quotient(int(value.p), int(value.q))
