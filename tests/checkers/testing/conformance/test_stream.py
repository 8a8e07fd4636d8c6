"""The cases of a run: their order, their sizes and their shapes."""

import os
import subprocess
import sys

import pytest

from checkers.testing.conformance.edge_cases import edge_cases
from checkers.testing.conformance.stream import cases_for
from checkers.testing.strategies import Features
from checkers.testing.strategies.scope import Scope
from checkers.theorems import ALGORITHMS
from tests.files import ROOT


def cases(algorithm, examples=200, seed=0, **features):
    return cases_for(Scope.of(algorithm, Features(**features)), examples, seed)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_edge_cases_follow_the_features(algorithm):
    always = {"no-bounds", "one-solution", "empty-solution"}
    assert set(edge_cases(Scope.of(algorithm, Features()))) >= always | {"zero-costs", "bound-of-zero"}
    of_some = {"dear-bridge", "forbidden-element", "one-bound-for-all"}
    plain = Features(infeasible=False, ties=False, loops=False, parallel_edges=False, integer_names=False)
    assert set(edge_cases(Scope.of(algorithm, plain))) - of_some == always


def test_no_case_depends_on_the_hash_seed():
    script = """
from checkers.theorems import ALGORITHMS
from tests.checkers.testing.conformance.test_stream import cases
print(*([case.instance() for case in cases(name, 10, max_size=20)] for name in ALGORITHMS), sep="\\n")
"""
    other = os.environ | {"PYTHONHASHSEED": "1"}
    run = subprocess.run([sys.executable, "-c", script], cwd=ROOT, env=other, capture_output=True, text=True)
    here = [str([case.instance() for case in cases(name, 10, max_size=20)]) for name in ALGORITHMS]
    assert run.stdout.splitlines() == here
