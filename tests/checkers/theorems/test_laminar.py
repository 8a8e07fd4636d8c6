"""The bounds that every legal run of `laminar` keeps, which are far below Theorem 1's."""

from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import given

from checkers import judge
from checkers.problems.solutions import violations
from checkers.testing.strategies import instances_for
from crossbound import Answer, Parameters, Status, check, read_instance, solve
from crossbound.api import prove
from tests.checkers.judged import NET, failures
from tests.files import CASES


def sharply(instance, answer):
    return judge.check(instance, answer, algorithm="laminar", prover=prove, sharp=True)


@pytest.mark.parametrize("name", ["fan14", "comb25"])
def test_a_tree_that_ignores_the_bounds_is_a_note_unless_the_sharp_bound_is_enforced(name):
    instance = read_instance(CASES / f"{name}.json")
    careless = Answer(selected=solve(replace(instance, bounds=[])).selected)
    report = check(instance, careless, "laminar")
    assert report and report["sharp-load"].detail.startswith("note: no legal run")
    assert failures(sharply(instance, careless)) == ["sharp-load"]
    assert sharply(instance, solve(instance, "laminar").answer)


@pytest.mark.parametrize("alpha", [3, 24])
def test_legal_runs_keep_the_sharp_bounds(alpha):
    seen = Counter()

    @given(instances_for("laminar"))
    def keeps(instance):
        answer = solve(instance, "laminar", alpha=alpha).answer
        assert sharply(instance, answer)
        if answer.selected is not None:
            seen[max(violations(instance, answer.selected), default=0) > 0] += 1

    keeps()
    assert seen[True] >= 3


@pytest.mark.parametrize("alpha", [23, 24])
def test_a_run_with_alpha_of_23_or_more_cannot_be_stuck(alpha):
    report = check(NET, Answer(status=Status.STUCK, parameters=Parameters(alpha=alpha)), "laminar")
    assert "with α ≥ 23 a step always applies" in report["stuck"].detail
    assert report.verdict == "fail"
