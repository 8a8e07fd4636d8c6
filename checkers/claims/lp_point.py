"""Whether a point is an optimal vertex of a linear program, or the program has no point.

A certificate in the answer is verified, and a wrong one fails even if its claim is true. What an answer
lacks is asked of a prover, which is not trusted either.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from checkers.extreme_points.tightness import fractional_elements, free_direction, independent
from checkers.kernel import Wrong
from checkers.model import (
    Farkas,
    InputError,
    Instance,
    LimitReached,
    LPSolution,
    Multipliers,
    Point,
    Prover,
    Rational,
    Residual,
    RowName,
)
from checkers.model.naming import counted, listed, number, row_name
from checkers.model.report import Check, failed, passed, undecided
from checkers.problems.bridge import exact, refusal
from checkers.problems.programs import Program, feasible_point
from checkers.support.linear import Span

_NO_PROVER = "there is no certificate, and no prover to ask for one"


def check_lp(
    instance: Instance, residual: Residual, lp: LPSolution, prover: Prover | None = None
) -> list[Check]:
    """Judge `lp`: `lp-feasible`, `lp-vertex`, `lp-optimal`, and `lp-value` and `lp-certificate` if given.

    The witness is a violated constraint, a direction d with x ± d feasible, or a cheaper point. An infeasible
    point gets only the first check. Only optimality ever needs `prover`. `lp.family` is not looked at.
    """
    program = Program(instance, residual)
    checks: list[Check] = []
    try:
        x, feasible = feasible_point(program, lp.x)
        checks.append(feasible)
        if feasible.holds:
            checks += _Claim(program, x, lp, prover).checks()
    except LimitReached as limit:
        checks.append(undecided("lp-optimal" if checks else "lp-feasible", str(limit)))
    return checks


def check_infeasible(
    instance: Instance, residual: Residual, farkas: Farkas | None, prover: Prover | None = None
) -> Check:
    """Judge, as `infeasible`, the claim that the program has no point. Without `farkas`, ask `prover`."""
    program = Program(instance, residual)
    try:
        if farkas is not None:
            return _check_farkas(program, farkas)
        result = _ask(program, prover)
        if isinstance(result, Farkas):
            _require(_check_farkas(program, result))
            return passed("infeasible", "the relaxation has no point, by the prover's Farkas certificate")
        x, feasible = feasible_point(program, result.x)
        _require(feasible)
        detail = f"the relaxation has a point of cost {number(program.cost(x))}, but should have none"
        return failed("infeasible", detail, {"x": x})
    except LimitReached as limit:
        return undecided("infeasible", str(limit))


def proven_optimum(instance: Instance, residual: Residual, prover: Prover | None) -> LPSolution | None:
    """The prover's optimal vertex with its value, verified; None if it proves that there is no point.

    Raises LimitReached if there is no prover, or if its certificate fails.
    """
    program = Program(instance, residual)
    result = _ask(program, prover)
    if isinstance(result, Farkas):
        _require(_check_farkas(program, result))
        return None
    for check in check_lp(instance, residual, result):
        _require(check)
    x = {int(element): exact(value) for element, value in result.x.items()}
    return replace(result, x=x, value=program.cost(x))


def _ask(program: Program, prover: Prover | None) -> LPSolution | Farkas:
    if prover is None:
        raise LimitReached(_NO_PROVER)
    return prover(program.instance, program.residual)


def _require(check: Check) -> None:
    """A prover's fault says nothing about the answer under test."""
    if not check.holds:
        raise LimitReached(f"the prover's result does not stand: {check.detail}")


def _check_farkas(program: Program, farkas: Farkas) -> Check:
    try:
        program.refute(farkas.multipliers)
    except Wrong as fault:
        return refusal("infeasible", fault, "the Farkas certificate fails: ")
    rows = counted(len(farkas.multipliers), "row")
    return passed("infeasible", f"the relaxation has no point: a weighted sum of {rows} is a contradiction")


