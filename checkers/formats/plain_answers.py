"""Answers that only list a solution: as elements, or as edges by their ends."""

import reprlib
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence, Set
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from checkers.formats.documents.answers import answer_from_json
from checkers.formats.options import ANSWER_FORMATS, INPUT_FORMATS, format_name
from checkers.formats.vertices import VertexNames
from checkers.model import Answer, GraphInstance, InputError, Instance, Rational, integer, located, rational
from checkers.model.fields import items, list_of
from checkers.model.report import Report
from checkers.model.rounded import decimal, is_near, tolerance_advice

SEQUENCES = ("parents", "indicator", "tour")
"""The formats in which an answer is one flat list."""


class GivenEdge(NamedTuple):
    place: str
    tail: Hashable
    head: Hashable
    costs: Sequence[Rational] = ()
    """Empty if no cost is given; two readings for a cost such as 1,250."""
    key: int | None = None
    """Which of several parallel edges it is, from 0."""


@dataclass(frozen=True)
class Terms:
    """What an answer is read against."""

    instance: Instance | None
    answer_format: str | None = None
    tolerance: Rational = 0

    @classmethod
    def given(cls, instance: Instance | None, answer_format: str | None, tolerance: object) -> "Terms":
        if answer_format is not None:
            answer_format = format_name("answer format", answer_format, (*ANSWER_FORMATS, *INPUT_FORMATS))
        with located("tolerance"):
            if (margin := 0 if tolerance is None else rational(tolerance)) < 0:
                raise InputError(f"{margin} is negative")
        return cls(instance, answer_format, margin)

    @property
    def graph(self) -> GraphInstance:
        if not isinstance(self.instance, GraphInstance):
            raise InputError("this is not a JSON answer, and only a graph's answer can be a list of edges")
        return self.instance


def answer_from_python(
    given: Any, instance: Instance, answer_format: str | None = None, tolerance: object = None
) -> Answer:
    """From a JSON answer as a dict, a NetworkX graph, or any collection or array of elements or of edges."""
    terms = Terms.given(instance, answer_format, tolerance)
    if hasattr(given, "is_directed"):  # iterating a graph would give its vertices
        given = given.edges(data=True)
    elif hasattr(given, "itertuples"):  # and a data frame, its columns
        given = given.itertuples(index=False)
    elif isinstance(given, Set):  # calling an edge view leaves out the keys, which would pass for costs
        given = list(given() if callable(given) else given)
    elif getattr(getattr(given, "dtype", None), "kind", None) == "b" and given.ndim == 1:
        terms = replace(terms, answer_format=terms.answer_format or "indicator")
    return answer_from_document(given if isinstance(given, dict) else items(given), terms, has_keys=True)


def answer_from_document(document: Any, terms: Terms, has_keys: bool = False) -> Answer:
    """From parsed JSON, or the like in Python: a whole answer, or only what stands under `selected`."""
    if not isinstance(document, dict):
        return Answer(selected=_selected(document, terms, has_keys))
    key = next((key for key in ("selected", "edges") if document.get(key) is not None), None)
    if key is None and terms.answer_format == "parents" and "status" not in document:
        return Answer(selected=_selected(document, terms, has_keys))
    if key is None or "problem" in document:
        with _hinted(document, terms):
            return answer_from_json(document)
    with located(key):
        selected = _selected(document[key], terms, has_keys)
    rest = {name: value for name, value in document.items() if name != key}
    return answer_from_json({**rest, "selected": selected})


def _selected(given: Any, terms: Terms, has_keys: bool) -> Sequence[int]:
    if terms.answer_format in SEQUENCES:
        from checkers.formats.answers.sequences import decode

        return decode(given, terms)
    entries = items(given)
    if isinstance(terms.instance, GraphInstance) and any(map(_is_sequence, entries)):
        return elements_of(_listed_edges(entries, terms, has_keys), terms)
    if terms.answer_format == "arcs" and entries:
        raise InputError("--answer-format arcs is for a list of edges, but this is a list of elements")
    with _hinted(entries, terms):
        return list_of(integer)(entries)


