"""Holding a solution's cost to the LP value or to the integer optimum."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from checkers.claims.relaxation import Relaxation
from checkers.claims.tolerance import snap_number
from checkers.enumeration import FULL, SECOND_OPINION, cheapest_solution
from checkers.model import Instance, LimitReached, Rational, simplest
from checkers.model.guarantees import Guarantee
from checkers.model.naming import number
from checkers.model.report import Check, failed, passed, undecided, vacuous
from checkers.problems.bridge import exact
from checkers.problems.solutions import cost_of, value_of, violations
from checkers.problems.structures import structure_of

Against = Literal["lp", "optimum"]


class _Reference(NamedTuple):
    value: Rational
    name: str
    source: str = ""
    solution: Sequence[int] | None = None


def check_claimed_cost(
    instance: Instance, selected: Sequence[int], claimed: Rational, tolerance: Rational | None
) -> Check:
    cost, claimed = cost_of(instance, selected), exact(claimed)
    if snap_number(claimed, cost, tolerance or 0) != cost:
        return failed(
            "claimed-cost",
            f"the cost is given as {number(claimed)}, but is {number(cost)}",
            {"claimed": claimed, "cost": cost},
        )
    return passed(
        "claimed-cost",
        f"the cost is {number(cost)}, as given" + ("" if claimed == cost else " within the tolerance"),
    )


def check_cost(
    relaxation: Relaxation, selected: Sequence[int], guarantee: Guarantee, against: Against, searched: bool
) -> Check:
    """`cost`, for a `selected` that is a solution. `searched` says that a verified search proves it optimal.

    The witness has, on a pass too, the `cost`, its `limit`, and the `reference` that it is held `against`.
    """
    judge = _CostJudge(relaxation, selected, guarantee, "optimum" if guarantee.optimal else against)
    try:
        return judge.check(searched)
    except LimitReached as limit:
        return undecided(
            "cost", f"the cost is {number(judge.cost)}, but there is no verified LP value: {limit}"
        )


class _CostJudge:
    def __init__(
        self, relaxation: Relaxation, selected: Sequence[int], guarantee: Guarantee, against: Against
    ) -> None:
        self.instance = relaxation.instance
        self.relaxation = relaxation
        self.selected = selected
        self.guarantee = guarantee
        self.cost = cost_of(self.instance, selected)
        self.against = against
        self.witness: dict[str, object] = {
            "cost": self.cost,
            "limit": None,
            "reference": None,
            "against": against,
        }

    def check(self, searched: bool) -> Check:
        if self.guarantee.cost_factor is None:
            # A solution within all bounds is itself a point of the LP.
            if any(violations(self.instance, self.selected)) and self.relaxation.optimum is None:
                return self._no_lp_value()
            return vacuous(
                "cost",
                f"{number(self.cost)}; {self.guarantee.algorithm} promises nothing about it",
                self.witness,
            )
        return self._against_lp() if self.against == "lp" else self._against_optimum(searched)

    def _no_lp_value(self) -> Check:
        detail = "the relaxation has no point, so there is no LP value to hold the cost to"
        return failed("cost", f"{detail}, and the status should be infeasible", self.witness)

    def _against_lp(self, source: str = "") -> Check:
        x = self.relaxation.optimum
        if x is None:
            return self._no_lp_value()
        return self._compare(_Reference(value_of(self.instance, x), "LP", source))

    def _against_optimum(self, searched: bool) -> Check:
        by_search = _Reference(self.cost, "optimum", ", by the answer's search tree")
        known = self._compare(by_search) if searched else self._by_lp_bound()
        try:
            best = cheapest_solution(self.instance, limit=SECOND_OPINION if known else FULL)
        except LimitReached as limit:
            unknown = f"the cost is {number(self.cost)}, but the integer optimum could not be confirmed"
            return known or undecided("cost", f"{unknown}: {limit}")
        if best is not None:
            source = f"{by_search.source} and by enumeration" if searched else ", by enumeration"
            return self._compare(_Reference(cost_of(self.instance, best), "optimum", source, best))
        if self.relaxation.optimum is None:
            return self._no_lp_value()
        detail = f"{number(self.cost)}; no solution meets every bound, so there is no optimum"
        return vacuous("cost", detail, self.witness)

    def _by_lp_bound(self) -> Check | None:
        """The verdict against the optimum, if the LP value settles it."""
        try:
            check = self._against_lp("; the optimum was not computed, but is no less than LP")
        except LimitReached:
            return None
        return check if check.holds or self.relaxation.optimum is None else None

    def _compare(self, reference: _Reference) -> Check:
        factor = self.guarantee.cost_factor
        assert factor is not None
        limit = simplest(factor * reference.value)
        witness = {**self.witness, "limit": limit, "reference": reference.value}
        formula = reference.name if factor == 1 else f"{factor} · {reference.name}"
        allowed = f"{formula} = {number(limit)}{reference.source}"
        if self.cost > limit:
            if reference.solution is not None:
                witness["optimum"] = list(reference.solution)
            return failed(
                "cost", f"the cost is {number(self.cost)}, but should be at most {allowed}", witness
            )
        detail = f"{number(self.cost)} ≤ {allowed}"
        if structure_of(self.instance).may_cost_more(limit, self.selected):
            return passed("cost", detail, witness)
        return vacuous("cost", f"{detail}; no solution costs more", witness)
