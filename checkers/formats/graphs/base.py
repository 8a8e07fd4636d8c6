"""A graph as a file gives it, and the way from there to an instance."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from checkers.formats.options import Options
from checkers.formats.vertices import Coordinates, VertexNames
from checkers.model import (
    ArborescenceInstance,
    Bound,
    GraphInstance,
    InputError,
    Rational,
    SpanningTreeInstance,
    located,
)

Edge = tuple[Hashable, Hashable, Rational]


@dataclass(frozen=True)
class Graph:
    vertices: Sequence[Hashable]
    edges: Sequence[Edge]
    directed: bool | None = False
    """None if the format does not say, as in an edge list: then a root makes the edges arcs."""
    bounds: Sequence[Bound] = ()
    coordinates: Coordinates = field(default_factory=dict)
    """For pictures only."""


def graph_instance(graph: Graph, options: Options, more_bounds: Sequence[Bound]) -> GraphInstance:
    """A spanning tree instance, or with a root an arborescence instance."""
    edges = [(tail, head, 1) for tail, head, _ in graph.edges] if options.unit_costs else graph.edges
    bounds = [*graph.bounds, *more_bounds]
    if options.root is None:
        if graph.directed and not options.undirected:
            raise InputError(
                "the graph is directed; give --root for an arborescence (such as"
                f" --root {next(iter(graph.vertices), 1)}), or --undirected to read its arcs as edges"
            )
        return SpanningTreeInstance(graph.vertices, edges, bounds)
    if graph.directed is False:
        raise InputError("--root is for a directed graph, but this one is undirected")
    with located("--root"):
        root = VertexNames(graph.vertices).find(options.root)
    return ArborescenceInstance(graph.vertices, edges, root, bounds)
