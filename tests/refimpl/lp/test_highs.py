"""A user's own HiGHS models, beside ours. The scheduler is process state, so each story gets a process."""

import os
import subprocess
import sys

import pytest

from tests.files import ROOT

CAST = """
import os, random, highspy
from refimpl.lp import LinearProgram, Row

def ours():
    program = LinearProgram([-1, -1], [Row({0: 2, 1: 1}, upper=1), Row({0: 1, 1: 2}, upper=1)])
    assert 3 * program.solve().value == -2
    program.add_rows({"too much": Row([0, 1], lower=1)})
    assert program.solve().farkas
    assert program.exact_pivots == 0, "HiGHS did not run"

def theirs(threads, on_solution=lambda event: None):
    model, draw = highspy.Highs(), random.Random(1).randint
    model.silent()
    model.setOptionValue("threads", threads)
    items = [model.addBinary() for _ in range(15)]
    for _ in range(4):
        model.addConstr(sum(draw(1, 99) * item for item in items) <= 300)
    model.cbMipImprovingSolution += on_solution
    model.maximize(sum(draw(1, 99) * item for item in items))
    assert model.getModelStatus() == highspy.HighsModelStatus.kOptimal, model.getModelStatus()

def in_a_fork(work):
    if (child := os.fork()) == 0:
        work()
        os._exit(0)
    assert os.waitpid(child, 0)[1] == 0
"""

STORIES = {
    "ours first": "ours(); theirs(4)",
    "theirs first": "theirs(4); ours(); theirs(4)",
    "fork after ours": "ours(); in_a_fork(lambda: (ours(), theirs(4))); ours()",
    "fork after both": "ours(); theirs(4); in_a_fork(ours)",
    "ours in their callback": "calls = []; theirs(1, lambda event: calls.append(ours())); assert calls",
}


@pytest.mark.parametrize("story", STORIES)
def test_both_models_are_solved(story):
    if "fork" in story and not hasattr(os, "fork"):
        pytest.skip("this system cannot fork")
    command = [sys.executable, "-c", CAST + STORIES[story]]
    ended = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=60, check=False)
    assert ended.returncode == 0, ended.stderr
