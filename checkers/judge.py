"""The one entry for judging an answer, whoever made it."""

from dataclasses import replace

from checkers.claims.consistency import find_contradiction
from checkers.claims.cost import Against, check_claimed_cost, check_cost
from checkers.claims.infeasible import check_nearest, check_no_solution
from checkers.claims.load import check_load
from checkers.claims.lp_point import check_infeasible
from checkers.claims.relaxation import Relaxation
from checkers.claims.search import check_search
from checkers.claims.tolerance import distance, snap_lp
from checkers.model import (
    Answer,
    HypothesisError,
    InputError,
    Instance,
    LimitReached,
    LPSolution,
    Parameters,
    Prover,
    Rational,
    Residual,
    Solve,
    Status,
    located,
    rational,
)
from checkers.model.guarantees import Guarantee
from checkers.model.report import Check, Report, failed, passed, undecided
from checkers.problems.solutions import check_solution
from checkers.proofs import check_proofs
from checkers.replay import Replay, replay
from checkers.replay.stuck import check_end, check_untraced
from checkers.runs.base import Run
from checkers.theorems import guarantee, hypothesis_checks, require_applicable, strongest_algorithm, theorem

__all__ = ["check"]

_RELY_ON_AXIOMS = ("solution", "lp-feasible", "stuck")
"""Separation by a user's oracle finds every violated row only if the oracle obeys the axioms."""


def check(
    instance: Instance,
    answer: Answer,
    *,
    algorithm: str | None = None,
    parameters: Parameters | None = None,
    against: Against = "lp",
    prover: Prover | None = None,
    proofs: bool = False,
    tolerance: Rational | float | None = None,
) -> Report:
    """Judge every part of `answer`: its solution, its LP point, its certificates and its trace.

    The guarantee is that of `algorithm` and `parameters`, else of those in the answer, else of the strongest
    algorithm for the instance. The cost is held `against` the LP value or the integer optimum. `prover`
    supplies the certificates that the answer lacks; they are verified, and without them a check is undecided.
    `proofs` adds the axioms and the paper's arguments at each LP vertex. `tolerance` lets floats stand for
    the exact vertex near them.

    Raises InputError if there is nothing to judge, and HypothesisError if the algorithm does not apply.
    """
    if against not in ("lp", "optimum"):
        raise InputError(f"against: {against!r} should be 'lp' or 'optimum'")
    tolerance = _exact_tolerance(tolerance)
    searches = answer.search is not None or answer.nearest is not None
    algorithm = algorithm or answer.algorithm or ("exact" if searches else None)
    hypotheses = hypothesis_checks(instance, algorithm, thorough=proofs)
    if contradiction := find_contradiction(answer, _by_search(algorithm)):
        return Report([contradiction])
    if algorithm is None and (algorithm := _default_algorithm(instance, answer, proofs)):
        hypotheses += require_applicable(instance, algorithm)
    answer = replace(answer, algorithm=algorithm, parameters=answer.parameters | (parameters or Parameters()))

    try:
        judge = _Judge(instance, answer, against, prover, tolerance)
    except LimitReached as limit:
        return Report([undecided("limit", str(limit))])
    if not proofs:
        return Report(_with_assumptions(judge.checks, hypotheses))
    return Report([*judge.checks, *hypotheses, *check_proofs(judge.relaxation, judge.answer, judge.run)])


def _by_search(algorithm: str | None) -> bool:
    return algorithm is not None and theorem(algorithm).start is None


def _exact_tolerance(tolerance: Rational | float | None) -> Rational | None:
    with located("tolerance"):
        exact = None if tolerance is None else rational(tolerance)
        if exact is not None and exact < 0:
            raise InputError(f"{exact} is negative")
    return exact


def _default_algorithm(instance: Instance, answer: Answer, proofs: bool) -> str | None:
    """An LP point or a claim of infeasibility can be judged where no algorithm applies."""
    if answer.selected is not None or answer.trace or answer.status is Status.STUCK:
        return strongest_algorithm(instance)
    try:
        return strongest_algorithm(instance) if proofs else None
    except HypothesisError:
        return None


def _with_assumptions(checks: list[Check], hypotheses: list[Check]) -> list[Check]:
    sampled = ", ".join(dict.fromkeys(check.name for check in hypotheses if not check.holds))
    return [
        replace(check, detail=f"{check.detail} (assuming what was only sampled: {sampled})")
        if sampled and check.holds and check.name in _RELY_ON_AXIOMS
        else check
        for check in checks
    ]


