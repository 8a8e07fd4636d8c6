"""What each algorithm promises, from the instance and the theorem alone."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil
from typing import NamedTuple

from checkers.model import (
    DEFAULT_EPSILON,
    PAPER_ALPHA,
    ArborescenceInstance,
    HypothesisError,
    Instance,
    IntersectionInstance,
    LatticeInstance,
    MatroidInstance,
    Parameters,
    Rational,
    SpanningTreeInstance,
    simplest,
)
from checkers.problems.ranks import rank_function
from checkers.support.logarithms import ceil_ln, floor_ln
from checkers.theorems.hypotheses import applies, require_applicable


class LoadRange(NamedTuple):
    """The least and the most elements that a solution may take of one bound; None is no limit."""

    least: int | None
    most: int | None


@dataclass(frozen=True)
class Guarantee:
    """A solution costs at most `cost_factor` times the LP value, and meets each bound's range in `allowed`.

    A `cost_factor` of None promises nothing. For `exact`, the factor is on the integer optimum.
    """

    algorithm: str
    cost_factor: Rational | None
    allowed: Sequence[LoadRange]
    statement: str


def guarantee(instance: Instance, algorithm: str, parameters: Parameters | None = None) -> Guarantee:
    """The promise of `algorithm` on an instance that meets its hypotheses."""
    promise = _promise(instance, algorithm, parameters or Parameters())
    return _on_bounds(instance, algorithm, promise)


def laminar_guarantee(instance: Instance, alphas: Sequence[int]) -> Guarantee:
    """What Lemma 3 proves of a `laminar` run whose rounds used these values of α."""
    slack = 4 * sum(alphas)
    return _on_bounds(instance, "laminar", _Promise(1, lambda b: b + slack, f"b + 4Σα = b + {slack}"))


def strongest_algorithm(instance: Instance) -> str:
    """The polynomial algorithm with the strongest guarantee; HypothesisError if none applies."""
    match instance:
        case SpanningTreeInstance():
            if applies(instance, "singh-lau"):
                return "singh-lau"
            laminar_is_nearer = 4 * PAPER_ALPHA * most_rounds(len(instance.bounds)) < instance.frequency - 1
            return "laminar" if laminar_is_nearer and applies(instance, "laminar") else "additive"
        case MatroidInstance():
            return "additive"
        case LatticeInstance():
            return "lattice-inclusion" if applies(instance, "lattice-inclusion") else "lattice"
        case ArborescenceInstance():
            weighted = len(set(instance.costs)) > 1 and min(instance.costs) >= 0
            algorithm = "arborescence-half" if weighted else "arborescence-unweighted"
            require_applicable(instance, algorithm)
            return algorithm
        case IntersectionInstance():
            try:
                require_applicable(instance, "intersection")
            except HypothesisError as error:
                advice = (
                    "`lp` and `exact` take this instance, and `lattice` takes it as an intersection lattice"
                )
                raise HypothesisError(f"{error}. {advice}", error.witness) from None
            return "intersection"


def most_rounds(nodes: int) -> int:
    """T of Lemma 2: how many rounds a family of this size permits, as each removes at least an eighth."""
    rounds = 0
    while nodes:
        nodes = 7 * nodes // 8
        rounds += 1
    return rounds


def largest_alpha(parameters: Parameters) -> int:
    """The α that no round of a `laminar` run may exceed."""
    return parameters.alpha if isinstance(parameters.alpha, int) else PAPER_ALPHA


def sampling_rate(instance: Instance) -> int:
    """ρ of Theorem 2: 2⌈ln k⌉ at rank k, but at least 2, or rank 1 would sample nothing."""
    if isinstance(instance, MatroidInstance):
        rank = rank_function(instance.matroid, instance.size)(range(instance.size))
    else:
        assert isinstance(instance, SpanningTreeInstance)
        rank = len(instance.vertices) - 1
    return 2 * ceil_ln(max(rank, 2))


class _Promise(NamedTuple):
    cost_factor: Rational | None
    most: Callable[[int], int]
    formula: str
    below: int = 0
    """How far under a lower bound the load may stay."""


def _promise(instance: Instance, algorithm: str, parameters: Parameters) -> _Promise:
    match algorithm:
        case "singh-lau":
            return _within(1)
        case "laminar":
            alpha, rounds = largest_alpha(parameters), most_rounds(len(instance.bounds))
            return _within(4 * alpha * rounds, f" (4αT, α = {alpha}, T ≤ {rounds})")
        case "additive" | "lattice" | "lattice-inclusion":
            delta = instance.frequency
            if algorithm == "lattice" or instance.has_lower_bounds:
                return _within(2 * delta - 1, f" (2Δ − 1, Δ = {delta})")
            return _within(delta - 1, f" (Δ − 1, Δ = {delta})")
        case "randomized":
            rho, extra = sampling_rate(instance), floor_ln(max(len(instance.bounds), 1) ** 2)
            formula = f"{2 * rho}b{_plus(extra)} (2ρb + 2 ln m, ρ = {rho})"
            return _Promise(4 * rho, lambda b: 2 * rho * b + extra, formula)
        case "intersection":
            extra = instance.frequency - 1
            return _Promise(2, lambda b: 2 * b + extra, f"2b{_plus(extra)} (2b + Δ − 1, Δ = {extra + 1})")
        case "arborescence-half":
            return _Promise(2, lambda b: 2 * b + 2, "2b + 2")
        case "arborescence-tradeoff":
            epsilon = Fraction(parameters.epsilon or DEFAULT_EPSILON)
            formula = f"⌈b / (1 − ε)⌉ + 4 (ε = {epsilon})"
            return _Promise(simplest(1 / epsilon), lambda b: ceil(b / (1 - epsilon)) + 4, formula)
        case "arborescence-unweighted":
            return _Promise(None, lambda b: b + 2, "b + 2")
        case _:
            require_applicable(instance, algorithm)
            return _within(0)


def _within(slack: int, origin: str = "") -> _Promise:
    return _Promise(1, lambda b: b + slack, f"b{_plus(slack)}{origin}", below=slack)


def _plus(term: int) -> str:
    return f" + {term}" if term else ""


def _on_bounds(instance: Instance, algorithm: str, promise: _Promise) -> Guarantee:
    allowed = tuple(
        LoadRange(
            None if bound.lower is None else bound.lower - promise.below,
            None if bound.upper is None else promise.most(bound.upper),
        )
        for bound in instance.bounds
    )
    if promise.cost_factor is None:
        cost = "any cost"
    elif algorithm == "exact":
        cost = "cost = the integer optimum"
    else:
        cost = "cost ≤ LP" if promise.cost_factor == 1 else f"cost ≤ {promise.cost_factor} · LP"
    least = f"a − {promise.below} ≤ " if promise.below else "a ≤ "
    load = f"{least if instance.has_lower_bounds else ''}load ≤ {promise.formula}"
    return Guarantee(algorithm, promise.cost_factor, allowed, f"{cost}, {load}")
