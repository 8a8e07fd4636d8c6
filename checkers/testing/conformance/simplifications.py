"""Instances that are one step simpler than a given one."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import TypeVar

from checkers.model import ArborescenceInstance, Bound, GraphInstance, Instance, Rational
from checkers.testing.conformance.minors import GroundSetInstance, Removal, moved, omitting
from checkers.testing.strategies import Features

T = TypeVar("T")
Complexity = tuple[int, int, int, str]
Candidate = Callable[[], Instance]
"""It is built only if it is tried, and raises InputError if that gives no instance."""
Simplification = Callable[[Instance], Iterator[Candidate]]


def complexity(instance: Instance) -> Complexity:
    """Less is simpler. No instance has an endless chain of simpler ones."""
    vertices = len(instance.vertices) if isinstance(instance, GraphInstance) else 0
    text = repr(instance)
    return instance.size + vertices, len(instance.bounds), len(text), text


def _chunks(items: Sequence[T]) -> Iterator[Sequence[T]]:
    """Halves, then quarters, and so on down to single items.

    >>> list(_chunks("abc"))
    ['ab', 'c', 'a', 'b', 'c']
    """
    length = len(items)
    while length:
        length = (length + 1) // 2
        yield from (items[start : start + length] for start in range(0, len(items), length))
        length *= length > 1


def _fewer_bounds(instance: Instance) -> Iterator[Candidate]:
    def without(gone: Sequence[int]) -> Instance:
        return replace(instance, bounds=[b for place, b in enumerate(instance.bounds) if place not in gone])

    places = range(len(instance.bounds))
    return (partial(without, gone) for gone in (places, *_chunks(places)))


def _fewer_vertices(instance: Instance) -> Iterator[Candidate]:
    def without(graph: GraphInstance, gone: Mapping[Hashable, None]) -> Instance:
        kept = [edge for edge, (u, v, _) in enumerate(graph.edges) if u not in gone and v not in gone]
        return _subgraph(graph, graph.bounds, kept, gone)

    if isinstance(instance, GraphInstance):
        for gone in _chunks([v for v in instance.vertices if v != getattr(instance, "root", None)]):
            yield partial(without, instance, dict.fromkeys(gone))


def _deletions(instance: Instance) -> Iterator[Candidate]:
    """The dearest first: a solution is least likely to need them."""

    def without(gone: Sequence[int]) -> Instance:
        if isinstance(instance, GraphInstance):
            return _subgraph(instance, instance.bounds, sorted(set(range(instance.size)) - set(gone)), {})
        return _removed(instance, gone, taken=False)

    return (partial(without, gone) for gone in _chunks(_by_cost(instance)[::-1]))


def _contractions(instance: Instance) -> Iterator[Candidate]:
    if not isinstance(instance, GraphInstance):
        yield from (partial(_removed, instance, gone, taken=True) for gone in _chunks(_by_cost(instance)))
        return
    for edge in _by_cost(instance):
        tail, head, _ = instance.edges[edge]
        for keeper, gone in [(tail, head), (head, tail)][: (tail != head) * (2 - instance.directed)]:
            for manner in ("inherit", "charge", "keep"):
                yield partial(_contracted, instance, edge, keeper, gone, manner)


def _by_cost(instance: Instance) -> list[int]:
    return sorted(range(instance.size), key=instance.costs.__getitem__)


def _removed(instance: GroundSetInstance, gone: Sequence[int], *, taken: bool) -> Instance:
    for element in sorted(gone, reverse=True):
        instance = Removal(instance.size, element, taken).instance(instance)
    return instance


def _contracted(graph: GraphInstance, edge: int, keeper: Hashable, gone: Hashable, manner: str) -> Instance:
    """Merge `gone` into `keeper`, whose bounds are charged for the edge, and may inherit the room of `gone`.

    Or keep the shape: then no bound changes, and only the cheapest of parallel edges stays.
    """
    kept = [
        other
        for other, (tail, head, _) in enumerate(graph.edges)
        if {tail, head} != {keeper, gone} and not (graph.directed and head == gone)
    ]
    if manner == "keep":
        cheapest: dict[Hashable, int] = {}
        for other in sorted(kept, key=graph.costs.__getitem__):
            ends = tuple(keeper if end == gone else end for end in graph.edges[other][:2])
            cheapest.setdefault(ends if graph.directed else frozenset(ends), other)
        return _subgraph(graph, graph.bounds, sorted(cheapest.values()), {gone: keeper})
    bounds = [
        moved(bound, -(edge in elements))
        for bound, elements in zip(graph.bounds, graph.bound_elements, strict=True)
    ]
    uppers = (bound.upper for bound in bounds if bound.shore == (gone,) and bound.upper is not None)
    room = min(uppers, default=1) if manner == "inherit" else 0
    widened = [moved(bound, room) if bound.shore == (keeper,) else bound for bound in bounds]
    return _subgraph(graph, widened, kept, {gone: keeper})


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


def _tighter_bounds(instance: Instance) -> Iterator[Candidate]:
    yield partial(replace, instance, bounds=[moved(bound, -1) for bound in instance.bounds])


def _simpler_bounds(instance: Instance) -> Iterator[Candidate]:
    for position, bound in enumerate(instance.bounds):
        for simpler in _variants(bound):
            bounds = [*instance.bounds[:position], simpler, *instance.bounds[position + 1 :]]
            yield partial(replace, instance, bounds=bounds)


def _variants(bound: Bound) -> Iterator[Bound]:
    if bound.lower is not None and bound.upper is not None:
        yield replace(bound, lower=None)
        yield replace(bound, upper=None)
    if bound.elements is not None:
        yield replace(bound, elements=sorted(bound.elements))
        for position in range(len(bound.elements)):
            yield replace(bound, elements=omitting(bound.elements, position))


def _simpler_cost_scales(instance: Instance) -> Iterator[Candidate]:
    costs = instance.costs
    levels = {cost: level for level, cost in enumerate(sorted(set(costs)))}
    for start in (0, 1):
        yield _with_costs(instance, [start + levels[cost] for cost in costs])
    least = min(costs, default=0)
    for start in (0, 1):
        yield _with_costs(instance, [start + cost - least for cost in costs])
    yield _with_costs(instance, [int(Fraction(cost, 1000)) for cost in costs])


def _equal_costs(instance: Instance) -> Iterator[Candidate]:
    for cost in (0, 1):
        yield _with_costs(instance, [cost] * instance.size)


def _simpler_costs(instance: Instance) -> Iterator[Candidate]:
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


def _with_costs(instance: Instance, costs: Sequence[Rational]) -> Candidate:
    if isinstance(instance, GraphInstance):
        edges = [(tail, head, cost) for (tail, head, _), cost in zip(instance.edges, costs, strict=True)]
        return partial(replace, instance, edges=edges)
    return partial(replace, instance, costs=costs)


def _plain_names(instance: Instance) -> Iterator[Candidate]:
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
        yield partial(ArborescenceInstance, vertices, edges, name[instance.root], bounds)
    else:
        yield partial(replace, instance, vertices=vertices, edges=edges, bounds=bounds)


def stages(features: Features) -> Iterator[Sequence[Simplification]]:
    """What to try, and what to try then. Those that gain most for each run of the program come first."""
    if features.graphs == {"euclidean"}:  # any other change would leave costs that no points have
        yield _plain_names, _fewer_vertices, _fewer_bounds, _tighter_bounds, _simpler_bounds
        return
    first: list[Simplification] = [_plain_names, _simpler_cost_scales, _fewer_vertices]
    first += [_deletions, _fewer_bounds, _contractions] if "sparse" in features.graphs else [_fewer_bounds]
    first += [_simpler_bounds if "mixed" in features.bound_shapes else _tighter_bounds]
    yield first
    # These make ties. A failure then hangs on how the program breaks them, and few further steps keep it.
    yield _equal_costs, _simpler_costs, *first
