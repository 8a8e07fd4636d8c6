"""Files of every format must open for ever. Add samples to format1/ and format2/, and never change one."""

import json
from typing import get_args

import pytest

import crossbound
from checkers.formats import answer_to_json, instance_to_json, read_answer, read_instance
from checkers.model import Function, Instance, Lattice, Matroid, SearchNode, Step
from tests.checkers.formats.samples import FORMAT1

FILES = sorted(FORMAT1.parent.glob("format[0-9]/*.json"))
INSTANCES = [path for path in FILES if "." not in path.stem]
TEXT = "".join(path.read_text() for path in FILES)


@pytest.mark.parametrize("path", INSTANCES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_sample_opens_whole_and_its_answer_holds(path):
    files = path, path.with_suffix(".answer.json")
    documents = [json.loads(file.read_text()) for file in files]
    assert path.parent.name == f"format{max(document['format'] for document in documents)}"
    instance, answer = read_instance(files[0]), read_answer(files[1])
    assert [instance_to_json(instance), answer_to_json(answer)] == documents
    unsettled = [check.name for check in crossbound.check(instance, answer).checks if not check.holds]
    assert unsettled == (["status"] if answer.status == "undecided" else [])


@pytest.mark.parametrize(
    ("key", "kinds"),
    [("problem", Instance), ("type", Matroid), ("type", Function), ("type", Lattice), ("step", Step)],
    ids=["problems", "matroids", "functions", "lattices", "steps"],
)
def test_every_kind_has_a_sample(key, kinds):
    names = {getattr(kind, key) for kind in get_args(kinds)} - {"oracle"}
    assert {name for name in names if f'"{key}": "{name}"' not in TEXT} == set()


def test_every_kind_of_search_node_has_a_sample():
    assert {kind.key for kind in get_args(SearchNode) if f'"{kind.key}":' not in TEXT} == set()
