"""The instances are valid, mostly fractional, varied, and shrink."""

from collections import Counter
from dataclasses import fields, replace
from fractions import Fraction
from functools import cache

import pytest

import refimpl
from checkers.formats import instance_from_json, instance_to_json
from checkers.model import InputError, LPSolution, Parameters, Residual
from checkers.testing.strategies import Features, instances_for, instances_of
from checkers.theorems import ALGORITHMS, require_hypotheses
from tests.catalogue.shares import drawn, shares, simplest

EXAMPLES = 150
VISIBLE_DEFAULTS = [
    f
    for f in fields(Features)
    if f.default and f.name not in ("shuffled", "infeasible", "graphs", "bound_shapes")
]


@cache
def examples_for(algorithm):
    return drawn(instances_for(algorithm), EXAMPLES)


@cache
def shares_of(algorithm, alpha=None):
    return shares(examples_for(algorithm), algorithm, parameters=Parameters(alpha=alpha))


@cache
def all_problems():
    return drawn(instances_for("lp"), 400)


def is_fractional(instance):
    lp = refimpl.prove(instance, Residual.initial(instance))
    return isinstance(lp, LPSolution) and any(value.denominator != 1 for value in lp.x.values())


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_hypotheses_hold_and_there_is_a_file_form(algorithm):
    for instance in examples_for(algorithm)[:60]:
        assert require_hypotheses(instance, algorithm) == []
        assert instance_from_json(instance_to_json(instance)) == instance
        assert Features().admits(instance)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_half_are_fractional_and_a_few_infeasible(algorithm):
    assert shares_of(algorithm)["fractional"] >= Fraction(1, 2)
    assert 0 < shares_of(algorithm)["infeasible"] < Fraction(1, 5)


@pytest.mark.parametrize(
    ("algorithm", "trait", "percent"),
    [
        ("singh-lau", "tight", 50),
        ("additive", "tight", 20),
        ("intersection", "tight", 15),
        ("intersection", "all below 1/2", 20),
        ("lattice", "tight", 10),
        ("lattice", "stuck", 10),
        ("lattice-inclusion", "tight", 30),
        ("arborescence-unweighted", "tight", 3),
        ("exact", "gap", 30),
        ("exact", "no integer solution", 3),
    ],
)
def test_the_hard_cases_are_reached(algorithm, trait, percent):
    assert 100 * shares_of(algorithm)[trait] >= percent


@pytest.mark.parametrize("alpha", [24, "auto"])
def test_laminar_runs_use_both_drops_and_several_rounds(alpha):
    found = shares_of("laminar", alpha)
    assert min(found["DropN"], found["DropL"], found["several rounds"]) >= Fraction(1, 5)
    assert found["both drops"] >= Fraction(1, 10)


def test_few_examples_repeat():
    assert len(set(map(repr, all_problems()))) >= 0.9 * len(all_problems())


@pytest.mark.parametrize("feature", VISIBLE_DEFAULTS, ids=lambda feature: feature.name)
def test_every_default_feature_is_used(feature):
    if feature.type is bool:
        narrowed = [False]
    elif feature.type is int:
        narrowed = [feature.default - 3]
    else:
        narrowed = [feature.default - {name} for name in feature.default]
    for value in narrowed:
        less = replace(Features(), **{feature.name: value})
        assert not all(map(less.admits, all_problems())), value


@pytest.mark.parametrize("problem", sorted(Features().problems))
def test_one_problem(problem):
    instances = drawn(instances_of(problem), 40)
    assert Counter(instance.problem for instance in instances) == {problem: 40}
    assert sum(map(is_fractional, instances)) >= 15


def test_a_loop_shrinks_to_a_few_vertices():
    found = simplest(instances_for("singh-lau"), lambda tree: any(u == v for u, v in tree.ends))
    assert found.size == len(found.vertices) <= 3


def test_a_fractional_tree_shrinks_to_a_small_gadget():
    found = simplest(instances_for("singh-lau"), is_fractional)
    assert set(found.vertices) <= {0, 1, 2, 3, 4}
    assert found.size <= 6


def test_an_unknown_algorithm_or_problem_is_named():
    with pytest.raises(InputError, match="algorithm: is 'prim'"):
        instances_for("prim")
    with pytest.raises(InputError, match="problems: names tour"):
        instances_of("tour")
