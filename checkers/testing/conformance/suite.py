"""The suite, as one list of named checks. Each is a job of its own, which can be sent to another machine."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby

from checkers.model import Instance
from checkers.testing.conformance.cases import Examiner, Implementation, Survived
from checkers.testing.conformance.settings import Settings
from checkers.testing.conformance.statistics import Statistics
from checkers.testing.conformance.stream import Case, cases_for
from checkers.testing.conformance.validation import Doubt, Validation

Observer = Callable[[Validation], None]


@dataclass(frozen=True)
class NamedCheck:
    """Runs `instances`; or, if there are none, the `generated` ones."""

    name: str
    settings: Settings
    examples: int
    instances: Sequence[Instance] = ()
    generated: Sequence[Case] = ()

    def run(self, implementation: Implementation, observer: Observer | None = None) -> Validation:
        """Stops at the first failure. After each case, `observer` gets the result so far."""
        run = _Run(Examiner(implementation, self.settings, self.name), observer)
        for instance in self.instances or (case.instance() for case in self.generated):
            run.examine(instance)
            if run.result.counterexample:
                break
        return run.result


def named_checks(settings: Settings) -> list[NamedCheck]:
    """The edge cases, in at most a quarter of the budget, and then batches of generated instances.

    The list does not depend on the number of workers, so neither does the result.
    """
    if settings.instances is not None:
        given = enumerate(settings.instances)
        return [NamedCheck(f"instance-{number}", settings, 1, [instance]) for number, instance in given]
    checks = []
    for name, group in groupby(cases_for(settings.scope, settings.examples, settings.seed), lambda c: c.name):
        cases = list(group)
        if name not in ("generated", "large"):
            checks.append(NamedCheck(name, settings, len(cases), [case.instance() for case in cases]))
            continue
        batches = -(-len(cases) // min(500, max(50, len(cases) // 16)))
        for n in range(batches):
            batch = cases[n * len(cases) // batches : (n + 1) * len(cases) // batches]
            checks.append(NamedCheck(f"{name}-{n}", settings, len(batch), generated=batch))
    return checks


class _Run:
    """One named check at work."""

    def __init__(self, examiner: Examiner, observer: Observer | None) -> None:
        self.result = Validation(examiner.settings)
        self._examiner = examiner
        self._observer = observer

    def examine(self, instance: Instance) -> None:
        case = self._examiner.examine(instance)
        relaxation = self._examiner.relaxation(instance)
        settings = self.result.settings
        if isinstance(case, Survived):
            statistics = Statistics.of(relaxation, case)
            doubts = (Doubt(instance, check) for check in case.report.checks if not check.holds)
            self.result += Validation(settings, statistics, doubt=next(doubts, None))
        else:
            self.result += Validation(settings, Statistics.of(relaxation, None), case)
        if self._observer is not None:
            self._observer(self.result)
