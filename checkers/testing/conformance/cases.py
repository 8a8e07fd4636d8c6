"""One case: run the implementation on an instance, and judge what comes back."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from random import Random

from checkers.formats import dumps, instance_to_json
from checkers.judge import check
from checkers.model import Answer, Farkas, Instance, LimitReached, LPSolution, Parameters, Residual, Status
from checkers.model.report import Report, undecided
from checkers.testing.conformance.callables import Function, ask_function, seeded_generators
from checkers.testing.conformance.commands import Command, ask_command
from checkers.testing.conformance.failures import Counterexample, FailureKind
from checkers.testing.conformance.settings import Settings

Implementation = Function | Command


@dataclass(frozen=True)
class Survived:
    """An answer that no check refutes, though some may be undecided."""

    answer: Answer
    report: Report


class Examiner:
    """Puts instances to one implementation. `name` picks the coins that a Python function tosses."""

    def __init__(self, implementation: Implementation, settings: Settings, name: str) -> None:
        self.implementation = implementation
        self.settings = settings
        self._coins = Random(f"{settings.seed} {name}")
        self._last: tuple[Instance, LPSolution | Farkas] | None = None

    def examine(self, instance: Instance) -> Survived | Counterexample:
        timeout = self.settings.timeout
        output, log = None, ""
        if isinstance(self.implementation, Command):
            reply = ask_command(self.implementation, instance, timeout)
            if isinstance(reply, Counterexample):
                return reply
            answer, output, log = reply
        else:
            with seeded_generators(self._coins.getrandbits(32)):
                returned = ask_function(self.implementation, instance, timeout)
            if isinstance(returned, Counterexample):
                return returned
            answer = returned
        failure = partial(Counterexample, instance, answer=answer, output=output, log=log)
        if answer.status is Status.SOLVED and answer.selected is None and answer.lp is None:
            detail = "the answer has nothing to judge, but should have `selected`, `lp` or another `status`"
            return failure(FailureKind.GARBAGE, detail, "empty")
        report = self._judge(instance, answer)
        if not report.failures:
            return Survived(answer, report)
        failure = partial(failure, report=report)
        # A true claim of infeasibility with a wrong certificate is another mistake than a false claim.
        if answer.status is Status.INFEASIBLE and (
            refuted := self._judge(instance, Answer(status=Status.INFEASIBLE)).failures
        ):
            evidence = refuted[0].detail.partition(", but ")[0]
            detail = f'the answer is "infeasible", but should be a solution: {evidence}'
            return failure(FailureKind.FALSE_INFEASIBLE, detail, refuted[0].name)
        return failure(FailureKind.WRONG_ANSWER, report.failures[0].detail, report.failures[0].name)

    def relaxation(self, instance: Instance) -> LPSolution | Farkas:
        """The prover's word, for counting and for choosing instances. No verdict rests on it."""
        with _our_fault(instance):
            return self._prove(instance, Residual.initial(instance))

    def is_infeasible(self, instance: Instance) -> bool:
        """Whether "infeasible" is not known to be a wrong answer."""
        return not self._judge(instance, Answer(status=Status.INFEASIBLE)).failures

    def _prove(self, instance: Instance, residual: Residual) -> LPSolution | Farkas:
        """The judge and the statistics both ask for a case's first LP, which is solved once."""
        if residual != Residual.initial(instance):
            return self.settings.prover(instance, residual)
        if self._last is None or self._last[0] is not instance:
            self._last = instance, self.settings.prover(instance, residual)
        return self._last[1]

    def _judge(self, instance: Instance, answer: Answer) -> Report:
        settings = self.settings
        with _our_fault(instance):
            try:
                return check(
                    instance,
                    # Where the caller leaves a default, the answer must not choose a weaker guarantee.
                    replace(answer, parameters=Parameters()),
                    algorithm=settings.algorithm,
                    parameters=settings.parameters,
                    against=settings.against,
                    prover=self._prove,
                    tolerance=settings.tolerance,
                )
            except LimitReached as limit:
                return Report([undecided("limit", str(limit))])


@contextmanager
def _our_fault(instance: Instance) -> Iterator[None]:
    """Whatever the checker or the prover raises is neither the program's failure nor bad usage."""
    try:
        yield
    except Exception as error:
        where = dumps(instance_to_json(instance))
        raise RuntimeError(
            f"a fault in crossbound, and not in your program, on the instance {where}"
        ) from error
