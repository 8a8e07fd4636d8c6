"""Files to instances and answers."""

import re
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from checkers.formats.bound_files import parse_bounds
from checkers.formats.detection import detect_format
from checkers.formats.documents.answers import answer_from_json
from checkers.formats.documents.instances import instance_from_json
from checkers.formats.documents.records import known
from checkers.formats.documents.text import loads
from checkers.formats.graphs.base import Coordinates, Graph, degree_bounds, graph_instance
from checkers.formats.graphs.dimacs import read_dimacs, read_steinlib
from checkers.formats.graphs.edge_lists import read_edge_list
from checkers.formats.graphs.gml import read_gml
from checkers.formats.graphs.graphml import read_graphml
from checkers.formats.graphs.headerless import LAYOUTS, read_bare_table
from checkers.formats.graphs.tsplib import read_tsplib
from checkers.formats.options import Options
from checkers.formats.plain_answers import answer_from_lines, answer_from_pairs
from checkers.formats.sources import FilePath, opened
from checkers.model import Answer, Bound, GraphInstance, InputError, Instance, Status

_READERS: Mapping[str | None, Callable[[str, Options], Graph]] = {
    "tsplib": read_tsplib,
    "edges": read_edge_list,
    "graphml": read_graphml,
    "gml": read_gml,
    "dimacs": read_dimacs,
    "steinlib": read_steinlib,
    **dict.fromkeys((None, *LAYOUTS), read_bare_table),
}
_ALIASES = {
    "csv": "edges",
    "tsv": "edges",
    "edgelist": "edges",
    "tsp": "tsplib",
    "atsp": "tsplib",
    "stp": "steinlib",
}
INPUT_FORMATS = ("json", *filter(None, _READERS))


def read_instance(path: FilePath, **options: Any) -> Instance:
    """The instance in a JSON or graph file; `-` is standard input.

    The options are the command's flags: `input_format`, `max_degree`, `degree_bounds`, `root`, `undirected`,
    `cost`, `unit_costs`, `encoding`, `delimiter`, `decimal` and `header`. Raises InputError with the file,
    the place and the cause. Where the file leaves a choice, the logger `crossbound.input` reports it.
    """
    return read_placed_instance(path, **options)[0]


def read_placed_instance(path: FilePath, **options: Any) -> tuple[Instance, Coordinates]:
    """As `read_instance`, with the coordinates of those vertices that the file places."""
    given = Options(**options)
    if given.input_format is not None:
        name = given.input_format.lower()
        given = replace(given, input_format=known("input format", _ALIASES.get(name, name), INPUT_FORMATS))
    with opened(path, given.encoding) as text:
        input_format = given.input_format or detect_format(text, path)
        if input_format == "json":
            return _with_options(instance_from_json(loads(text)), given), {}
        if given.cost is not None and input_format not in (None, "edges", "graphml", "gml"):
            raise InputError(f"--cost does not apply: a {input_format} file has only one cost for each edge")
        graph = _READERS[input_format](text, given)
        return graph_instance(graph, given, _more_bounds(graph.vertices, given)), graph.coordinates


def _with_options(instance: Instance, options: Options) -> Instance:
    """A JSON instance states its problem, so options can only add bounds."""
    has_other_root = options.root is not None and str(getattr(instance, "root", None)) != str(options.root)
    if has_other_root or options.undirected or options.unit_costs or options.cost is not None:
        raise InputError("--root, --undirected, --cost and --unit-costs do not apply to a JSON instance")
    if options.max_degree is None and options.degree_bounds is None:
        return instance
    if not isinstance(instance, GraphInstance):
        raise InputError(f"degree bounds need a graph, but the problem is {instance.problem}")
    return replace(instance, bounds=[*instance.bounds, *_more_bounds(instance.vertices, options)])


def _more_bounds(vertices: Sequence[Hashable], options: Options) -> list[Bound]:
    bounds = []
    if options.degree_bounds is not None:
        with opened(options.degree_bounds, options.encoding) as text:
            bounds = parse_bounds(text, vertices)
    return bounds + degree_bounds(vertices, options.max_degree)


def read_answer(path: FilePath, instance: Instance | None = None, *, encoding: str | None = None) -> Answer:
    """The answer in a file, as `parse_answer` reads it; `-` is standard input."""
    with opened(path, encoding) as text:
        return parse_answer(text, instance)


def parse_answer(text: str, instance: Instance | None = None) -> Answer:
    """A JSON answer, a JSON list of elements, the word "infeasible", or a list of edges of `instance`.

    Raises InputError if the text is none of these, or if an edge could mean several different elements.
    """
    text = text.removeprefix("\ufeff").replace("\r\n", "\n")
    if text.strip().lower() == Status.INFEASIBLE:
        return Answer(status=Status.INFEASIBLE)
    is_graph = isinstance(instance, GraphInstance)
    if isinstance(instance, GraphInstance) and not re.match(r"\s*(?:\[(?!\()|\{(?!\()|\Z)", text):
        return answer_from_lines(text, instance)
    if not is_graph and not re.match(r"\s*(?:[\[{]|\Z)", text):
        raise InputError(
            "this is not a JSON answer, and only a graph instance can have a list of edges as its answer"
        )
    document = loads(text)
    if (
        isinstance(instance, GraphInstance)
        and isinstance(document, list)
        and any(isinstance(entry, list) for entry in document)
    ):
        return answer_from_pairs(document, instance)
    return answer_from_json({"selected": document} if isinstance(document, list) else document)