@contextmanager
def _hinted(given: Any, terms: Terms) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        from checkers.formats.answers.sequences import hint

        raise InputError(f"{error}{hint(given, terms)}") from None


def _is_sequence(entry: object) -> bool:
    return isinstance(entry, tuple | list | Set | Mapping) or getattr(entry, "ndim", 0) == 1


def _listed_edges(entries: Sequence[Any], terms: Terms, has_keys: bool) -> list[GivenEdge]:
    """From [u, v], [u, v, cost] and [u, v, attributes]. NetworkX puts a multigraph's keys third."""
    find = vertex_finder(terms.graph)
    edges, is_keyed = [], has_keys
    for index, entry in enumerate(entries):
        with located(place := f"entry {index}"):
            parts = _record(entry) if isinstance(entry, Mapping) else items(entry)
            data = parts[-1] if len(parts) > 2 and isinstance(parts[-1], Mapping) else None
            if len(parts) - (has_keys and data is not None and len(parts) == 4) not in (2, 3):
                raise InputError(f"{reprlib.repr(entry)} should be two vertices and perhaps a cost")
            if isinstance(entry, Set) and (terms.graph.directed or len(parts) > 2):
                raise InputError(f"{reprlib.repr(entry)} has no order, so it can only be an undirected pair")
            stated = parts[2:] if data is None else [data.get("weight")]
            costs = [as_number(cost) for cost in stated if cost is not None]
            key = parts[2] if len(parts) == 4 and not costs and isinstance(parts[2], int) else None
            edges.append(GivenEdge(place, find(parts[0]), find(parts[1]), costs, key))
            is_keyed = is_keyed and len(parts) == 3 and type(parts[2]) is int
    return _by_keys(edges, terms) if is_keyed else edges


def _record(entry: Mapping[Any, Any]) -> Sequence[Any]:
    """An edge as a row of a data frame."""
    from checkers.formats.tables.headers import named_ends

    if not (ends := named_ends([str(key) for key in entry])):
        raise InputError(f"{reprlib.repr(entry)} should have the keys 'source' and 'target'")
    values = list(entry.values())
    return values[ends[0]], values[ends[1]], {"weight": entry.get("weight", entry.get("cost"))}


def _by_keys(edges: list[GivenEdge], terms: Terms) -> list[GivenEdge]:
    """The edges with their third entries as keys, if those cannot be their costs and can be their keys."""
    between = list(zip(edges, _between(edges, terms.graph), strict=True))
    if all(_costing(edge, found, terms) for edge, found in between):
        return edges
    if all(edge.costs[0] in range(len(found)) for edge, found in between):
        return [edge._replace(costs=(), key=int(edge.costs[0])) for edge in edges]
    return edges


def as_number(value: object) -> Rational:
    """As `rational`, but true is 1, as in an adjacency matrix."""
    is_flag = isinstance(value, bool) or getattr(getattr(value, "dtype", None), "kind", None) == "b"
    return int(bool(value)) if is_flag and not getattr(value, "ndim", 0) else rational(value)


def vertex_finder(graph: GraphInstance) -> Callable[[object], Hashable]:
    """Finds a vertex from itself, or from its name in a text."""
    names = VertexNames(graph.vertices)

    def find(name: object) -> Hashable:
        try:
            is_vertex = not isinstance(name, bool) and name in graph.position
        except TypeError:
            raise InputError(f"{reprlib.repr(name)} cannot name a vertex") from None
        return graph.vertices[graph.position[name]] if is_vertex else names.find(name)

    return find


