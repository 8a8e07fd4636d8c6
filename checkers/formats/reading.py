"""Files to instances and answers."""

from dataclasses import replace
from typing import Any

from checkers.formats.answer_json import answer_from_json
from checkers.formats.graphs import Coordinates, degree_bounds, graph_instance
from checkers.formats.instance_json import instance_from_json
from checkers.formats.json_text import loads
from checkers.formats.options import Options
from checkers.formats.sources import FilePath, opened
from checkers.formats.tsplib import read_tsplib
from checkers.model import Answer, GraphInstance, InputError, Instance

INPUT_FORMATS = ("json", "tsplib")


def read_instance(path: FilePath, **options: Any) -> Instance:
    return read_placed_instance(path, **options)[0]


def read_placed_instance(path: FilePath, **options: Any) -> tuple[Instance, Coordinates]:
    given = Options(**options)
    with opened(path, given.encoding) as text:
        if not text.lstrip().startswith(("{", "[")):
            graph = read_tsplib(text, given)
            return graph_instance(
                graph, given, degree_bounds(graph.vertices, given.max_degree)
            ), graph.coordinates
        instance = instance_from_json(loads(text))
        if given.max_degree is None:
            return instance, {}
        if not isinstance(instance, GraphInstance):
            raise InputError("--max-degree needs a graph")
        return replace(
            instance, bounds=[*instance.bounds, *degree_bounds(instance.vertices, given.max_degree)]
        ), {}


def read_answer(path: FilePath, instance: Instance | None = None) -> Answer:
    with opened(path) as text:
        return parse_answer(text, instance)


def parse_answer(text: str, instance: Instance | None = None) -> Answer:
    return answer_from_json(loads(text))
