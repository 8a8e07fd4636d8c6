"""Public strategies for whole instances."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from hypothesis import strategies as st

from checkers.model import Instance
from checkers.testing.strategies.choices import Choices
from checkers.testing.strategies.families import DEFAULT_FEATURES
from checkers.testing.strategies.features import Features
from checkers.testing.strategies.graph_instances import draw_graph_instance
from checkers.testing.strategies.scope import Scope
from checkers.testing.strategies.set_instances import (
    draw_intersection_instance,
    draw_lattice_instance,
    draw_matroid_instance,
)

_PROBLEMS: dict[str, Callable[[Choices, Scope], Instance]] = {
    "spanning-tree": partial(draw_graph_instance, directed=False),
    "matroid-basis": draw_matroid_instance,
    "arborescence": partial(draw_graph_instance, directed=True),
    "polymatroid-intersection": draw_intersection_instance,
    "lattice": draw_lattice_instance,
}


def instances_for(algorithm: str, features: Features = DEFAULT_FEATURES) -> st.SearchStrategy[Instance]:
    """Instances on which the hypotheses of `algorithm` hold; with `"lp"`, instances of every problem.

    Most are built around a fractional vertex, with bounds and costs that make it the optimum.
    No LP is solved. Raises InputError for an unknown algorithm, or if `features` leave it nothing.
    """
    scope = Scope.of(algorithm, features)
    return st.randoms(use_true_random=False).map(lambda random: draw_instance(Choices(random), scope))


def instances_of(problem: str, features: Features = DEFAULT_FEATURES) -> st.SearchStrategy[Instance]:
    """Instances of one problem, such as `"spanning-tree"`, with bounds and costs of every kind."""
    return instances_for("lp", replace(features, problems=[problem]))


def draw_problem(draw: Choices, scope: Scope) -> str:
    """Of large instances, half are trees: that is what most programs solve."""
    problems = [name for name in _PROBLEMS if name in scope.features.problems]
    return draw.weighted({name: 4 if scope.is_large and name == "spanning-tree" else 1 for name in problems})


def draw_instance(draw: Choices, scope: Scope, problem: str | None = None) -> Instance:
    problem = problem or draw_problem(draw, scope)
    two_sided = scope.features.lower_bounds and draw.sometimes(50)
    return _PROBLEMS[problem](draw, replace(scope, two_sided=two_sided))