def elements_of(edges: Sequence[GivenEdge], terms: Terms) -> list[int]:
    """An edge that is listed more often than it exists is repeated, for the checker to reject."""
    if terms.answer_format == "arcs":
        edges = _one_way(edges, terms.graph)
    used: Counter[int] = Counter()
    selected = []
    for edge, elements in zip(edges, _between(edges, terms.graph), strict=True):
        with located(edge.place):
            selected.append(min(_alike(edge, elements, terms), key=used.__getitem__))
        used[selected[-1]] += 1
    return selected


def _one_way(arcs: Sequence[GivenEdge], graph: GraphInstance) -> list[GivenEdge]:
    if graph.directed:
        raise InputError("--answer-format arcs is for edges listed both ways, but an arc has only one")
    counts = Counter((arc.tail, arc.head, *arc.costs) for arc in arcs)
    for arc in arcs:
        if counts[arc.tail, arc.head, *arc.costs] != counts[arc.head, arc.tail, *arc.costs]:
            raise InputError(f"{arc.place}: {arc.tail}–{arc.head} is not listed alike in both directions")
    return [arc for arc in arcs if graph.position[arc.tail] <= graph.position[arc.head]]


def _between(edges: Sequence[GivenEdge], graph: GraphInstance) -> list[list[int]]:
    """For each edge, the elements that have its ends."""

    def key(tail: int, head: int) -> tuple[int, int]:
        return (tail, head) if graph.directed or tail < head else (head, tail)

    wanted = [key(graph.position[edge.tail], graph.position[edge.head]) for edge in edges]
    between: dict[tuple[int, int], list[int]] = {pair: [] for pair in wanted}
    for element, ends in enumerate(graph.ends):
        if (pair := key(*ends)) in between:
            between[pair].append(element)
    return [between[pair] for pair in wanted]


def _alike(edge: GivenEdge, elements: list[int], terms: Terms) -> list[int]:
    """The elements that `edge` can mean, provided that no check could tell them apart."""
    graph, costs = terms.graph, terms.graph.costs
    what = f"arc {edge.tail}→{edge.head}" if graph.directed else f"edge {edge.tail}–{edge.head}"
    if not elements:
        raise InputError(f"the instance has no {what}")
    if edge.key is not None and 0 <= edge.key < len(elements):
        return [elements[edge.key]]
    if not (matching := _costing(edge, elements, terms)):
        true = " or ".join(dict.fromkeys(decimal(costs[element]) for element in elements))
        advice = tolerance_advice(edge.costs[0], costs[elements[0]]) if len(elements) == 1 else ""
        raise InputError(
            f"the {what} costs {true}, not {decimal(edge.costs[0])};"
            f" correct the costs, or leave them out{advice}"
        )
    doubt = f"the {what} could be any of the elements {reprlib.repr(matching)}"
    if len({costs[element] for element in matching}) > 1:
        raise InputError(f"{doubt}; add its {'exact ' * bool(edge.costs)}cost")
    for bound in graph.bounds if len(matching) > 1 else ():
        if 0 < len(set(matching).intersection(bound.elements or ())) < len(matching):
            raise InputError(doubt + ', which a bound tells apart; list elements, as {"selected": [...]}')
    return matching


def _costing(edge: GivenEdge, elements: list[int], terms: Terms) -> list[int]:
    """Those of `elements` that have the edge's cost, or failing that, nearly."""
    costs = terms.graph.costs
    return [each for each in elements if not edge.costs or costs[each] in edge.costs] or [
        each for each in elements if any(is_near(cost, costs[each], terms.tolerance) for cost in edge.costs)
    ]


def with_hint(report: Report, answer: Answer, instance: Instance) -> Report:
    """If the selection is no solution but looks like one in another format, its failure names the flag."""
    if answer.selected is None or not any(check.name == "solution" for check in report.failures):
        return report
    from checkers.formats.answers.sequences import hint

    advice = hint(answer.selected, Terms(instance))
    checks = [
        replace(check, detail=check.detail + advice) if check.name == "solution" else check
        for check in report.checks
    ]
    return replace(report, checks=checks)
