"""Arborescences with out-degree ⌈b / (1 − ε)⌉ + 4, at the LP's cost over ε."""

from fractions import Fraction
from math import ceil

from checkers.arguments import tokens
from checkers.arguments.base import Counts
from checkers.model import (
    DEFAULT_EPSILON,
    Instance,
    Parameters,
    simplest,
)
from checkers.model.guarantees import Guarantee, LoadRule
from checkers.runs.rounding import RoundingRun
from checkers.runs.rules import Rules
from checkers.theorems.common.hypotheses import (
    no_negative_costs,
    out_degree_bounds,
    problem,
)
from checkers.theorems.common.record import OUT_DEGREES, PRUNING, Cases, Theorem, always_has_a_step


def _rules(_: Instance, parameters: Parameters) -> Rules:
    epsilon = parameters.epsilon or DEFAULT_EPSILON
    high = 1 - epsilon
    return Rules(lambda b: ceil(b) + 4, "⌈b′⌉ + 4", take_from=high, take_free_from=epsilon, charge=high)


def _guarantee(instance: Instance, parameters: Parameters) -> Guarantee:
    epsilon = Fraction(parameters.epsilon or DEFAULT_EPSILON)
    load_rule = LoadRule(lambda b: ceil(b / (1 - epsilon)) + 4, f"⌈b / (1 − ε)⌉ + 4 (ε = {epsilon})")
    return load_rule.guarantee(instance, "arborescence-tradeoff", simplest(1 / epsilon))


THEOREM = Theorem(
    name="arborescence-tradeoff",
    defaults=Parameters(epsilon=DEFAULT_EPSILON),
    hypotheses=(problem("arborescence"), out_degree_bounds, no_negative_costs),
    guarantee=_guarantee,
    start=lambda instance, given: RoundingRun(instance, "arborescence-tradeoff", _rules(instance, given)),
    never_stuck=always_has_a_step,
    argument=Counts(_rules, lambda _: {"arc-tokens": tokens.tradeoff_tokens}),
    wording=lambda _: (
        "Take an arc at x ≥ 1 − ε, and charge 1 − ε to its tail. If that has no live bound, x ≥ ε will do.",
        "Drop a bound when left ≤ ⌈b′⌉ + 4.",
        PRUNING,
    ),
    cases=Cases({**OUT_DEGREES, "negative_costs": False}, slack=lambda *_: 4),
)
