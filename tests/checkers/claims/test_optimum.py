"""A bare claim about the integer optimum is decided by a search, which is not trusted."""

from dataclasses import replace

import pytest

from checkers import judge
from checkers.claims.optimum import widened
from crossbound import (
    Answer,
    Bound,
    Cutoff,
    Nearest,
    Promise,
    SpanningTreeInstance,
    Status,
    check,
    read_answer,
    read_instance,
    solve,
)
from crossbound.api import prove
from tests.checkers.judged import NET, failures
from tests.files import CASES

OFFSET, NEARLY = read_instance(CASES / "offset-k20.json"), read_answer(CASES / "offset-k20-answer.json")
INFEASIBLE = Answer(status=Status.INFEASIBLE)


def padded(instance):
    """The same with a long tail, which puts it past enumeration."""
    tail = [(v or "a", v + 1, 0) for v in range(70)]
    bounds = [replace(b, upper=b.upper + 1) if b.vertex == "a" else b for b in instance.bounds]
    return SpanningTreeInstance([*instance.vertices, *range(1, 71)], [*instance.edges, *tail], bounds)


GAP = padded(NET)
"""The LP value is 1, and the optimum 2."""
ONLY_FRACTIONAL = replace(
    GAP, bounds=[*GAP.bounds, *(Bound(elements=p, lower=1, upper=1) for p in ([0, 1], [1, 2], [0, 2]))]
)


def test_a_nearly_optimal_answer_fails_with_the_optimum():
    report = check(OFFSET, NEARLY, "exact")
    assert failures(report) == ["cost"]
    assert report["cost"].witness["reference"] == 1900214
    assert check(OFFSET, report["cost"].witness["optimum"], "exact")


def test_a_bare_optimum_above_the_lp_passes():
    best = solve(GAP, "exact").selected
    assert "by the prover's search tree" in check(GAP, best, "exact")["cost"].detail
    assert check(GAP, best, "singh-lau", against="optimum")
    assert check(GAP, best, "exact", time_limit=0).verdict == "undecided"


def test_bare_infeasibility_is_decided_both_ways():
    assert "prover's search tree" in check(ONLY_FRACTIONAL, INFEASIBLE, "exact")["infeasible"].detail
    assert failures(check(GAP, INFEASIBLE, "exact")) == ["infeasible"]


def test_a_bare_least_violation_is_decided():
    tight = widened(GAP, -3)
    nearest = solve(tight, "exact").answer.nearest
    assert nearest.violation == 2
    assert check(tight, replace(INFEASIBLE, nearest=nearest))
    star = Nearest(4, [0, 1, 3, 4, 5, *range(8, GAP.size)])
    assert failures(check(tight, replace(INFEASIBLE, nearest=star))) == ["nearest"]


@pytest.mark.parametrize(
    "lie",
    [
        Answer(selected=NEARLY.selected, search=[Cutoff([])]),
        Answer(selected=NEARLY.selected),
        Answer(selected=[0]),
        Answer(status=Status.INFEASIBLE, search=[]),
        Answer(status=Status.UNDECIDED, lower_bound=10**7, search=[Cutoff([])]),
    ],
)
def test_a_lying_searcher_decides_nothing(lie):
    report = judge.check(OFFSET, NEARLY, algorithm="exact", prover=prove, searcher=lambda _: lie)
    assert report.verdict == "undecided"


def test_an_unfinished_search_decides_what_it_can():
    done = solve(GAP, "exact").answer
    dear = Answer(selected=[0, 3, 5, 6, 7, *range(8, GAP.size)])

    def verdict(ratio, **parts):
        partial = Answer(status=Status.UNDECIDED, **parts)
        promise = Promise(cost_ratio=ratio)
        return judge.check(GAP, dear, promise=promise, prover=prove, searcher=lambda _: partial).verdict

    assert verdict("2.5", lower_bound=2, search=done.search) == "pass"
    assert verdict(2, lower_bound=2, search=done.search) == "undecided"
    assert verdict(2, selected=done.selected) == "fail"
    assert verdict("2.5", selected=done.selected) == "undecided"
