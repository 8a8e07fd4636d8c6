"""The result of a validation, and the rule for its verdict."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from checkers.formats import instance_to_json, report_to_json
from checkers.model import Instance
from checkers.model.naming import counted
from checkers.model.report import Check, Outcome
from checkers.testing.conformance import wording
from checkers.testing.conformance.failures import Counterexample
from checkers.testing.conformance.settings import Settings
from checkers.testing.conformance.statistics import Statistics


class Doubt(NamedTuple):
    """The first check that stayed undecided."""

    instance: Instance
    check: Check


@dataclass(frozen=True, repr=False)
class Validation:
    """It is true only if the verdict is `pass`, so `assert validation, str(validation)` is safe."""

    settings: Settings
    statistics: Statistics = field(default_factory=Statistics)
    counterexample: Counterexample | None = None
    doubt: Doubt | None = None
    interrupted: bool = False

    @property
    def verdict(self) -> Outcome:
        if self.counterexample is not None:
            return Outcome.FAIL
        return Outcome.UNDECIDED if self._why_undecided() else Outcome.PASS

    @property
    def summary(self) -> str:
        """The verdict's reason, in one line."""
        if (found := self.counterexample) is not None:
            return f"{wording.KINDS[found.kind]} in case {self.statistics.cases}"
        return self._why_undecided() or wording.passing(self.statistics)

    @property
    def caveats(self) -> list[str]:
        """What a run without a failure has left untested."""
        return (
            [] if self.counterexample or self.interrupted else wording.caveats(self.statistics, self.settings)
        )

    def _why_undecided(self) -> str | None:
        counts = self.statistics
        if self.interrupted:
            return f"stopped after {counts.cases} of {self.settings.budget} cases, with no failure so far"
        if self.doubt is not None:
            first = f"{self.doubt.check.name}: {self.doubt.check.detail}"
            return f"{counts.undecided} of {counted(counts.cases, 'case')} not decided; in the first, {first}"
        if self.settings.instances is not None or counts.rounded or counts.unrounded:
            return None
        if counts.stuck:
            return "every fractional case ended stuck, so the guarantee was never tested"
        return None if counts.solutions else "every case was infeasible, so the guarantee was never tested"

    def to_json(self) -> dict[str, Any]:
        """The report that `crossbound validate --json` prints. Rationals are strings."""
        counts = self.statistics
        return {
            "verdict": str(self.verdict),
            "summary": self.summary,
            "caveats": self.caveats,
            "algorithm": self.settings.algorithm,
            "seed": self.settings.seed,
            "examples": self.settings.budget,
            "statistics": vars(counts)
            | {
                "checks": {str(outcome): counts.checks[outcome] for outcome in Outcome},
                "load_share": str(counts.load_share),
                "cost_share": None if counts.cost_share is None else str(counts.cost_share),
            },
            "counterexample": self.counterexample and _counterexample_to_json(self.counterexample),
            "undecided_instance": self.doubt and instance_to_json(self.doubt.instance),
        }

    def __add__(self, later: "Validation") -> "Validation":
        return Validation(
            self.settings,
            self.statistics + later.statistics,
            self.counterexample or later.counterexample,
            self.doubt or later.doubt,
        )

    def __bool__(self) -> bool:
        return self.verdict is Outcome.PASS

    def __str__(self) -> str:
        lines = [f"{self.verdict}: {self.settings.algorithm}, seed {self.settings.seed}: {self.summary}"]
        if self.counterexample is not None:
            lines += wording.failure(self.counterexample, self.settings)
        else:
            lines += wording.coverage(self.statistics)
            lines += [wording.row("note", caveat) for caveat in self.caveats]
            lines += [wording.instance_row(self.doubt.instance)] if self.doubt else []
        return "\n".join(lines)

    def __repr__(self) -> str:
        detail = f": {self.counterexample.detail}" if self.counterexample else ""
        return f"<Validation: {self.verdict}, {self.summary}{detail}>"


def _counterexample_to_json(found: Counterexample) -> dict[str, Any]:
    return {
        "kind": str(found.kind),
        "cause": found.cause,
        "detail": found.detail,
        "instance": instance_to_json(found.instance),
        "output": found.answer_text,
        "log": found.log,
        "checks": [] if found.report is None else report_to_json(found.report)["checks"],
        "minimal": found.minimal,
        "flaky": found.flaky,
    }
