"""What a checker says."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from checkers.model.naming import printable


class Outcome(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    VACUOUS = "vacuous"
    """It holds, but nothing could have violated it."""
    UNDECIDED = "undecided"
    """A stated limit was reached, or only a sample was examined."""


@dataclass(frozen=True)
class Check:
    """One claim, judged. A failure has a `witness` that a person can verify by hand."""

    name: str
    status: Outcome
    detail: str
    witness: object = None

    @property
    def holds(self) -> bool:
        return self.status in (Outcome.PASS, Outcome.VACUOUS)

    def __str__(self) -> str:
        return f"{self.status:<9} {self.name}: {printable(self.detail)}"


def passed(name: str, detail: str, witness: object = None) -> Check:
    return Check(name, Outcome.PASS, detail, witness)


def failed(name: str, detail: str, witness: object) -> Check:
    return Check(name, Outcome.FAIL, detail, witness)


def vacuous(name: str, detail: str, witness: object = None) -> Check:
    return Check(name, Outcome.VACUOUS, detail, witness)


def undecided(name: str, detail: str) -> Check:
    return Check(name, Outcome.UNDECIDED, detail)


@dataclass(frozen=True)
class Report:
    """Checks, and their verdict. It is true only if the verdict is `pass`, so `assert report` is safe."""

    checks: Sequence[Check]
    caveats: Mapping[str, str] = field(default_factory=dict, hash=False)
    """What a pass leaves unjudged: a sentence for each kind of caveat."""

    @property
    def verdict(self) -> Outcome:
        if self.failures:
            return Outcome.FAIL
        if self.checks and all(check.holds for check in self.checks):
            return Outcome.PASS
        return Outcome.UNDECIDED

    @property
    def failures(self) -> list[Check]:
        return [check for check in self.checks if check.status is Outcome.FAIL]

    @property
    def conclusion(self) -> str:
        """The verdict, and what a pass does not say."""
        return f"pass, but {'; and '.join(self.caveats.values())}" if self and self.caveats else self.verdict

    def __bool__(self) -> bool:
        return self.verdict is Outcome.PASS

    def __getitem__(self, name: str) -> Check:
        """The first check of that name."""
        for check in self.checks:
            if check.name == name:
                return check
        raise KeyError(name)

    def __str__(self) -> str:
        return "\n".join([*map(str, self.checks), f"verdict: {self.conclusion}"])

    def __repr__(self) -> str:
        if self.failures:
            return f"<Report: fail, {self.failures[0].name}: {printable(self.failures[0].detail)}>"
        return f"<Report: {self.verdict}, {len(self.checks)} checks>"
