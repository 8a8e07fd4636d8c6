"""A graph as a file gives it, and the way from there to an instance."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from checkers.formats.advice import Doubt
from checkers.formats.options import Options
from checkers.formats.sources import note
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
    has_costs: bool = True
    """False if the file gives none, so that each edge costs 1."""


def graph_instance(graph: Graph, options: Options) -> GraphInstance:
    """A spanning tree instance, or with a root an arborescence instance."""
    if graph.edges and not (graph.has_costs or options.unit_costs):
        note("the edges have no costs, so each costs 1")
    edges = [(tail, head, 1) for tail, head, _ in graph.edges] if options.unit_costs else graph.edges
    if options.root is None:
        if graph.directed and not options.undirected:
            raise Doubt(
                "the graph is directed, so it needs a root for an arborescence, or its arcs read as edges",
                {"root": next(iter(graph.vertices), 1)},
                {"undirected": True},
            )
        return SpanningTreeInstance(graph.vertices, edges, graph.bounds)
    if graph.directed is False:
        raise InputError("--root is for a directed graph, but this one is undirected")
    with located("--root"):
        root = VertexNames(graph.vertices).find(options.root)
    return ArborescenceInstance(graph.vertices, edges, root, graph.bounds)
