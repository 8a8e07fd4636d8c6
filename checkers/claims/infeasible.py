"""Claims that no solution meets the bounds, and of how near one can come."""

from checkers.claims.lp_point import check_infeasible
from checkers.claims.relaxation import Relaxation
from checkers.enumeration import FULL, SECOND_OPINION, cheapest_solution
from checkers.model import Instance, LimitReached, Nearest
from checkers.model.report import Check, failed, passed, undecided
from checkers.problems.solutions import check_solution, violations


def check_no_solution(relaxation: Relaxation, searched: bool) -> Check:
    """`infeasible`, as `exact` means it. `searched` says that a verified search proves it."""
    if not searched and relaxation.claim is None:
        empty = check_infeasible(relaxation.instance, relaxation.residual, None, relaxation.prover)
        if empty.holds:
            return empty
    return _check_none_within("infeasible", relaxation.instance, 0, searched)


def check_nearest(instance: Instance, nearest: Nearest, proved: bool) -> Check:
    """`nearest`: its solution has the claimed violation, and none has less, as may be `proved` already."""
    solution = check_solution(instance, nearest.selected)
    if not solution.holds:
        return failed("nearest", solution.detail, solution.witness)
    violation = max(violations(instance, nearest.selected), default=0)
    if violation != nearest.violation:
        detail = f"the violation is given as {nearest.violation}, but that of its solution is {violation}"
        return failed("nearest", detail, {"claimed": nearest.violation, "violation": violation})
    if violation == 0:
        return passed("nearest", "its solution meets every bound")
    least = _check_none_within("nearest", instance, violation - 1, proved)
    return (
        passed("nearest", f"its solution misses a bound by {violation}; {least.detail}")
        if least.holds
        else least
    )


def _check_none_within(name: str, instance: Instance, slack: int, proved: bool) -> Check:
    within = f"comes within {slack} of every bound" if slack else "meets every bound"
    try:
        solution = cheapest_solution(instance, slack, SECOND_OPINION if proved else FULL)
    except LimitReached as limit:
        if proved:
            return passed(name, f"no solution {within}, by the answer's proof")
        return undecided(name, f"that no solution {within} could not be confirmed: {limit}")
    if solution is not None:
        return failed(name, f"a solution {within}, but none should", {"selected": list(solution)})
    return passed(name, f"no solution {within}, by {'the proof and by ' if proved else ''}enumeration")
