from fractions import Fraction
from math import ceil

import networkx as nx
import pytest

import crossbound
from benchmarks.instances import arborescence, first_fractional
from crossbound import ArborescenceInstance, Bound, HypothesisError, Parameters
from tests.refimpl.brute_force import compare, reached

ALGORITHMS = ["arborescence-half", "arborescence-tradeoff", "arborescence-unweighted"]
ROUNDED = ("fractional", "take", "drop", "bound missed")


def test_half_agrees_with_brute_force():
    seen = compare("arborescence-half", 2, lambda instance, b: 2 * b + 2)
    assert reached(seen, *ROUNDED, "several LPs") and not seen["stuck"], seen


@pytest.mark.parametrize("epsilon", [Fraction(1, 2), Fraction(1, 5)], ids=str)
def test_tradeoff_agrees_with_brute_force(epsilon):
    def most(instance, b):
        return ceil(b / (1 - epsilon)) + 4

    seen = compare("arborescence-tradeoff", 1 / epsilon, most, parameters=Parameters(epsilon=epsilon))
    assert reached(seen, *ROUNDED, "several LPs") and not seen["stuck"], seen


def test_unweighted_agrees_with_brute_force():
    seen = compare("arborescence-unweighted", None, lambda instance, b: b + 2)
    assert reached(seen, *ROUNDED) and not seen["stuck"], seen


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_50_vertices_give_a_true_arborescence(algorithm):
    tree = crossbound.solve(first_fractional(arborescence, 50), algorithm).tree
    assert nx.is_arborescence(tree) and len(tree) == 50 and tree.in_degree(0) == 0


@pytest.mark.parametrize("algorithm", [*ALGORITHMS, "exact"])
def test_loops_arcs_into_the_root_and_an_unreachable_vertex(algorithm):
    arcs = [("a", "r", 0), ("a", "a", 0), ("r", "a", 5)]
    assert list(crossbound.solve(ArborescenceInstance(["r", "a"], arcs, "r"), algorithm).selected) == [2]
    assert list(crossbound.solve(ArborescenceInstance(["r"], [], "r"), algorithm).selected) == []
    cut_off = crossbound.solve(ArborescenceInstance(["r", "a"], arcs[:2], "r"), algorithm)
    assert cut_off.status == "infeasible" and cut_off.report


def test_bounds_on_arc_sets_get_lp_and_exact_and_a_reason():
    instance = ArborescenceInstance([0, 1], [(0, 1, 1), (0, 1, 2)], 0, [Bound(elements=[0], upper=0)])
    with pytest.raises(HypothesisError, match="exact"):
        crossbound.solve(instance)
    assert crossbound.solve_lp(instance).lp_value == crossbound.solve(instance, "exact").cost == 2
