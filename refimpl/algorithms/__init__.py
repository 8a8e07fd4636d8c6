"""The algorithms, by name."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from checkers.model import Answer, InputError, Instance, MatroidInstance, Parameters, SpanningTreeInstance
from refimpl.algorithms.additive import BothBounds, UpperBounds, additive
from refimpl.algorithms.arborescences import Half, Tradeoff, Unweighted
from refimpl.algorithms.exact import solve_exactly
from refimpl.algorithms.intersection import Intersection
from refimpl.algorithms.laminar import Laminar
from refimpl.algorithms.randomized import round_randomly
from refimpl.algorithms.rounding import Rules, round_iteratively
from refimpl.algorithms.singh_lau import SinghLau

RULES: Mapping[str, Callable[[Instance, Parameters], Rules]] = {
    "singh-lau": SinghLau,
    "laminar": Laminar,
    "additive": additive,
    "intersection": Intersection,
    "lattice": BothBounds,
    "lattice-inclusion": UpperBounds,
    "arborescence-half": Half,
    "arborescence-tradeoff": Tradeoff,
    "arborescence-unweighted": Unweighted,
}
_DEFAULTS = Parameters()


def solve(
    instance: Instance, algorithm: str, parameters: Parameters = _DEFAULTS, time_limit: float | None = None
) -> Answer:
    """Run an algorithm, and return its answer with certificates and trace. `time_limit` is for `exact`.

    This neither tests the algorithm's hypotheses nor checks the answer; `crossbound.solve` does both.
    """
    if algorithm in RULES:
        answer = round_iteratively(RULES[algorithm](instance, parameters))
    elif algorithm == "randomized" and isinstance(instance, SpanningTreeInstance | MatroidInstance):
        answer = round_randomly(instance, parameters)
    elif algorithm == "exact":
        answer = solve_exactly(instance, time_limit)
    else:
        raise InputError(f"there is no algorithm {algorithm!r} for {instance.problem}")
    return replace(answer, algorithm=algorithm, parameters=parameters)
