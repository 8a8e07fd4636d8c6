import pytest

from checkers.formats import report_to_json
from crossbound import (
    Answer,
    Bound,
    LPSolution,
    Parameters,
    SpanningTreeInstance,
    check,
    read_instance,
    solve,
)
from tests.checkers.judged import BEST, FREE, HALVES, NET
from tests.files import CASES

STAR = SpanningTreeInstance(
    range(7), [(u, v, u) for v in range(7) for u in range(v)], [Bound(vertex=0, upper=1)]
)
SPOKES = [e for e, (u, _, _) in enumerate(STAR.edges) if u == 0]
STUCK = read_instance(CASES / "lattice-stuck.json")
WEAK = {
    "guarantee": (STAR, Answer(selected=SPOKES, algorithm="laminar"), None),
    "lp-only": (NET, Answer(lp=LPSolution(HALVES)), "exact"),
    "stuck": (STUCK, solve(STUCK).answer, None),
    "vacuous": (SpanningTreeInstance([0, 1], [(0, 1, 5)]), [0], None),
}


@pytest.mark.parametrize("caveat", WEAK)
def test_a_weak_pass_says_so_and_is_undecided_if_strict(caveat):
    report = check(*WEAK[caveat])
    assert report
    assert list(report_to_json(report)["caveats"]) == [caveat]
    assert str(report).endswith(f"verdict: pass, but {report.caveats[caveat]}")
    assert check(*WEAK[caveat], strict=True).verdict == "undecided"


def test_the_answers_own_parameters_are_its_choice_too():
    answer = Answer(selected=SPOKES, parameters=Parameters(alpha=99))
    assert "guarantee" in check(STAR, answer, "laminar").caveats
    assert "guarantee" not in check(STAR, answer, "laminar", alpha=99).caveats


@pytest.mark.parametrize(
    ("answer", "algorithm"),
    [
        (Answer(selected=FREE), None),
        (Answer(selected=FREE, algorithm="singh-lau"), None),
        (Answer(selected=BEST, algorithm="exact"), None),
        (Answer(selected=FREE), "laminar"),
    ],
)
def test_a_full_pass_is_bare(answer, algorithm):
    assert str(check(NET, answer, algorithm, strict=True)).endswith("verdict: pass")


def test_a_failure_has_no_caveat():
    report = check(NET, Answer(selected=BEST, algorithm="laminar"), strict=True)
    assert (report.verdict, report.caveats) == ("fail", {})
