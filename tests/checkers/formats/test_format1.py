"""Files of format 1 must open for ever. Add samples to format1/, and never change one."""

import json
from typing import get_args

import pytest

import crossbound
from checkers.formats import answer_to_json, instance_to_json, read_answer, read_instance
from checkers.model import Function, Instance, Lattice, Matroid, Step
from tests.checkers.formats.samples import FORMAT1, STORED


@pytest.mark.parametrize("name", STORED)
def test_a_sample_opens_whole_and_its_answer_passes(name):
    files = FORMAT1 / f"{name}.json", FORMAT1 / f"{name}.answer.json"
    instance, answer = read_instance(files[0]), read_answer(files[1])
    assert [instance_to_json(instance), answer_to_json(answer)] == [json.loads(f.read_text()) for f in files]
    assert crossbound.check(instance, answer).verdict == "pass"


@pytest.mark.parametrize(
    ("key", "kinds"),
    [("problem", Instance), ("type", Matroid), ("type", Function), ("type", Lattice), ("step", Step)],
    ids=["problems", "matroids", "functions", "lattices", "steps"],
)
def test_every_kind_has_a_sample(key, kinds):
    text = "".join(path.read_text() for path in FORMAT1.iterdir())
    names = {getattr(kind, key) for kind in get_args(kinds)} - {"oracle"}
    assert {name for name in names if f'"{key}": "{name}"' not in text} == set()
