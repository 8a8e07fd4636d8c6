"""A graph as plain numbers, in the layout that a program already reads."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from string import Formatter
from typing import Any

from checkers.formats.numerals import number_text
from checkers.model import (
    ArborescenceInstance,
    Bound,
    GraphInstance,
    InputError,
    Instance,
    Rational,
    rational,
)
from checkers.model.rounded import decimal


class Unsendable(InputError):
    """The template has no place for some part of the instance."""


def require_template(template: str) -> str:
    try:
        used = [(name, spec or how) for _, name, spec, how in Formatter().parse(template) if name is not None]
    except ValueError as error:
        raise InputError(f"{template!r} is no template: {error}") from None
    if any(name not in _FIELDS or extra for name, extra in used):
        raise InputError(f"{template!r} has an unknown field; the fields are {FIELD_NAMES}")
    if not any(name in ("edges", "matrix") for name, _ in used):
        raise InputError(f"{template!r} should hold {{edges}} or {{matrix}}")
    return template


def filled(template: str, instance: Instance, first: int) -> tuple[str, GraphInstance]:
    """The text, and the instance that it shows: the same, but with vertices that count from `first`."""
    graph = _numbered(instance, first)
    names = {name for _, name, _, _ in Formatter().parse(template) if name}
    return template.format_map({name: _FIELDS[name](graph) for name in names}).rstrip("\n") + "\n", graph


def _numbered(graph: Instance, first: int) -> GraphInstance:
    if not isinstance(graph, GraphInstance):
        raise Unsendable(f"send: a template needs a graph, not {graph.problem}; use --preset textbook")
    if any(bound.vertex is None or bound.lower for bound in graph.bounds):
        raise Unsendable("send: a template holds only upper bounds on vertices; use --preset textbook")
    number = {vertex: first + position for vertex, position in graph.position.items()}
    root: dict[str, Any] = {"root": number[graph.root]} if isinstance(graph, ArborescenceInstance) else {}
    return replace(
        graph,
        vertices=list(number.values()),
        edges=[(number[tail], number[head], cost) for tail, head, cost in graph.edges],
        bounds=[Bound(vertex=number[b.vertex], upper=b.upper) for b in graph.bounds if b.upper is not None],
        **root,
    )


def _uppers(graph: GraphInstance) -> list[int]:
    """A vertex without a bound gets one that every tree meets."""
    least: dict[object, int] = {}
    for bound in graph.bounds:
        assert bound.upper is not None
        least[bound.vertex] = min(bound.upper, least.get(bound.vertex, bound.upper))
    return [least.get(vertex, len(graph.vertices) - 1) for vertex in graph.vertices]


def _common_upper(graph: GraphInstance) -> int:
    if len(set(uppers := _uppers(graph))) > 1:
        raise Unsendable("send: {b} needs the same bound on every vertex; use --bound-shapes uniform")
    return uppers[0]


def _matrix(graph: GraphInstance) -> str:
    costs = {(tail, head): _cost(cost) for tail, head, cost in graph.edges if tail != head}
    simple = len(costs) == graph.size
    if not graph.directed:
        costs |= {(head, tail): cost for (tail, head), cost in costs.items()}
        simple = len(costs) == 2 * graph.size
    if not simple or len(costs) != len(graph.vertices) * (len(graph.vertices) - 1):
        raise Unsendable("send: {matrix} needs a simple complete graph; use --graphs complete,euclidean")
    return _table([costs.get((tail, head), 0) for head in graph.vertices] for tail in graph.vertices)


def _cost(cost: Rational) -> str:
    """A decimal, as programs read it, where that is exact."""
    text = decimal(cost)
    return text if not text.startswith("about") and rational(text) == cost else number_text(cost)


def _root(graph: GraphInstance) -> object:
    return graph.root if isinstance(graph, ArborescenceInstance) else graph.vertices[0]


def _table(rows: Iterable[Iterable[object]]) -> str:
    return "\n".join(" ".join(map(str, row)) for row in rows)


_FIELDS: Mapping[str, Callable[[GraphInstance], object]] = {
    "n": lambda graph: len(graph.vertices),
    "m": lambda graph: graph.size,
    "edges": lambda graph: _table((tail, head, _cost(cost)) for tail, head, cost in graph.edges),
    "matrix": _matrix,
    "bounds": lambda graph: _table([_uppers(graph)]),
    "b": _common_upper,
    "root": _root,
}
FIELD_NAMES = ", ".join(f"{{{name}}}" for name in _FIELDS)
