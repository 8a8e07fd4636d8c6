"""Files to instances and answers."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from functools import partial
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
from checkers.formats.plain_answers import answer_from_pairs
from checkers.formats.printed_answers import PYTHON_LIST, answer_from_lines
from checkers.formats.sources import FilePath, file_name, opened
from checkers.model import Answer, Bound, GraphInstance, InputError, Instance, Status, located

_READERS: Mapping[str | None, Callable[[str, Options], Graph]] = {
    "tsplib": read_tsplib,
    "edges": read_edge_list,
    "graphml": read_graphml,
    "gml": read_gml,
    "dimacs": read_dimacs,
    "steinlib": read_steinlib,
    **{layout: partial(read_bare_table, layout=layout) for layout in (None, *LAYOUTS)},
}
_ALIASES = {"csv": "edges", "tsv": "edges", "tsp": "tsplib", "atsp": "tsplib", "stp": "steinlib"}
INPUT_FORMATS = ("json", *filter(None, _READERS))


def read_instance(path: FilePath, **options: Any) -> Instance:
    """The instance in a JSON or graph file; `-` is standard input.

    The options are the command's flags: `input_format`, `max_degree`, `degree_bounds`, `root`, `undirected`,
    `cost`, `unit_costs`, `encoding`, `delimiter`, `decimal` and `header`. Raises InputError with the file,
    the place and the cause. Where the file leaves a choice, the logger `crossbound.input` warns of it.
    """
    return read_placed_instance(path, **options)[0]


def read_placed_instance(path: FilePath, **options: Any) -> tuple[Instance, Coordinates]:
    """As `read_instance`, with the coordinates of those vertices that the file places."""
    given = Options(**options)
    if given.input_format is not None:
        name = given.input_format.lower()
        given = replace(given, input_format=known("input format", _ALIASES.get(name, name), INPUT_FORMATS))
    with opened(path, given.encoding) as text:
        content = _parse(text, given.input_format or detect_format(text, path), given)
    if not isinstance(content, Graph | GraphInstance):
        return content, {}
    bounds = _more_bounds(content.vertices, given)
    if isinstance(content, Graph):
        with located(file_name(path)):
            return graph_instance(content, given, bounds), content.coordinates
    return replace(content, bounds=[*content.bounds, *bounds]) if bounds else content, {}


def _parse(text: str, input_format: str | None, options: Options) -> Instance | Graph:
    if options.cost is not None and input_format not in (None, "edges", "graphml", "gml"):
        raise InputError(f"--cost does not apply: a {input_format} file has one cost for each edge")
    if input_format != "json":
        return _READERS[input_format](text, options)
    instance = instance_from_json(loads(text))
    has_other_root = options.root is not None and str(getattr(instance, "root", None)) != str(options.root)
    if has_other_root or options.undirected or options.unit_costs:
        raise InputError("--root, --undirected and --unit-costs do not apply: a JSON file states its problem")
    has_bounds = options.max_degree is not None or options.degree_bounds is not None
    if has_bounds and not isinstance(instance, GraphInstance):
        raise InputError(f"degree bounds need a graph, but the problem is {instance.problem}")
    return instance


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
    is_json = text.lstrip()[:1] in ("{", "[", "") and not PYTHON_LIST.match(text)
    if not is_json and isinstance(instance, GraphInstance):
        return answer_from_lines(text, instance)
    if not is_json:
        raise InputError("this is not a JSON answer, and only a graph's answer can be a list of edges")
    document = loads(text)
    if not isinstance(document, list):
        return answer_from_json(document)
    if isinstance(instance, GraphInstance) and any(isinstance(entry, list) for entry in document):
        return answer_from_pairs(document, instance)
    return answer_from_json({"selected": document})
