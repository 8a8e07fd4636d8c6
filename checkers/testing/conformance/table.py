"""A row for each of the caller's named instances."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from checkers.model import Instance, Rational, Status
from checkers.model.naming import number, printable
from checkers.model.report import Outcome
from checkers.problems.solutions import cost_of
from checkers.testing.conformance.cases import Examiner, Survived
from checkers.testing.conformance.failures import Counterexample
from checkers.testing.conformance.statistics import has_solution


class Row(NamedTuple):
    file: str
    verdict: str
    """pass, fail, undecided or gave-up."""
    detail: str = ""
    """Why it is no pass, or what the pass leaves out."""
    cost: Rational | None = None
    reference: Rational | None = None
    against: str | None = None
    """What the reference is: the "optimum", a "lower bound" on it where our search was cut short, or "lp"."""

    @classmethod
    def of(cls, file: str, instance: Instance, case: Survived | Counterexample, examiner: Examiner) -> "Row":
        row = cls(file, *_verdict(case))
        if case.answer is None or case.report is None or not has_solution(case.report):
            return row
        reference, against = examiner.reference(instance)
        cost = cost_of(instance, case.answer.selected or ())
        return row._replace(cost=cost, reference=reference, against=None if reference is None else against)

    @property
    def ratio(self) -> Fraction | None:
        if self.cost is None or self.reference is None or self.reference <= 0:
            return None
        return Fraction(self.cost, self.reference)

    def to_json(self) -> dict[str, str | None]:
        cells = self._asdict() | {"ratio": self.ratio}
        return {name: None if value is None else str(value) for name, value in cells.items()}


def _verdict(case: Survived | Counterexample) -> tuple[str, str]:
    if isinstance(case, Counterexample):
        return Outcome.FAIL, case.detail
    if case.gave_up:
        return "gave-up", ""
    notes = [check.detail for check in case.report.checks if not check.holds][:1]
    notes += ["it is infeasible, as the answer says"] * (
        not notes and case.answer.status is Status.INFEASIBLE
    )
    return case.report.verdict, "; ".join([*notes, *case.report.caveats.values()])


def table(rows: Sequence[Row]) -> list[str]:
    cells = [("file", "cost", "reference", "ratio", "verdict"), *map(_cells, rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [("  " + "  ".join(map(str.ljust, line, widths))).rstrip() for line in cells]


def _cells(row: Row) -> tuple[str, ...]:
    return (
        printable(row.file),
        "-" if row.cost is None else number(row.cost),
        "-" if row.reference is None else f"{number(row.reference)} ({row.against})",
        "-" if row.ratio is None else _rounded_up(row.ratio),
        printable(f"{row.verdict}: {row.detail}" if row.detail else row.verdict),
    )


def _rounded_up(ratio: Fraction) -> str:
    """So that no solution dearer than the optimum shows as 1.0000."""
    whole, part = divmod(abs(scaled := ceil(ratio * 10**4)), 10**4)
    return f"{'-' * (scaled < 0)}{whole}.{part:04}"
