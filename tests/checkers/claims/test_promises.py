from fractions import Fraction

import pytest

from crossbound import (
    Answer,
    Bound,
    HypothesisError,
    InputError,
    MatroidInstance,
    Promise,
    Status,
    UniformMatroid,
    check,
)
from tests.checkers.judged import BEST, FREE, NET, NO_POINT, failures

DEAR = [0, 3, 5, 6, 7]  # within the bounds, at cost 5 against the optimum 2 and the LP value 1


@pytest.mark.parametrize(
    ("load", "allowed"),
    [("b", (5, 7)), ("b+2", (3, 9)), (" 2 * b + 3", (1, 17)), ("1.5b", (4, 10)), ("any", (None, None))],
)
def test_a_formula_relaxes_both_sides(load, allowed):
    instance = MatroidInstance([1] * 9, UniformMatroid(6), [Bound(elements=range(9), lower=5, upper=7)])
    assert Promise(load=load).guarantee(instance, "lp").allowed == (allowed,)


@pytest.mark.parametrize(
    "load", ["", "b-1", "0.5b", "2", "b+", "b+1/0", "1..2b", "b*b", "__import__('os')", 3]
)
def test_a_bad_formula_is_refused(load):
    with pytest.raises(InputError, match=r"^load: "):
        Promise(load=load)


def test_bad_promises_are_refused():
    with pytest.raises(InputError, match=r"cost_ratio: the factor is 0\.5"):
        Promise(cost_ratio=0.5)
    with pytest.raises(InputError, match="in place of an algorithm"):
        check(NET, BEST, "singh-lau", promise=Promise())
    with pytest.raises(HypothesisError, match="costs ≥ 0"):
        check(MatroidInstance([-1], UniformMatroid(1)), [0], promise=Promise(cost_ratio=2))


def test_by_default_the_cost_is_free_and_the_bounds_are_met():
    assert check(NET, DEAR, promise=Promise())
    assert failures(check(NET, FREE, promise=Promise())) == ["load"]
    assert failures(check(NET, Answer(selected=FREE, algorithm="laminar"), promise=Promise())) == ["load"]
    assert check(NET, FREE, promise=Promise(load="b+1"))


def test_the_ratio_is_on_the_optimum_unless_the_lp_is_named():
    assert check(NET, DEAR, promise=Promise(cost_ratio=Fraction(5, 2)))["cost"].witness["reference"] == 2
    assert check(NET, DEAR, promise=Promise(cost_ratio="2.5"))
    assert failures(check(NET, DEAR, promise=Promise(cost_ratio="2.49"))) == ["cost"]
    assert failures(check(NET, DEAR, promise=Promise(cost_ratio="2.5"), against="lp")) == ["cost"]


def test_a_looser_load_may_be_met_where_the_bounds_cannot():
    assert check(NO_POINT, BEST, promise=Promise(cost_ratio=1, load="b+1"))["cost"].status == "vacuous"
    assert check(NO_POINT, Answer(status=Status.INFEASIBLE), promise=Promise())


@pytest.mark.parametrize("status", [Status.INFEASIBLE, Status.STUCK])
def test_giving_up_fails_unless_it_is_allowed_and_then_is_no_pass(status):
    assert failures(check(NET, Answer(status=status), promise=Promise())) == [status]
    report = check(NET, Answer(status=status), promise=Promise(may_give_up=True))
    assert (report.verdict, report.checks[0].name) == ("undecided", "gave-up")
