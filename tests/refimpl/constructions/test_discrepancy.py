from dataclasses import replace
from fractions import Fraction
from itertools import combinations, product

import pytest

from checkers.enumeration import all_solutions
from checkers.model import InputError, LimitReached
from crossbound import solve
from crossbound.constructions import discrepancy_instance
from tests.checkers.definitions import all_rows, is_feasible


def least_violation(instance):
    """Over all trees, each of which has one of every pair of parallel edges."""
    masks = [sum(1 << edge for edge in edges) for edges in instance.bound_elements]
    trees = map(sum, product(*((1 << edge, 2 << edge) for edge in range(0, instance.size, 2))))
    (upper,) = {bound.upper for bound in instance.bounds}
    return min(max((tree & mask).bit_count() for mask in masks) for tree in trees) - upper


@pytest.mark.parametrize(("size", "violation"), [(2, 1), (4, 1), (8, 2), (16, 2)])
def test_every_tree_misses_a_bound_by_half_the_root_of_delta(size, violation):
    instance = discrepancy_instance(size)
    assert least_violation(instance) == violation
    assert (2 * violation) ** 2 >= size == instance.frequency


@pytest.mark.parametrize("size", [2, 4, 8])
def test_one_half_is_feasible_and_the_search_finds_the_same_gap(size):
    instance = discrepancy_instance(size)
    assert is_feasible(all_rows(instance), dict.fromkeys(range(2 * size), Fraction(1, 2)))
    assert sum(1 for _ in all_solutions(replace(instance, bounds=[]))) == 2**size
    result = solve(instance, "exact")
    assert result.report and result.answer.nearest.violation == least_violation(instance)


def test_any_two_rows_agree_in_half_of_their_places():
    bounds = [set(edges) for edges in discrepancy_instance(64).bound_elements]
    agree, disagree = bounds[::2], bounds[1::2]
    assert {len(one & other) for one, other in combinations(agree, 2)} == {32}
    assert [set(range(128)) - edges for edges in agree] == disagree


@pytest.mark.parametrize(
    ("size", "error", "message"),
    [
        (12, InputError, "such as 8 or 16: crossbound builds no other Hadamard"),
        (1, InputError, "size: is 1, but should be at least 2"),
        ("many", InputError, "size: "),
        (1024, LimitReached, "limit of 1,000,000 entries"),
    ],
)
def test_a_size_without_a_matrix_is_refused(size, error, message):
    with pytest.raises(error, match=message):
        discrepancy_instance(size)
