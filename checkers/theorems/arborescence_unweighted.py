"""Arborescences with out-degree b + 2, at any cost."""

from checkers.arguments import tokens
from checkers.arguments.base import Counts
from checkers.model import Parameters
from checkers.model.guarantees import LoadRule
from checkers.runs.rounding import RoundingRun
from checkers.runs.rules import Rules
from checkers.theorems.common.hypotheses import out_degree_bounds, problem
from checkers.theorems.common.record import OUT_DEGREES, PRUNING, Cases, Theorem, always_has_a_step

_RULES = Rules(lambda b: b + 2, "b′ + 2", take_free_from=0)

THEOREM = Theorem(
    name="arborescence-unweighted",
    defaults=Parameters(),
    hypotheses=(problem("arborescence"), out_degree_bounds),
    guarantee=lambda instance, _: LoadRule.within(2).guarantee(instance, "arborescence-unweighted", None),
    start=lambda instance, _: RoundingRun(instance, "arborescence-unweighted", _RULES),
    never_stuck=always_has_a_step,
    argument=Counts(lambda *_: _RULES, lambda _: {"arc-tokens": tokens.unweighted_tokens}),
    wording=lambda _: (
        "Take an arc at x = 1, and charge 1 to its tail. If that has no live bound, any x will do.",
        "Drop a bound when left ≤ b′ + 2.",
        PRUNING,
    ),
    cases=Cases(OUT_DEGREES, {"all vertices"}, lambda *_: 2),
)
