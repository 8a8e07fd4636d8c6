"""Make a counterexample small while it keeps failing in the same way."""

import logging
from dataclasses import replace
from itertools import islice
from time import monotonic

from checkers.model import HypothesisError, Instance
from checkers.testing.conformance.cases import Examiner
from checkers.testing.conformance.failures import Counterexample, FailureKind, size_of
from checkers.testing.conformance.simplifications import (
    LAST_SIMPLIFICATIONS,
    SIMPLIFICATIONS,
    Simplification,
    complexity,
)
from checkers.theorems import require_hypotheses

_progress = logging.getLogger("crossbound.progress")


class _Shrinker:
    """Keeps the simplest failure seen. Only for a slow program do the seconds end before the attempts."""

    def __init__(self, examiner: Examiner, found: Counterexample, attempts: int, seconds: float) -> None:
        self.best = found
        self.fails = {repr(found.instance): True}
        self._examiner = examiner
        self._found_at = found.found_at or found.instance
        self._attempts = attempts
        self._deadline = monotonic() + seconds

    @property
    def exhausted(self) -> bool:
        return self._attempts <= 0 or monotonic() > self._deadline

    def still_fails(self, instance: Instance) -> bool:
        self._attempts -= 1
        if (key := repr(instance)) not in self.fails:
            case = self._examiner.examine(instance)
            self.fails[key] = isinstance(case, Counterexample) and case.is_like(self.best)
            if self.fails[key] and complexity(instance) < complexity(self.best.instance):
                assert isinstance(case, Counterexample)
                self.best = replace(case, found_at=self._found_at)
                _progress.info("shrinking a failure: %s", size_of(instance))
        return self.fails[key]


def reduce_instance(examiner: Examiner, found: Counterexample) -> Counterexample:
    """Simplify the instance itself, within the algorithm's hypotheses and the caller's features."""
    shrinker = _Shrinker(examiner, found, attempts=1500, seconds=60)
    for simplifications in (SIMPLIFICATIONS, LAST_SIMPLIFICATIONS + SIMPLIFICATIONS):
        before = None
        while shrinker.best is not before and not shrinker.exhausted:
            before = shrinker.best
            for simplification in simplifications:
                _apply(simplification, shrinker, examiner)
    best = shrinker.best
    return replace(best, minimal=not shrinker.exhausted, infeasible=examiner.is_infeasible(best.instance))


def _apply(simplification: Simplification, shrinker: _Shrinker, examiner: Examiner) -> None:
    """One sweep. After a success it goes on at the same place, where the next candidate now stands."""
    start = 0
    while True:
        current = shrinker.best.instance
        for position, candidate in islice(enumerate(simplification(current)), start, None):
            if shrinker.exhausted:
                return
            if _is_worth_a_run(candidate, current, examiner) and shrinker.still_fails(candidate):
                start = position
                break
        else:
            return


def _is_worth_a_run(candidate: Instance, current: Instance, examiner: Examiner) -> bool:
    scope = examiner.settings.scope
    if complexity(candidate) >= complexity(current):
        return False
    # An instance that the caller gave may lie outside the features, if only by its size.
    if not scope.admits(candidate) and scope.admits(current):
        return False
    try:
        require_hypotheses(candidate, scope.algorithm)
    except HypothesisError:
        return False
    return scope.features.infeasible or not examiner.is_infeasible(candidate)


def confirm(examiner: Examiner, found: Counterexample) -> Counterexample:
    """Run it again. A failure that comes and goes is a failure still, but its replay may pass."""
    for _ in range(1 if found.kind is FailureKind.TIMEOUT else 2):
        case = examiner.examine(found.instance)
        if not (isinstance(case, Counterexample) and case.is_like(found)):
            return replace(found, flaky=True, minimal=False)
    return found
