from collections import Counter
from dataclasses import replace
from itertools import combinations, count

import networkx as nx
import pytest
from hypothesis import given, settings

from checkers.claims.least_degree import with_max_degree
from checkers.enumeration import integer_optimum
from checkers.formats import answer_from_json, answer_to_json
from checkers.testing.strategies import Features, instances_of
from crossbound import (
    Branch,
    InputError,
    MatroidInstance,
    Promise,
    SpanningTreeInstance,
    UniformMatroid,
    check,
    solve,
    solve_graph,
)
from tests.checkers.judged import FREE, NET, failures

TRIPOD = SpanningTreeInstance(NET.vertices, NET.edges[:6])
"""A triangle with three legs: every tree has degree 3, and so does every point."""


@pytest.mark.parametrize("problem", ["spanning-tree", "arborescence"])
def test_the_least_degree_agrees_with_enumeration(problem):
    seen = Counter()

    @settings(max_examples=settings().max_examples // 2)
    @given(instances_of(problem, Features(max_size=6)))
    def agrees(instance):
        result = solve(instance, "exact", least_degree=True)
        assert result.report, result
        if integer_optimum(instance) is None:
            assert (result.status, result.answer.max_degree) == ("infeasible", None)
            return
        least = next(d for d in count() if integer_optimum(with_max_degree(instance, d)) is not None)
        assert (result.answer.max_degree, result.cost) == (least, integer_optimum(result.instance))
        assert check(instance, answer_from_json(answer_to_json(result.answer)))["max-degree"].holds
        seen[least] += 1

    agrees()
    assert len(seen) >= 2


def test_the_relaxation_may_need_less_than_a_solution():
    # Two triangles, joined by two paths, with a leaf on each third corner: a point, but no Hamiltonian path.
    graph = nx.Graph(["ab", "bc", "ac", "de", "ef", "df", "am", "md", "bn", "ne", "cs", "ft"])
    rounded, exact = (solve_graph(graph, each, max_degree="auto") for each in (None, "exact"))
    assert (rounded.answer.max_degree, exact.answer.max_degree) == (2, 3)
    assert max(degree for _, degree in exact.tree.degree) == 3
    assert rounded.report and exact.report


@pytest.mark.parametrize("algorithm", ["singh-lau", "exact"])
def test_both_halves_are_verified(algorithm):
    result = solve(TRIPOD, algorithm, least_degree=True)
    answer = result.answer
    assert answer.max_degree == 3
    assert "max degree 3, the least with a" in str(result)
    assert check(TRIPOD, answer) and check(result.instance, answer)
    bare = replace(answer, lp=None, trace=None, search=None, one_less=None)
    assert check(TRIPOD, bare)
    assert failures(check(TRIPOD, replace(bare, max_degree=4))) == ["max-degree"]
    assert failures(check(TRIPOD, replace(bare, max_degree=4, one_less=answer.one_less))) == ["max-degree"]
    assert failures(check(TRIPOD, replace(answer, one_less=[Branch(0)]))) == ["max-degree"]
    assert check(TRIPOD, replace(bare, max_degree=2)).verdict == "fail"
    assert failures(check(TRIPOD, replace(answer, max_degree=None))) == ["answer"]


def test_a_bound_that_no_solution_meets_is_not_the_least_under_a_promise():
    answer = {"selected": FREE, "max_degree": 2}
    assert failures(check(TRIPOD, answer, promise=Promise(load="b+1"), least_degree=True)) == ["max-degree"]


@pytest.mark.parametrize("algorithm", ["singh-lau", "exact"])
@pytest.mark.parametrize("own", [3, 4])
def test_the_instances_own_bounds_may_be_the_same_on_every_vertex(algorithm, own):
    result = solve(with_max_degree(TRIPOD, own), algorithm, least_degree=True)
    assert result.report and result.answer.max_degree == 3


def test_an_answer_cannot_excuse_its_cost_by_a_bound_of_its_own():
    edges = [(u, v, 50 if u else 1) for u, v in combinations(range(4), 2)]
    instance, path = SpanningTreeInstance(range(4), edges), {"selected": [0, 1, 4], "max_degree": 2}
    assert failures(check(instance, path, "exact")) == ["answer"]
    assert failures(check(instance, path, promise=Promise(cost_ratio=1))) == ["answer"]
    assert list(check(instance, path).caveats) == ["max-degree"]
    assert check(instance, path, strict=True).verdict == "undecided"
    assert check(instance, path, "exact", least_degree=True, strict=True)


def test_a_bare_tree_is_held_to_the_least_degree():
    free = replace(NET, bounds=[])
    assert check(free, FREE, least_degree=True)
    assert check(free, FREE, promise=Promise(load="b+1"), least_degree=True)
    assert failures(check(free, FREE, promise=Promise(), least_degree=True)) == ["load"]


def test_the_smallest_cases():
    assert solve(SpanningTreeInstance([0], []), least_degree=True).answer.max_degree == 0
    apart = solve(SpanningTreeInstance(list("abc"), [("a", "b", 1)]), least_degree=True)
    assert "infeasible: the graph is not connected: no path joins a and c" in str(apart)
    with pytest.raises(InputError, match="needs a graph"):
        solve(MatroidInstance([1], UniformMatroid(1)), least_degree=True)
