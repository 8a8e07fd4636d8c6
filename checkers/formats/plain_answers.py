"""Answers that only list a solution: as elements, or as edges by their ends."""

import reprlib
from collections import Counter
from collections.abc import Hashable, Sequence, Set
from typing import Any, NamedTuple

from checkers.formats.documents.answers import answer_from_json
from checkers.formats.vertices import VertexNames
from checkers.model import Answer, GraphInstance, InputError, Instance, Rational, integer, located, rational
from checkers.model.fields import items, list_of


class GivenEdge(NamedTuple):
    tail: Hashable
    head: Hashable
    costs: Sequence[Rational]
    """Empty if no cost is given; two readings for a cost such as 1,250."""


def answer_from_python(given: Any, instance: Instance) -> Answer:
    """From a JSON answer as a dict, a NetworkX graph, or any collection of elements or of edges."""
    if isinstance(given, dict):
        return answer_from_json(given)
    if hasattr(given, "is_directed"):  # iterating a graph would give its vertices
        given = [(u, v, data["weight"]) if "weight" in data else (u, v) for u, v, data in given.edges.data()]
    elif isinstance(given, Set):  # calling an edge view leaves out the keys, which would pass for costs
        given = list(given() if callable(given) else given)
    entries = items(given)
    if isinstance(instance, GraphInstance) and any(isinstance(entry, tuple | list) for entry in entries):
        return answer_from_pairs(entries, instance)
    return Answer(selected=list_of(integer)(entries))


def answer_from_pairs(pairs: object, instance: GraphInstance) -> Answer:
    """From a list of [u, v] and [u, v, cost]."""
    names = VertexNames(instance.vertices)

    def vertex(name: object) -> Hashable:
        try:
            return name if not isinstance(name, bool) and name in instance.position else names.find(name)
        except TypeError:
            raise InputError(f"{reprlib.repr(name)} cannot name a vertex") from None

    def read(value: object) -> GivenEdge:
        edge = items(value)
        if len(edge) not in (2, 3):
            raise InputError(f"{reprlib.repr(value)} should be two vertices and perhaps a cost")
        return GivenEdge(vertex(edge[0]), vertex(edge[1]), [rational(cost) for cost in edge[2:]])

    given = [(f"entry {index}", edge) for index, edge in enumerate(list_of(read)(pairs))]
    return Answer(selected=elements_of(given, instance))


def elements_of(given: Sequence[tuple[str, GivenEdge]], instance: GraphInstance) -> list[int]:
    """The elements for edges, each given with its place.

    An edge that is listed more often than it exists is repeated, for the checker to reject.
    """

    def key(tail: int, head: int) -> tuple[int, int]:
        return (tail, head) if instance.directed or tail < head else (head, tail)

    wanted = [key(instance.position[edge.tail], instance.position[edge.head]) for _, edge in given]
    between: dict[tuple[int, int], list[int]] = {pair: [] for pair in wanted}
    for element, ends in enumerate(instance.ends):
        if (pair := key(*ends)) in between:
            between[pair].append(element)
    used: Counter[int] = Counter()
    selected = []
    for (place, edge), pair in zip(given, wanted, strict=True):
        with located(place):
            selected.append(min(_alike(edge, between[pair], instance), key=used.__getitem__))
        used[selected[-1]] += 1
    return selected


def _alike(edge: GivenEdge, elements: list[int], instance: GraphInstance) -> list[int]:
    """The elements that `edge` can mean, provided that no check could tell them apart."""
    what = f"arc {edge.tail}→{edge.head}" if instance.directed else f"edge {edge.tail}–{edge.head}"
    if not elements:
        raise InputError(f"the instance has no {what}")
    matching = [element for element in elements if not edge.costs or instance.costs[element] in edge.costs]
    if not matching:
        costs = " or ".join(dict.fromkeys(str(instance.costs[element]) for element in elements))
        raise InputError(
            f"the {what} costs {costs}, not {edge.costs[0]}; correct the costs, or leave them out"
        )
    doubt = f"the {what} could be any of the elements {reprlib.repr(matching)}"
    if len({instance.costs[element] for element in matching}) > 1:
        raise InputError(f"{doubt}; add its cost")
    for bound in instance.bounds if len(matching) > 1 else ():
        if 0 < len(set(matching).intersection(bound.elements or ())) < len(matching):
            raise InputError(doubt + ', which a bound tells apart; list elements, as {"selected": [...]}')
    return matching
