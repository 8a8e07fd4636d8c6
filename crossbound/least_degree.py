"""The search for the least degree bound. It is not trusted: the judge verifies both halves."""

from dataclasses import replace
from time import monotonic

import refimpl
from checkers.claims.least_degree import one_less, with_max_degree
from checkers.model import Answer, Farkas, Instance, Residual, Status
from refimpl.algorithms.exact import DEFAULT_TIME_LIMIT


def least_relaxed_degree(instance: Instance) -> Answer:
    """Only `max_degree` and `one_less`, for the relaxation; neither if no bound would give it a point."""

    def refutation(degree: int) -> Farkas | None:
        bounded = one_less(instance, degree + 1)
        result = refimpl.prove(bounded, Residual.initial(bounded))
        return result if isinstance(result, Farkas) else None

    too_low, enough, proof = -1, 2, None
    while found := refutation(enough):
        if enough >= instance.size or (too_low < 0 and _has_no_point(instance)):
            return Answer()
        too_low, enough, proof = enough, 2 * enough, found
    while enough - too_low > 1:
        middle = (too_low + enough + 1) // 2
        if found := refutation(middle):
            too_low, proof = middle, found
        else:
            enough = middle
    proof = proof or refutation(too_low)
    assert proof is not None, "no load is below 0"
    return Answer(max_degree=enough, one_less=(proof,))


def _has_no_point(instance: Instance) -> bool:
    return isinstance(refimpl.prove(instance, Residual.initial(instance)), Farkas)


def least_exact_degree(instance: Instance, time_limit: float | None) -> Answer:
    """The answer of `exact` at the least bound that a solution meets, counting up from the relaxation's."""
    deadline = monotonic() + (DEFAULT_TIME_LIMIT if time_limit is None else time_limit)

    def solve(bounded: Instance) -> Answer:
        return refimpl.solve(bounded, "exact", time_limit=max(0, deadline - monotonic()))

    relaxed = least_relaxed_degree(instance)
    degree, proof = relaxed.max_degree, relaxed.one_less
    while degree is not None and degree <= instance.size:
        answer = solve(bounded := with_max_degree(instance, degree))
        if answer.status is not Status.INFEASIBLE:
            return replace(answer, max_degree=degree, one_less=proof)
        if degree == relaxed.max_degree and instance.bounds and solve(instance).status is Status.INFEASIBLE:
            break
        degree += 1
        # The instance's own bounds may stand in for the new ones, and the rows then have other numbers.
        tighter = one_less(instance, degree)
        proof = (answer if tighter == bounded else solve(tighter)).search
    return solve(instance)
