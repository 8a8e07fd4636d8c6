"""Files to instances and answers. A reader of anything but our own JSON loads when such a file is met."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any

from checkers.formats.detection import PYTHON_LIST, detect_format
from checkers.formats.documents.answers import answer_from_json
from checkers.formats.documents.instances import instance_from_json
from checkers.formats.documents.records import known
from checkers.formats.documents.text import loads
from checkers.formats.options import Options
from checkers.formats.plain_answers import answer_from_pairs
from checkers.formats.sources import FilePath, file_name, opened
from checkers.formats.vertices import Coordinates, degree_bounds
from checkers.model import Answer, Bound, GraphInstance, InputError, Instance, Status, located

_ALIASES = {"csv": "edges", "tsv": "edges", "tsp": "tsplib", "atsp": "tsplib", "stp": "steinlib"}
INPUT_FORMATS = (
    *("json", "tsplib", "edges", "graphml", "gml", "dimacs", "steinlib", "triangle", "upper-triangle"),
    *("triangle-diagonal", "upper-triangle-diagonal", "matrix", "points", "andinst", "dr", "de"),
)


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
        input_format = given.input_format or detect_format(text, path)
        if given.cost is not None and input_format not in (None, "edges", "graphml", "gml"):
            raise InputError(f"--cost does not apply: a {input_format} file has one cost for each edge")
        if input_format == "json":
            instance = _own_instance(text, given)
        else:
            from checkers.formats.graphs.readers import READERS

            graph = READERS[input_format](text, given)
    if input_format != "json":
        from checkers.formats.graphs.base import graph_instance

        bounds = _more_bounds(graph.vertices, given)
        with located(file_name(path)):
            return graph_instance(graph, given, bounds), graph.coordinates
    if isinstance(instance, GraphInstance) and (bounds := _more_bounds(instance.vertices, given)):
        return replace(instance, bounds=[*instance.bounds, *bounds]), {}
    return instance, {}


def _own_instance(text: str, options: Options) -> Instance:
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
        from checkers.formats.tables.bounds import parse_bounds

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
        from checkers.formats.answers.printed import answer_from_lines

        return answer_from_lines(text, instance)
    if not is_json:
        raise InputError("this is not a JSON answer, and only a graph's answer can be a list of edges")
    document = loads(text)
    if not isinstance(document, list):
        return answer_from_json(document)
    if isinstance(instance, GraphInstance) and any(isinstance(entry, list) for entry in document):
        return answer_from_pairs(document, instance)
    return answer_from_json({"selected": document})