class _Claim:
    """That the feasible x is an optimal vertex."""

    def __init__(self, program: Program, x: Point, lp: LPSolution, prover: Prover | None) -> None:
        self._program, self._x, self._lp, self._prover = program, x, lp, prover
        self._cost = program.cost(x)
        self._columns = fractional_elements(x)

    def checks(self) -> list[Check]:
        lp = self._lp
        dual = None if lp.dual is None else self._dual(lp.dual)
        tight = None if lp.tight is None else self._tight(lp.tight)
        optimal = self._optimal(dual)
        checks = [self._vertex(tight, asked=not (dual and dual.holds)), optimal]
        if lp.value is not None:
            checks.append(self._value(lp.value))
        if given := [check for check in (dual, tight) if check is not None]:
            both = passed("lp-certificate", "; ".join(check.detail for check in given))
            checks.append(next((check for check in given if not check.holds), both))
        return checks

    @cached_property
    def _proposal(self) -> LPSolution | str:
        """The prover's solution, or why there is none."""
        try:
            result = _ask(self._program, self._prover)
        except LimitReached as limit:
            return str(limit)
        return "the prover calls this feasible program infeasible" if isinstance(result, Farkas) else result

    def _value(self, claimed: Rational) -> Check:
        try:
            value = exact(claimed)
        except InputError as error:
            return failed("lp-value", f"the value: {error}", {"cost": self._cost})
        if value == self._cost:
            return passed("lp-value", f"x costs {number(value)}, as stated")
        detail = f"the value is given as {number(value)}, but should be {number(self._cost)}, the cost of x"
        return failed("lp-value", detail, {"value": value, "cost": self._cost})

    def _dual(self, multipliers: Multipliers) -> Check:
        try:
            bound = self._program.dual_bound(multipliers)
        except Wrong as fault:
            return refusal("lp-certificate", fault, "the dual fails: ")
        if bound == self._cost:
            return passed("lp-certificate", f"a dual on {counted(len(multipliers), 'row')} proves the value")
        detail = f"the dual proves a cost of at least {number(bound)}, but should prove {number(self._cost)}"
        return failed("lp-certificate", detail, {"bound": bound, "cost": self._cost})

    def _tight(self, names: Sequence[RowName]) -> Check:
        program, columns = self._program, self._columns
        try:
            loose = [
                n for n, slacks in zip(names, program.slacks(names, self._x), strict=True) if all(slacks)
            ]
        except Wrong as fault:
            return failed("lp-certificate", f"a tight row is no row: {fault}", {"tight": names})
        if loose:
            reading = program.reading(loose[0], self._x)
            subject = row_name(program.instance, loose[0])
            detail = f"x on {subject} is {number(reading.value)}, but should equal a side of this tight row"
            return failed("lp-certificate", detail, reading.witness())
        independent(program, names, columns, span := Span())
        values = counted(len(columns), "fractional value")
        if free := span.free(columns):
            detail = f"the tight rows have rank {len(span)}, but should have rank {len(columns)} for {values}"
            return failed("lp-certificate", detail, {"kernel": span.direction(free[0])})
        return passed("lp-certificate", f"the tight rows determine {values}")

    def _vertex(self, tight: Check | None, asked: bool) -> Check:
        if not self._columns:
            return passed("lp-vertex", "x is a vertex: it is integral")
        if not (tight and tight.holds):
            direction = free_direction(self._program, self._x, self._hints() if asked else ())
            if direction is not None:
                detail = f"x is the midpoint of feasible points that differ on elements {listed(direction)}"
                return failed("lp-vertex", f"{detail}, but should be a vertex", {"direction": direction})
        values = counted(len(self._columns), "fractional value")
        return passed("lp-vertex", f"x is a vertex: tight rows determine its {values}")

    def _hints(self) -> list[RowName]:
        """The prover's rows, as far as they exist. Those that are tight at x spare separations."""
        hints = []
        for name in () if isinstance(self._proposal, str) else self._proposal.tight or ():
            with suppress(Wrong):
                self._program.sides(name)
                hints.append(name)
        return hints

    def _optimal(self, dual: Check | None) -> Check:
        cost = number(self._cost)
        if dual and dual.holds:
            return passed("lp-optimal", f"no point costs less than {cost}, by the dual")
        proposal = self._proposal
        if isinstance(proposal, str):
            return undecided("lp-optimal", proposal)
        if proposal.dual is not None and self._dual(proposal.dual).holds:
            return passed("lp-optimal", f"no point costs less than {cost}, by the prover's dual")
        rival, feasible = feasible_point(self._program, proposal.x)
        if feasible.holds and (less := self._program.cost(rival)) < self._cost:
            detail = f"x costs {cost}, but should cost no more than the feasible point of cost {number(less)}"
            return failed("lp-optimal", detail, {"x": rival, "cost": less})
        return undecided("lp-optimal", "the prover gave neither a valid dual nor a cheaper feasible point")
