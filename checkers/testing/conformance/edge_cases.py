"""The smallest and oddest instances, which every run tries first."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checkers.model import (
    ArborescenceInstance,
    Bound,
    CoverFunction,
    ExplicitLattice,
    Instance,
    IntersectionInstance,
    LatticeInstance,
    MatroidInstance,
    Member,
    SpanningTreeInstance,
    UniformMatroid,
)
from checkers.testing.strategies import Features
from checkers.testing.strategies.scope import Scope


class _Graph(NamedTuple):
    vertices: int
    edges: Sequence[tuple[int, int, int]]
    upper: int | None = None
    """The bound on vertex 0."""
    uniform: bool = False
    """Whether all other vertices have it too."""


class _Choice(NamedTuple):
    """Take `demand` of the elements."""

    costs: Sequence[int]
    demand: int
    upper: int | None = None
    bounded: int | None = None
    """The bound is on the first so many elements; by default, on all."""


_TRIANGLE = [(0, 1, 3), (0, 2, 2), (1, 2, 1)]
_STAR = [(0, 1, 30), (0, 2, 40), (0, 3, 32), (1, 2, 50), (1, 3, 62), (2, 3, 51)]
"""The distances of (0, 0), (30, 0), (0, 40) and (−32, 0)."""
_CROWDED = [*((0, v, 1) for v in range(1, 9)), *((v, v + 1, 2) for v in range(1, 8)), (0, 9, 3)]
"""Eight cheap spokes fill the widest allowance of an arborescence, before the dear bridge gets its turn."""
_FEASIBLE: dict[str, Sequence[_Graph | _Choice]] = {
    "empty-solution": [_Graph(1, []), _Choice([1, 2], 0, 0)],
    "no-bounds": [_Graph(3, _TRIANGLE), _Choice([3, 1, 2], 2)],
    "one-solution": [_Graph(2, [(0, 1, 1)], 1), _Choice([1], 1, 1)],
    "zero-costs": [_Graph(3, [(0, 1, 0), (0, 2, 0), (1, 2, 0)], 1), _Choice([0, 0, 0], 2, 2)],
    "forbidden-element": [_Choice([1, 9], 1, 0, bounded=1)],
    "dear-bridge": [_Graph(5, [(0, 1, 1), (0, 2, 2), (0, 3, 3), (1, 2, 4), (2, 3, 5), (0, 4, 6)], 2)],
    "crowded-hub": [_Graph(10, _CROWDED, 2)],
    "one-bound-for-all": [_Graph(2, [(0, 1, 1)], 1, uniform=True), _Graph(4, _STAR, 2, uniform=True)],
    "parallel-edges": [_Graph(2, [(0, 1, 2), (0, 1, 1), (0, 1, 3)], 1)],
    "loop": [_Graph(2, [(0, 1, 2), (1, 1, 1)], 1)],
}
_INFEASIBLE: dict[str, Sequence[_Graph | _Choice]] = {
    "disconnected": [_Graph(4, [(0, 1, 1), (2, 3, 2)], 1)],
    "bound-of-zero": [_Graph(3, _TRIANGLE, 0), _Choice([3, 1, 2], 2, 0)],
}


def edge_cases(scope: Scope) -> dict[str, list[Instance]]:
    """By name, those that meet the algorithm's hypotheses and use only the scope's features."""
    features = scope.features
    shapes = _FEASIBLE | _INFEASIBLE if features.infeasible else _FEASIBLE
    cases = {
        name: [
            instance
            for shape in shapes[name]
            for instance in (_graphs(shape, features) if isinstance(shape, _Graph) else _ground_sets(shape))
            if features.admits(instance) and scope.applies_to(instance)
        ]
        for name in shapes
    }
    return {name: instances for name, instances in cases.items() if instances}


def _graphs(graph: _Graph, features: Features) -> Iterator[Instance]:
    names = [vertex if features.integer_names else f"v{vertex}" for vertex in range(graph.vertices)]
    edges = [(names[tail], names[head], cost) for tail, head, cost in graph.edges]
    bounded = [] if graph.upper is None else names if graph.uniform else names[:1]
    bounds = [Bound(vertex=name, upper=graph.upper) for name in bounded]
    yield SpanningTreeInstance(names, edges, bounds)
    yield ArborescenceInstance(names, edges, names[0], bounds)


def _ground_sets(choice: _Choice) -> Iterator[Instance]:
    elements = range(len(choice.costs))
    bounds = [] if choice.upper is None else [Bound(elements=elements[: choice.bounded], upper=choice.upper)]
    cover = CoverFunction([elements], [choice.demand])
    lattice = ExplicitLattice([Member([], 0), Member(elements, choice.demand)])
    yield MatroidInstance(choice.costs, UniformMatroid(choice.demand), bounds)
    yield IntersectionInstance(choice.costs, (cover, cover), bounds)
    yield LatticeInstance(choice.costs, lattice, bounds)
