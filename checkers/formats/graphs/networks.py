"""What GraphML and GML share: nodes and edges that carry named attributes."""

import reprlib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from checkers.formats.graphs.base import Graph
from checkers.formats.graphs.costs import Attributes, cost_attribute, read_costs
from checkers.formats.limits import require_size
from checkers.formats.options import Options
from checkers.formats.vertices import vertex_labels
from checkers.model import InputError, Rational, rational

_AXES = (("x", "y"), ("longitude", "latitude"), ("lon", "lat"), ("lng", "lat"))


class Node(NamedTuple):
    line: int
    id: str
    name: str
    attributes: Attributes


class Link(NamedTuple):
    line: int
    source: str
    target: str
    attributes: Attributes


def network_graph(nodes: Sequence[Node], links: Sequence[Link], directed: bool, options: Options) -> Graph:
    """The edges keep the file's order, and parallel ones stay apart."""
    require_size(len(nodes), len(links))
    label = vertex_labels(node.name for node in nodes)
    vertex = {}
    for node in nodes:
        if node.id in vertex:
            raise InputError(f"line {node.line}: the node {reprlib.repr(node.id)} appears twice")
        vertex[node.id] = label[node.name]
    for link in links:
        for end in (link.source, link.target):
            if end not in vertex:
                raise InputError(f"line {link.line}: unknown vertex {reprlib.repr(end)}")
    attributes = [link.attributes for link in links]
    costs = read_costs(
        attributes, cost_attribute(attributes, options), lambda index: f"line {links[index].line}"
    )
    edges = [
        (vertex[link.source], vertex[link.target], cost) for link, cost in zip(links, costs, strict=True)
    ]
    places = {vertex[node.id]: place for node in nodes if (place := _place(node.attributes))}
    return Graph(list(vertex.values()), edges, directed, coordinates=places)


def _place(attributes: Mapping[str, object]) -> tuple[Rational, Rational] | None:
    """Coordinates serve only pictures, so a bad one is no reason to refuse the graph."""
    values = {name.casefold(): value for name, value in attributes.items()}
    for x, y in _AXES:
        with suppress(KeyError, InputError):
            return rational(values[x]), rational(values[y])
    return None
