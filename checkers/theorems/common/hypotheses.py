"""What a theorem may ask of an instance."""

from collections.abc import Callable, Hashable, Sequence

from checkers.axioms import check_inclusion_order, check_laminar
from checkers.model import (
    ArborescenceInstance,
    GraphInstance,
    HypothesisError,
    Instance,
    LatticeInstance,
)
from checkers.model.naming import bound_name, element_name
from checkers.model.report import Check, Outcome

Hypothesis = Callable[[Instance], Check | None]
"""Raises HypothesisError if it fails. One that may stay undecided returns its check."""


def require(check: Check) -> Check:
    if check.status is Outcome.FAIL:
        raise HypothesisError(f"{check.name}: {check.detail}", check.witness)
    return check


def problem(*problems: str) -> Hypothesis:
    def hypothesis(instance: Instance) -> None:
        if instance.problem not in problems:
            raise HypothesisError(
                f"the problem is {instance.problem}, but should be {' or '.join(problems)}",
                {"problem": instance.problem},
            )

    return hypothesis


def only_upper_bounds(instance: Instance) -> None:
    for number, bound in enumerate(instance.bounds):
        if bound.lower is not None and bound.lower > 0:
            raise HypothesisError(
                f"{bound_name(instance, number)} has the lower side {bound.lower}, "
                "but only upper bounds are covered",
                {"bound": number, "lower": bound.lower},
            )


def no_negative_costs(instance: Instance) -> None:
    for element, cost in enumerate(instance.costs):
        if cost < 0:
            raise HypothesisError(
                f"{element_name(instance, element)} costs {cost}, but a factor on the cost needs costs ≥ 0",
                {"element": element, "cost": cost},
            )


def vertex_bounds(instance: Instance) -> None:
    for number, bound in enumerate(instance.bounds):
        if bound.shore is None or len(bound.shore) != 1:
            raise HypothesisError(
                f"{bound_name(instance, number)} should be on a single vertex", {"bound": number}
            )


def out_degree_bounds(instance: Instance) -> None:
    assert isinstance(instance, ArborescenceInstance)
    try:
        vertex_bounds(instance)
        only_upper_bounds(instance)
    except HypothesisError as error:
        raise HypothesisError(
            f"{error}. For arborescences, rounding is known only for upper bounds on out-degrees: with one "
            "bound on another arc set, every solution may have to exceed a bound by nearly a factor of 2 "
            "(Theorem 4). `lp` and `exact` take any bounds",
            error.witness,
        ) from None


def laminar_cuts(instance: Instance) -> Check:
    assert isinstance(instance, GraphInstance)
    shores: list[Sequence[Hashable]] = []
    for number, bound in enumerate(instance.bounds):
        if bound.shore is None:
            raise HypothesisError(
                f"{bound_name(instance, number)} lists elements, but should be on a vertex or a cut",
                {"bound": number},
            )
        shores.append(bound.shore)
    return require(check_laminar(shores))


def inclusion_order(instance: Instance) -> Check:
    assert isinstance(instance, LatticeInstance)
    return require(check_inclusion_order(instance))
