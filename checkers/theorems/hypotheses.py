"""Whether an algorithm's theorem speaks about an instance."""

from collections.abc import Callable, Hashable, Sequence

from checkers.axioms import check_axioms, check_inclusion_order, check_laminar
from checkers.model import (
    ALGORITHMS,
    ArborescenceInstance,
    GraphInstance,
    HypothesisError,
    InputError,
    Instance,
    LatticeInstance,
)
from checkers.model.naming import bound_name, element_name
from checkers.model.report import Check, Outcome

Hypothesis = Callable[[Instance], Check | None]
"""Raises HypothesisError if it fails. One that may stay undecided returns its check."""


def require_hypotheses(instance: Instance, algorithm: str | None) -> list[Check]:
    """Require the axioms of the instance's problem, and the hypotheses of `algorithm` if one is named.

    Raises HypothesisError with a witness. Returns the checks that stayed undecided, as those of a user's
    oracle do, which can only be sampled.
    """
    return [check for check in hypothesis_checks(instance, algorithm) if not check.holds]


def hypothesis_checks(instance: Instance, algorithm: str | None, *, thorough: bool = False) -> list[Check]:
    """As `require_hypotheses`, but with the checks that passed. `thorough` is that of `check_axioms`."""
    axioms = [_require(check) for check in check_axioms(instance, thorough=thorough)]
    return axioms if algorithm is None else axioms + require_applicable(instance, algorithm)


def require_applicable(instance: Instance, algorithm: str) -> list[Check]:
    """Require what `algorithm` asks beyond the axioms: the problem, the kind of bounds, the sign of costs."""
    if algorithm not in ALGORITHMS:
        raise InputError(f"unknown algorithm {algorithm!r}; choose from {', '.join(ALGORITHMS)}")
    try:
        checks = [hypothesis(instance) for hypothesis in _HYPOTHESES[algorithm]]
    except HypothesisError as error:
        raise HypothesisError(f"{algorithm} does not apply: {error}", error.witness) from None
    return [check for check in checks if check is not None]


def applies(instance: Instance, algorithm: str) -> bool:
    """Whether nothing speaks against `algorithm`, the axioms aside."""
    try:
        require_applicable(instance, algorithm)
    except HypothesisError:
        return False
    return True


def _require(check: Check) -> Check:
    if check.status is Outcome.FAIL:
        raise HypothesisError(f"{check.name}: {check.detail}", check.witness)
    return check


def _problem(*problems: str) -> Hypothesis:
    def hypothesis(instance: Instance) -> None:
        if instance.problem not in problems:
            raise HypothesisError(
                f"the problem is {instance.problem}, but should be {' or '.join(problems)}",
                {"problem": instance.problem},
            )

    return hypothesis


def _only_upper_bounds(instance: Instance) -> None:
    for number, bound in enumerate(instance.bounds):
        if bound.lower is not None and bound.lower > 0:
            raise HypothesisError(
                f"{bound_name(instance, number)} has the lower side {bound.lower}, "
                "but only upper bounds are covered",
                {"bound": number, "lower": bound.lower},
            )


def _no_negative_costs(instance: Instance) -> None:
    for element, cost in enumerate(instance.costs):
        if cost < 0:
            raise HypothesisError(
                f"{element_name(instance, element)} costs {cost}, but a factor on the cost needs costs ≥ 0",
                {"element": element, "cost": cost},
            )


def _vertex_bounds(instance: Instance) -> None:
    for number, bound in enumerate(instance.bounds):
        if bound.shore is None or len(bound.shore) != 1:
            raise HypothesisError(
                f"{bound_name(instance, number)} should be on a single vertex", {"bound": number}
            )


def _out_degree_bounds(instance: Instance) -> None:
    assert isinstance(instance, ArborescenceInstance)
    try:
        _vertex_bounds(instance)
        _only_upper_bounds(instance)
    except HypothesisError as error:
        raise HypothesisError(
            f"{error}. For arborescences, rounding is known only for upper bounds on out-degrees: with one "
            "bound on another arc set, every solution may have to exceed a bound by nearly a factor of 2 "
            "(Theorem 4). `lp` and `exact` take any bounds",
            error.witness,
        ) from None


def _laminar_cuts(instance: Instance) -> Check:
    assert isinstance(instance, GraphInstance)
    shores: list[Sequence[Hashable]] = []
    for number, bound in enumerate(instance.bounds):
        if bound.shore is None:
            raise HypothesisError(
                f"{bound_name(instance, number)} lists elements, but should be on a vertex or a cut",
                {"bound": number},
            )
        shores.append(bound.shore)
    return _require(check_laminar(shores))


def _inclusion_order(instance: Instance) -> Check:
    assert isinstance(instance, LatticeInstance)
    return _require(check_inclusion_order(instance))


_TREES = _problem("spanning-tree")
_MATROIDS = _problem("spanning-tree", "matroid-basis")
_LATTICES = _problem("lattice")
_ARBORESCENCES = _problem("arborescence")

_HYPOTHESES: dict[str, tuple[Hypothesis, ...]] = {
    "singh-lau": (_TREES, _vertex_bounds),
    "laminar": (_TREES, _only_upper_bounds, _laminar_cuts),
    "additive": (_MATROIDS,),
    "randomized": (_MATROIDS, _only_upper_bounds, _no_negative_costs),
    "intersection": (_problem("polymatroid-intersection"), _only_upper_bounds, _no_negative_costs),
    "lattice": (_LATTICES,),
    "lattice-inclusion": (_LATTICES, _only_upper_bounds, _inclusion_order),
    "arborescence-half": (_ARBORESCENCES, _out_degree_bounds, _no_negative_costs),
    "arborescence-tradeoff": (_ARBORESCENCES, _out_degree_bounds, _no_negative_costs),
    "arborescence-unweighted": (_ARBORESCENCES, _out_degree_bounds),
    "exact": (),
}
