"""Run named checks, here or on an executor, and gather one result."""

import logging
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import Unpack

from checkers.model import InputError, Prover
from checkers.testing.conformance.cases import Examiner, Implementation
from checkers.testing.conformance.commands import Command
from checkers.testing.conformance.failures import Counterexample
from checkers.testing.conformance.settings import Options, Settings
from checkers.testing.conformance.shrinking import confirm, reduce_instance
from checkers.testing.conformance.suite import NamedCheck, named_checks
from checkers.testing.conformance.validation import Validation

_progress = logging.getLogger("crossbound.progress")


def validate(
    implementation: Implementation,
    algorithm: str,
    *,
    prover: Prover,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Validation:
    """Test `implementation` against the guarantee of `algorithm`, and shrink the first failure.

    `implementation` is a `Command`, or a function that takes an Instance and returns a list of elements, an
    answer dict or an Answer. Any valid answer passes. The options are `examples` (200), `seed` (0),
    `features`, `parameters`, `timeout` (10 s for a case), `tolerance`, `against`, `shrink`, and `instances`,
    to run given instances in place of generated ones.

    With an `executor`, batches of examples run on its workers; the result is the same as without one.
    Raises InputError for bad options or a command that cannot be started, and RuntimeError for a fault in
    crossbound itself. Nothing that the implementation does is raised.
    """
    campaign = Campaign(implementation, Settings(algorithm, prover, **options))
    return campaign.run(executor)


class Campaign:
    """A validation under way. After an interruption, `result` holds what is known."""

    def __init__(
        self, implementation: Implementation, settings: Settings, checks: Sequence[NamedCheck] | None = None
    ) -> None:
        if not (isinstance(implementation, Command) or callable(implementation)):
            raise InputError(
                f"the implementation is {implementation!r}, but should be a function or a Command"
            )
        self.result = Validation(settings, interrupted=True)
        self._implementation = implementation
        self._checks = named_checks(settings) if checks is None else checks

    def run(self, executor: Executor | None = None) -> Validation:
        self._run_checks(executor)
        if found := self.result.counterexample:
            job = partial(_finish, self._implementation, self.result.settings, found)
            self.result = replace(
                self.result, counterexample=executor.submit(job).result() if executor else job()
            )
        self.result = replace(self.result, interrupted=False)
        return self.result

    def _run_checks(self, executor: Executor | None) -> None:
        """In the order of the checks, whichever ends first, so that the first failure is always the same."""
        implementation = self._implementation
        futures = [executor.submit(check.run, implementation) for check in self._checks] if executor else []
        try:
            for position, check in enumerate(self._checks):
                record = partial(self._record, self.result)
                record(futures[position].result() if futures else check.run(implementation, record))
                if self.result.counterexample:
                    return
        finally:
            for future in futures:
                future.cancel()

    def _record(self, before: Validation, part: Validation) -> None:
        self.result = replace(before + part, interrupted=True)
        settings, done = self.result.settings, self.result.statistics.cases
        _progress.info("validating %s: %d of %d cases", settings.algorithm, done, settings.budget)


def _finish(implementation: Implementation, settings: Settings, found: Counterexample) -> Counterexample:
    examiner = Examiner(implementation, settings, "reduction")
    return confirm(examiner, reduce_instance(examiner, found) if settings.shrink else found)
