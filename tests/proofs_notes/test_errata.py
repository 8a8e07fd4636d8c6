"""The counterexamples of proofs_notes/errata.md behave as it says."""

from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

from checkers.axioms import check_axioms, check_star
from checkers.claims.lp_point import proven_optimum
from checkers.enumeration import all_solutions
from checkers.model import (
    Answer,
    Bound,
    CoverFunction,
    CutLattice,
    Discard,
    Drop,
    ExplicitLattice,
    HypothesisError,
    IntersectionInstance,
    IntersectionLattice,
    LatticeInstance,
    MatroidInstance,
    Member,
    Parameters,
    PathLattice,
    Residual,
    RowKind,
    RowName,
    Solve,
    Status,
    Take,
    UniformMatroid,
)
from checkers.problems.solutions import loads
from checkers.replay import replay
from checkers.uncrossing import build_family, check_family
from crossbound import check, read_instance, solve
from refimpl import prove
from tests.files import CASES


def case(name):
    return read_instance(CASES / f"{name}.json")


def is_only_optimum(instance, residual, x):
    """A second optimum would differ in some element, and a nudge to that element's cost would favour it."""
    for element in residual.undecided:
        for nudge in (Fraction(1, 10**9), Fraction(-1, 10**9)):
            costs = [cost + nudge * (e == element) for e, cost in enumerate(instance.costs)]
            if proven_optimum(replace(instance, costs=costs), residual, prove).x != x:
                return False
    return True


def test_a_tie_is_not_an_only_optimum():
    instance = MatroidInstance([1, 1], UniformMatroid(1))
    assert not is_only_optimum(instance, Residual.initial(instance), {0: 1})


def test_the_stuck_lattice_meets_every_hypothesis_of_theorem_6():
    instance = case("lattice-stuck")
    assert all(axiom.holds for axiom in [*check_axioms(instance), check_star(instance)])
    assert instance.frequency == 1


def test_lemma_4_fails_at_the_only_optimum():
    instance = case("lattice-stuck")
    result = solve(instance, "lattice")
    assert result.answer.status is Status.STUCK
    assert result.report
    assert result.answer.stuck.x == result.answer.lp.x == dict.fromkeys(range(9), Fraction(1, 3))
    assert is_only_optimum(instance, Residual.initial(instance), result.answer.lp.x)


def test_deleting_the_dear_arcs_destroys_star_and_leaves_only_loads_of_3():
    instance = case("lattice-stuck")
    assert [arc for arc, cost in enumerate(instance.costs) if cost <= 0] == list(range(9))
    free = LatticeInstance([0] * 9, CutLattice(instance.lattice.edges[:9], "s", "t"))
    assert not check_star(free).holds
    assert {max(loads(instance, selected)) for selected in all_solutions(free)} == {3}


@pytest.mark.parametrize(
    "lattice",
    [
        PathLattice([("s", "v")] * 3 + [("v", "t")] * 3, "s", "t"),
        IntersectionLattice(
            [
                CoverFunction([[0, 3], [1, 4], [2, 5]], [1] * 3),
                CoverFunction([[0, 4], [1, 5], [2, 3]], [1] * 3),
            ]
        ),
    ],
    ids=["planar paths", "edge covers of a hexagon"],
)
def test_the_other_families_of_d1_lack_star_and_get_stuck(lattice):
    instance = LatticeInstance([0, 0, 0, 1, 1, 1], lattice, [Bound(elements=[0, 1, 2], upper=1)])
    assert not check_star(instance).holds
    result = solve(instance, "lattice")
    assert result.answer.status is Status.STUCK
    assert result.report


def test_algorithm_1_loses_the_arborescence():
    graph, reduced = case("arborescence-lost"), case("arborescence-lost-as-intersection")
    result = solve(reduced, "intersection")
    assert result.report
    assert sorted(result.answer.selected) == [0, 2, 3, 7, 8, 9]

    frames = replay(reduced, result.answer, "intersection", Parameters(), prove).frames
    solves = [frame for frame in frames if isinstance(frame.step, Solve)]
    assert [frame.step.lp.value for frame in solves] == [Fraction(397, 3), 43]
    assert all(is_only_optimum(reduced, frame.before, frame.step.lp.x) for frame in solves)

    chosen = nx.DiGraph(graph.ends[arc] for arc in result.answer.selected)
    assert nx.is_weakly_connected(chosen)
    assert {head for _, head in chosen.edges} == {1, 2, 3, 4, 5}
    assert nx.descendants(chosen, graph.root) == {2}


