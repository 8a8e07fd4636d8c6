"""Instances that are one step simpler than a given one."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from checkers.model import ArborescenceInstance, Bound, GraphInstance, InputError, Instance, Rational
from checkers.testing.conformance.minors import Removal, moved, omitting

Simplification = Callable[[Instance], Iterator[Instance]]


def complexity(instance: Instance) -> tuple[int, int, int, str]:
    """Less is simpler. No instance has an endless chain of simpler ones."""
    vertices = len(instance.vertices) if isinstance(instance, GraphInstance) else 0
    text = repr(instance)
    return instance.size + vertices, len(instance.bounds), len(text), text


def _fewer_bounds(instance: Instance) -> Iterator[Instance]:
    yield replace(instance, bounds=())
    for position in range(len(instance.bounds)):
        yield replace(instance, bounds=omitting(instance.bounds, position))


def _fewer_vertices(instance: Instance) -> Iterator[Instance]:
    if isinstance(instance, GraphInstance):
        for vertex in instance.vertices:
            with suppress(InputError):  # it is the root, or the last vertex
                kept = [edge for edge, ends in enumerate(instance.edges) if vertex not in ends[:2]]
                yield _subgraph(instance, instance.bounds, kept, {vertex: None})


def _deletions(instance: Instance) -> Iterator[Instance]:
    for element in range(instance.size):
        if isinstance(instance, GraphInstance):
            yield _subgraph(instance, instance.bounds, omitting(range(instance.size), element), {})
        else:
            with suppress(InputError):
                yield Removal(instance.size, element, taken=False).instance(instance)


def _contractions(instance: Instance) -> Iterator[Instance]:
    for element in range(instance.size):
        with suppress(InputError):
            if isinstance(instance, GraphInstance):
                tail, head, _ = instance.edges[element]
                yield from _contracted(instance, element, tail, head)
                if not instance.directed:
                    yield from _contracted(instance, element, head, tail)
            else:
                yield Removal(instance.size, element, taken=True).instance(instance)


def _contracted(graph: GraphInstance, edge: int, keeper: Hashable, gone: Hashable) -> Iterator[Instance]:
    """Merge `gone` into `keeper`, whose bounds either inherit the room that `gone` had, or do not."""
    if keeper == gone:
        return
    bounds = [
        moved(bound, -(edge in elements))
        for bound, elements in zip(graph.bounds, graph.bound_elements, strict=True)
    ]
    kept = [
        other
        for other, (tail, head, _) in enumerate(graph.edges)
        if {tail, head} != {keeper, gone} and not (graph.directed and head == gone)
    ]
    uppers = (bound.upper for bound in bounds if bound.shore == (gone,) and bound.upper is not None)
    for room in (min(uppers, default=1), 0):
        widened = [moved(bound, room) if bound.shore == (keeper,) else bound for bound in bounds]
        yield _subgraph(graph, widened, kept, {gone: keeper})


def _subgraph(
    graph: GraphInstance, bounds: Sequence[Bound], kept: Sequence[int], heirs: Mapping[Hashable, Hashable]
) -> GraphInstance:
    """The graph on the `kept` edges. Each key of `heirs` vanishes, and leaves its edges to its value."""
    number = {edge: index for index, edge in enumerate(kept)}

    def restricted(bound: Bound) -> Bound:
        if bound.elements is not None:
            return replace(bound, elements=[number[edge] for edge in bound.elements if edge in number])
        if bound.cut is not None:
            return replace(bound, cut=[vertex for vertex in bound.cut if vertex not in heirs])
        return bound

    return replace(
        graph,
        vertices=[vertex for vertex in graph.vertices if vertex not in heirs],
        edges=[(heirs.get(u, u), heirs.get(v, v), cost) for u, v, cost in map(graph.edges.__getitem__, kept)],
        bounds=[
            restricted(bound) for bound in bounds if bound.shore is None or set(bound.shore) - set(heirs)
        ],
    )


def _simpler_bounds(instance: Instance) -> Iterator[Instance]:
    for position, bound in enumerate(instance.bounds):
        for simpler in _variants(bound):
            bounds = [*instance.bounds[:position], simpler, *instance.bounds[position + 1 :]]
            yield replace(instance, bounds=bounds)


def _variants(bound: Bound) -> Iterator[Bound]:
    if bound.lower is not None and bound.upper is not None:
        yield replace(bound, lower=None)
        yield replace(bound, upper=None)
    if bound.elements is not None:
        yield replace(bound, elements=sorted(bound.elements))
        for position in range(len(bound.elements)):
            yield replace(bound, elements=omitting(bound.elements, position))


def _simpler_cost_scales(instance: Instance) -> Iterator[Instance]:
    costs = instance.costs
    levels = sorted(set(costs))
    for start in (0, 1):
        yield _with_costs(instance, [start + levels.index(cost) for cost in costs])
    yield _with_costs(instance, [cost - levels[0] for cost in costs])
    yield _with_costs(instance, [int(Fraction(cost, 1000)) for cost in costs])


def _equal_costs(instance: Instance) -> Iterator[Instance]:
    for cost in (0, 1):
        yield _with_costs(instance, [cost] * instance.size)


def _simpler_costs(instance: Instance) -> Iterator[Instance]:
    costs = instance.costs
    for element, cost in enumerate(costs):
        power_of_ten = 10 ** (len(str(abs(int(cost)))) - 1)
        for simpler in (
            0,
            1,
            max(cost, -1),
            int(cost),
            power_of_ten,
            *([cost // 2] if 0 < cost < 100 else []),
        ):
            yield _with_costs(instance, [*costs[:element], simpler, *costs[element + 1 :]])


def _with_costs(instance: Instance, costs: Sequence[Rational]) -> Instance:
    if isinstance(instance, GraphInstance):
        edges = [(tail, head, cost) for (tail, head, _), cost in zip(instance.edges, costs, strict=True)]
        return replace(instance, edges=edges)
    return replace(instance, costs=costs)


def _plain_names(instance: Instance) -> Iterator[Instance]:
    if not isinstance(instance, GraphInstance):
        return
    name = instance.position
    vertices = range(len(instance.vertices))
    edges = [(name[tail], name[head], cost) for tail, head, cost in instance.edges]
    bounds = [
        replace(
            bound,
            vertex=name.get(bound.vertex),
            cut=None if bound.cut is None else sorted(name[vertex] for vertex in bound.cut),
        )
        for bound in instance.bounds
    ]
    if isinstance(instance, ArborescenceInstance):
        yield ArborescenceInstance(vertices, edges, name[instance.root], bounds)
    else:
        yield replace(instance, vertices=vertices, edges=edges, bounds=bounds)


SIMPLIFICATIONS: tuple[Simplification, ...] = (
    _plain_names,
    _simpler_cost_scales,
    _fewer_vertices,
    _deletions,
    _fewer_bounds,
    _contractions,
    _simpler_bounds,
)
"""Those that gain most for each run of the implementation come first."""

LAST_SIMPLIFICATIONS: tuple[Simplification, ...] = (_equal_costs, _simpler_costs)
"""These make ties. A failure then hangs on how the program breaks them, and few further steps keep it."""
