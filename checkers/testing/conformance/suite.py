"""The suite, as one list of named checks. Each is a job of its own, which can be sent to another machine."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from random import Random

from checkers.model import Instance
from checkers.testing.conformance.cases import Examiner, Implementation, Survived
from checkers.testing.conformance.edge_cases import edge_cases
from checkers.testing.conformance.explorer import Explorer
from checkers.testing.conformance.settings import Settings
from checkers.testing.conformance.shrinking import shrink_choices
from checkers.testing.conformance.statistics import Statistics
from checkers.testing.conformance.validation import Doubt, Validation
from checkers.testing.strategies import instances_for

Observer = Callable[[Validation], None]


@dataclass(frozen=True)
class NamedCheck:
    """Runs `instances`; or, if there are none, so many generated `examples`."""

    name: str
    settings: Settings
    examples: int
    instances: Sequence[Instance] = ()

    def run(self, implementation: Implementation, observer: Observer | None = None) -> Validation:
        """Stops at the first failure. After each case, `observer` gets the result so far."""
        run = _Run(Examiner(implementation, self.settings, self.name), observer)
        if not self.instances:
            run.explore(self.examples, Random(f"{self.settings.seed} {self.name}"))
        for instance in self.instances:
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
    checks, left = [], settings.examples
    for name, instances in edge_cases(settings.algorithm, settings.features).items():
        if 4 * (left - len(instances)) >= 3 * settings.examples:
            checks.append(NamedCheck(name, settings, len(instances), instances))
            left -= len(instances)
    batches = -(-left // min(500, max(50, left // 16)))
    return checks + [NamedCheck(f"generated-{n}", settings, (left + n) // batches) for n in range(batches)]


class _Run:
    """One named check at work."""

    def __init__(self, examiner: Examiner, observer: Observer | None) -> None:
        self.result = Validation(examiner.settings)
        self._examiner = examiner
        self._observer = observer
        self._scores: dict[str, float] = {}

    def examine(self, instance: Instance) -> None:
        case = self._examiner.examine(instance)
        relaxation = self._examiner.relaxation(instance)
        settings = self.result.settings
        if isinstance(case, Survived):
            statistics = Statistics.of(relaxation, case)
            doubts = (Doubt(instance, check) for check in case.report.checks if not check.holds)
            self.result += Validation(settings, statistics, doubt=next(doubts, None))
            self._scores[repr(instance)] = float(statistics.fractional + statistics.load_share)
        else:
            self.result += Validation(settings, Statistics.of(relaxation, None), case)
        if self._observer is not None:
            self._observer(self.result)

    def explore(self, examples: int, seeds: Random) -> None:
        """Examine so many distinct instances, unless the strategy runs out of them."""
        settings = self.result.settings
        strategy = instances_for(settings.algorithm, settings.features)
        before = -1
        while before < len(self._scores) < examples and not self.result.counterexample:
            before = len(self._scores)
            with Explorer(strategy, examples, seeds.getrandbits(64)) as explorer:
                self._follow(explorer, examples)

    def _follow(self, explorer: Explorer, examples: int) -> None:
        for instance in explorer:
            if repr(instance) not in self._scores:
                self.examine(instance)
            found = self.result.counterexample
            if found and self.result.settings.shrink:
                smaller = shrink_choices(self._examiner, found, explorer, self._scores)
                self.result = replace(self.result, counterexample=smaller)
            if found or len(self._scores) == examples:
                return
            explorer.accept(self._scores[repr(instance)])