def test_the_cut_lp_finds_the_lost_arborescence():
    graph = case("arborescence-lost")
    assert sum(max(loads(graph, arcs)) <= 1 for arcs in all_solutions(replace(graph, bounds=[]))) == 3
    assert solve(graph, "arborescence-half").report


def test_theorem_6s_drop_rule_misses_theorem_7s_load():
    instance = case("inclusion-drop-rule")
    residual = Residual.initial(instance)
    first = prove(instance, residual)
    assert set(first.x.values()) == {Fraction(1, 3), Fraction(2, 3)}
    relaxed = replace(residual, bounds={i: residual.bounds[i] for i in (1, 2)})
    second = prove(instance, relaxed)
    assert is_only_optimum(instance, residual, first.x) and is_only_optimum(instance, relaxed, second.x)
    trace = [Solve(first), Drop([0]), Solve(second), Discard(), Take([1, 2, 5])]
    answer = Answer(selected=[1, 2, 5], trace=trace)

    assert check(instance, answer, algorithm="lattice")
    report = check(instance, answer, algorithm="lattice-inclusion")
    assert {"load", "trace"} <= {failure.name for failure in report.failures}
    assert loads(instance, answer.selected)[0] == 3 > instance.bounds[0].upper + instance.frequency - 1


def test_lemma_7s_drop_rule_keeps_theorem_7s_load():
    instance = case("inclusion-drop-rule")
    result = solve(instance, "lattice-inclusion")
    assert result.report
    assert max(loads(instance, result.answer.selected)) <= 2


@pytest.mark.parametrize(
    ("algorithm", "instance"),
    [
        ("intersection", IntersectionInstance([-1], [CoverFunction([[0]], [1])] * 2)),
        ("randomized", MatroidInstance([-1], UniformMatroid(1))),
    ],
)
def test_a_factor_on_a_negative_cost_cannot_be_met(algorithm, instance):
    best = solve(instance, "exact").answer
    assert best.cost == best.lp.value == -1
    with pytest.raises(HypothesisError, match="-1"):
        solve(instance, algorithm)


def test_theorem_2_works_at_rank_1_with_one_bound():
    instance = MatroidInstance([1, 2, 3], UniformMatroid(1), [Bound(elements=[0], upper=0)])
    result = solve(instance, "randomized", single_trial=True)
    assert result.report
    assert list(result.answer.selected) == [1]


def test_a_maximal_tight_chain_need_not_span():
    sizes, level, six = [0, 2, 0, 2, 4, 4], [0, 1, 1, 2, 2, 3], range(6)

    def table(comparable, crossing):
        return [
            [crossing[level[i]] if level[i] == level[j] and i != j else comparable(i, j) for j in six]
            for i in six
        ]

    lattice = ExplicitLattice(
        [Member(range(size), size // 2) for size in sizes],
        order=[(i, j) for i in six for j in six if level[i] < level[j]],
        meet=table(min, {1: 0, 2: 1}),
        join=table(max, {1: 3, 2: 5}),
    )
    instance, x = LatticeInstance([1] * 4, lattice), dict.fromkeys(range(4), Fraction(1, 2))
    assert all(axiom.holds for axiom in check_axioms(instance))

    def flaws(family):
        checks = check_family(instance, Residual.initial(instance), x, family)
        return {check.name for check in checks if not check.holds}

    maximal = [RowName(RowKind.MEMBER, (member,)) for member in (0, 2, 4, 5)]  # one from each level
    assert flaws(maximal) & {"family-tight", "family-uncrossed", "family-spanning"} == {"family-spanning"}
    assert flaws(build_family(instance, Residual.initial(instance), x)) == {"family-determines"}


def test_bounds_without_elements_count_as_delta_1():
    instance = MatroidInstance([1], UniformMatroid(1), [Bound(elements=[], upper=0)])
    assert instance.frequency == 1
    assert solve(instance, "additive").report
