"""How much a run has really tested."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction

from checkers.model import Farkas, LPSolution, Status
from checkers.model.report import Outcome
from checkers.testing.conformance.cases import Survived


@dataclass(frozen=True, kw_only=True)
class Statistics:
    """Counts of cases, up to and including the first failure. Runs made while shrinking do not count."""

    cases: int = 0
    fractional: int = 0
    """The instance's LP has a fractional optimal vertex."""
    infeasible: int = 0
    """The instance's LP has no point."""
    solutions: int = 0
    rounded: int = 0
    """The instance is fractional, and the answer has a solution."""
    lp_points: int = 0
    traces: int = 0
    stuck: int = 0
    unrounded: int = 0
    """The answer has an LP point and says "solved", but has no solution."""
    undecided: int = 0
    checks: Counter[Outcome] = field(default_factory=Counter)
    vacuous_loads: int = 0
    """No solution could have missed the guarantee on loads."""
    exceeded_loads: int = 0
    """The solution misses some bound, within the guarantee."""
    tight_loads: int = 0
    """It misses some bound by all that the guarantee allows."""
    tight_costs: int = 0
    """It costs just what the guarantee allows."""
    load_share: Fraction = Fraction(0)
    """The largest part of a bound's allowance that any solution used."""
    cost_share: Fraction | None = None
    """The largest ratio of a cost to the most that is allowed, where that is positive."""

    @classmethod
    def of(cls, relaxation: LPSolution | Farkas, case: Survived | None) -> "Statistics":
        """The statistics of one case; None is a failure."""
        feasible = isinstance(relaxation, LPSolution)
        fractional = isinstance(relaxation, LPSolution) and any(x % 1 for x in relaxation.x.values())
        instance = cls(cases=1, fractional=int(fractional), infeasible=int(not feasible))
        return instance if case is None else instance + _of_answer(case, fractional) + _of_guarantee(case)

    def __add__(self, other: "Statistics") -> "Statistics":
        sums = {
            name: value + getattr(other, name) for name, value in vars(self).items() if "share" not in name
        }
        cost_shares = [share for share in (self.cost_share, other.cost_share) if share is not None]
        return Statistics(
            **sums,
            load_share=max(self.load_share, other.load_share),
            cost_share=max(cost_shares, default=None),
        )


def _of_answer(case: Survived, fractional: bool) -> Statistics:
    answer = case.answer
    solved = answer.status is Status.SOLVED
    has_solution = any(check.name == "solution" and check.holds for check in case.report.checks)
    return Statistics(
        solutions=int(has_solution),
        rounded=int(has_solution and fractional),
        lp_points=int(answer.lp is not None),
        traces=int(bool(answer.trace)),
        stuck=int(answer.status is Status.STUCK),
        unrounded=int(solved and answer.lp is not None and not has_solution),
        undecided=int(case.report.verdict is Outcome.UNDECIDED),
        checks=Counter(check.status for check in case.report.checks),
    )


def _of_guarantee(case: Survived) -> Statistics:
    total = Statistics()
    for check in case.report.checks:
        if not (check.holds and isinstance(used := check.witness, dict)):
            continue
        if check.name == "load":
            total += Statistics(
                vacuous_loads=int(check.status is Outcome.VACUOUS),
                exceeded_loads=int(used["violation"] > 0),
                tight_loads=int(bool(used["tight"])),
                load_share=Fraction(used["violation"], used["allowance"] or 1),
            )
        elif check.name == "cost" and (limit := used["limit"]) is not None:
            share = Fraction(used["cost"], limit) if limit > 0 else None
            total += Statistics(tight_costs=int(used["cost"] == limit), cost_share=share)
    return total
