from fractions import Fraction
from itertools import combinations

import pytest

import crossbound
from crossbound import Bound, SpanningTreeInstance
from tests.checkers.judged import HALVES, NET
from tests.refimpl.brute_force import compare, delta, reached

ALGORITHMS = ["singh-lau", "additive", "laminar", "exact"]
ROUNDED = ("fractional", "take", "discard", "drop", "several LPs", "bound missed")


def test_singh_lau_agrees_with_brute_force():
    seen = compare("singh-lau", 1, lambda instance, b: b + 1, below=lambda instance: 1)
    assert reached(seen, *ROUNDED) and seen["infeasible"] and not seen["stuck"], seen


def test_additive_agrees_with_brute_force_on_upper_bounds():
    seen = compare(
        "additive", 1, lambda tree, b: b + delta(tree) - 1, problems="spanning-tree", lower_bounds=False
    )
    assert reached(seen, *ROUNDED) and not seen["stuck"], seen


def test_additive_agrees_with_brute_force_on_both_bounds():
    def allowance(tree):
        return 2 * delta(tree) - 1

    seen = compare(
        "additive", 1, lambda tree, b: b + allowance(tree), below=allowance, problems="spanning-tree"
    )
    assert reached(seen, *ROUNDED) and not seen["stuck"], seen


def test_a_lower_bound_is_kept_until_it_cannot_be_missed_by_two():
    edges = [(u, v, 9 if u == 0 else 1) for u, v in combinations(range(6), 2)]
    result = crossbound.solve(SpanningTreeInstance(range(6), edges, [Bound(vertex=0, lower=4)]), "singh-lau")
    assert result.lp_value == 37
    assert result.tree.degree(0) >= 3


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(
    ("vertices", "edges", "selected"),
    [
        pytest.param("a", [], [], id="one vertex"),
        pytest.param("a", [("a", "a", -5)], [], id="one vertex with a loop"),
        pytest.param("ab", [("a", "b", 3), ("b", "a", 2), ("a", "b", 4)], [1], id="parallel edges"),
        pytest.param("ab", [("a", "a", -9), ("a", "b", 0), ("b", "b", 0)], [1], id="loops"),
        pytest.param("abc", [("a", "b", -1), ("b", "c", -3), ("a", "c", -2)], [1, 2], id="negative costs"),
        pytest.param("ab", [("a", "b", 10**18 + 2), ("a", "b", 10**18 + 1)], [1], id="huge costs"),
    ],
)
@pytest.mark.parametrize("bounded", [False, True])
def test_corner_cases(algorithm, vertices, edges, selected, bounded):
    instance = SpanningTreeInstance(list(vertices), edges, [Bound(vertex="a", upper=1)] * bounded)
    assert list(crossbound.solve(instance, algorithm).selected) == selected


@pytest.mark.parametrize("algorithm", [*ALGORITHMS, "randomized"])
@pytest.mark.parametrize(
    "edges", [[], [(0, 1, 1), (2, 3, 1)], [(0, 1, 1), (1, 2, 1), (0, 2, 1), (3, 3, 1)]], ids=len
)
def test_a_disconnected_graph_is_proved_infeasible(algorithm, edges):
    result = crossbound.solve(SpanningTreeInstance(range(4), edges), algorithm)
    assert result.status == "infeasible" and result.answer.farkas and result.report


@pytest.mark.parametrize(("shift", "unit"), [(10**18, 1), (1, Fraction(1, 10**30)), (-(10**400), 1)])
def test_the_vertex_does_not_move_with_the_scale_of_the_costs(shift, unit):
    edges = [(u, v, shift + unit * cost) for u, v, cost in NET.edges]
    result = crossbound.solve(SpanningTreeInstance(NET.vertices, edges, NET.bounds))
    assert result.report
    assert (result.answer.lp.x, result.lp_value) == (HALVES, 5 * shift + unit)
