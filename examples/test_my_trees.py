"""Both ways to test an implementation from pytest. Run it with `pytest examples/test_my_trees.py`."""

import runpy
from pathlib import Path

from hypothesis import given, settings

import crossbound
from checkers.formats import instance_to_json
from crossbound.testing import Features, parametrize_with_checks, strategies

answer = runpy.run_path(str(Path(__file__).with_name("singh_lau_scipy.py")))["answer"]

DOUBLES = Features(huge_costs=False, close_costs=False)


def my_singh_lau(instance):
    return answer(instance_to_json(instance))


@parametrize_with_checks("singh-lau", features=DOUBLES, examples=50)
def test_conformance(check):
    check(my_singh_lau)


@settings(max_examples=20, deadline=None)
@given(strategies.instances_for("singh-lau", DOUBLES))
def test_a_property_of_my_own(instance):
    """Without its bounds, an instance gets a minimum spanning tree."""
    unbounded = crossbound.SpanningTreeInstance(instance.vertices, instance.edges)
    report = crossbound.check(unbounded, my_singh_lau(unbounded), "exact")
    assert report, str(report)