class _Judge:
    """The checks of a consistent answer, which names the algorithm and parameters that it is held to."""

    def __init__(
        self,
        instance: Instance,
        answer: Answer,
        against: Against,
        prover: Prover | None,
        tolerance: Rational | None,
    ) -> None:
        self.instance = instance
        self.answer = answer
        self.prover = prover
        self.tolerance = tolerance
        self.checks: list[Check] = []
        self.run: Run | None = None
        """A run all of whose steps are legal."""
        self.relaxation = Relaxation(instance, self._first_lp(), prover)
        self.checks += self.relaxation.checks
        replayed = self._replay()
        searched = self._search()
        if answer.selected is not None:
            self.checks[:0] = self._solution([*answer.selected], against, searched)
        if answer.status is Status.INFEASIBLE:
            self.checks.insert(0, self._infeasible(searched))
        elif answer.status is Status.STUCK:
            self.checks.insert(0, self._stuck(replayed))
        elif answer.status is Status.UNDECIDED:
            self.checks.insert(0, undecided("status", "the answer says that its run reached a limit"))
        if answer.nearest is not None:
            follows = (
                answer.nearest.violation == 1 and answer.status is Status.INFEASIBLE and self.checks[0].holds
            )
            self.checks.append(check_nearest(instance, answer.nearest, searched or follows))

    def _first_lp(self) -> LPSolution | None:
        """The claimed solution of the relaxation, made exact if there is a tolerance."""
        answer = self.answer
        lp = answer.lp or next((step.lp for step in answer.trace or () if isinstance(step, Solve)), None)
        if lp is None or self.tolerance is None:
            return lp
        exact = snap_lp(self.instance, Residual.initial(self.instance), lp, self.tolerance, self.prover)
        if exact is None:
            detail = f"no vertex was found within {self.tolerance} of x, but there should be one"
            self.checks.append(failed("tolerance", detail, {"tolerance": self.tolerance}))
            return lp
        moved = distance(lp.x, exact.x)
        detail = (
            f"x is replaced by the exact vertex {float(moved):.1e} away" if moved else "x is exact as it is"
        )
        self.checks.append(passed("tolerance", detail, {"x": exact.x, "distance": moved}))
        self.answer = replace(answer, lp=exact)
        return exact

    def _replay(self) -> Replay | None:
        answer = self.answer
        if answer.trace is None or answer.algorithm is None or _by_search(answer.algorithm):
            return None
        if not answer.trace and answer.status is Status.INFEASIBLE:
            return None
        replayed = replay(
            self.instance,
            answer,
            answer.algorithm,
            answer.parameters,
            self.prover,
            verified=self.relaxation.verified,
            tolerance=self.tolerance,
        )
        self.checks += replayed.checks
        self.run = replayed.run if replayed.legal else None
        return replayed

    def _search(self) -> bool:
        """Whether a finished search is verified. An unfinished one claims only its lower bound."""
        finished = self.answer.status is not Status.UNDECIDED
        if self.answer.search is None or (not finished and self.answer.lower_bound is None):
            return False
        self.checks.append(check_search(self.instance, self.answer))
        return finished and self.checks[-1].holds

    def _solution(self, selected: list[int], against: Against, searched: bool) -> list[Check]:
        instance, answer = self.instance, self.answer
        checks = [check_solution(instance, selected)]
        if not checks[0].holds:
            return checks
        selected, promise = [int(element) for element in selected], self._guarantee()
        if answer.cost is not None:
            checks.append(check_claimed_cost(instance, selected, answer.cost, self.tolerance))
        if answer.status is Status.SOLVED:
            checks.append(check_cost(self.relaxation, selected, promise, against, searched))
        return [*checks, check_load(instance, selected, promise)]

    def _guarantee(self) -> Guarantee:
        assert self.answer.algorithm is not None
        proved = self.run.proved() if self.run and self.run.finished else None
        return proved or guarantee(self.instance, self.answer.algorithm, self.answer.parameters)

    def _infeasible(self, searched: bool) -> Check:
        if _by_search(self.answer.algorithm) and self.answer.farkas is None:
            return check_no_solution(self.relaxation, searched)
        return check_infeasible(self.instance, self.relaxation.residual, self.answer.farkas, self.prover)

    def _stuck(self, replayed: Replay | None) -> Check:
        algorithm, parameters, claim = self.answer.algorithm, self.answer.parameters, self.answer.stuck
        assert algorithm is not None
        if reason := theorem(algorithm).never_stuck(self.instance, parameters):
            return failed("stuck", f"{algorithm} cannot get stuck: {reason}", {"algorithm": algorithm})
        if replayed is None:
            verdict, self.run = check_untraced(algorithm, parameters, claim, self.relaxation, self.tolerance)
            return verdict
        if not replayed.legal:
            return undecided("stuck", "the trace that should lead there is rejected")
        return check_end(replayed.run, claim, self.relaxation, self.tolerance)
