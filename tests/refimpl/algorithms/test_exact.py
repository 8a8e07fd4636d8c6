from collections import Counter
from itertools import count

import numpy as np
import pytest
from hypothesis import given
from scipy.optimize import Bounds, LinearConstraint, milp

import crossbound
from benchmarks.instances import degree_two, small_fractional
from checkers.testing.strategies import Features
from crossbound.constructions import gap_instance
from tests.checkers.definitions import all_rows
from tests.checkers.judged import NET
from tests.refimpl.brute_force import cost, misses, small_instances, solutions


@pytest.mark.parametrize("problem", sorted(Features().problems))
def test_the_optimum_and_the_least_violation_agree_with_brute_force(problem):
    seen = Counter()

    @given(
        small_instances("exact", 6 if problem in ("spanning-tree", "arborescence") else 8, problems=problem)
    )
    def agrees(instance):
        result = crossbound.solve(instance, "exact")
        assert result.report, str(result)
        worst = [
            (max(misses(instance, each), default=0), cost(instance, each)) for each in solutions(instance)
        ]
        violation, optimum = min(worst, default=(None, None))
        if violation == 0:
            assert result.cost == optimum
        else:
            assert result.status == "infeasible"
            assert (result.answer.nearest and result.answer.nearest.violation) == violation
        seen["searched"] += len(result.answer.search) > 1

    agrees()
    assert seen["searched"] >= 5, seen


def test_paths_on_8_vertices_agree_with_a_floating_point_milp():
    for edges in small_fractional(5):
        instance = degree_two(8, edges)
        rows = [
            LinearConstraint([e in elements for e in range(instance.size)], lower or -np.inf, upper)
            for elements, lower, upper in all_rows(instance)
        ]
        other = milp(instance.costs, constraints=rows, integrality=1, bounds=Bounds(0, 1))
        assert crossbound.solve(instance, "exact").cost == round(other.fun)


def test_a_violation_above_one_is_found_and_proved():
    result = crossbound.solve(gap_instance(depth=3, arity=4), "exact")
    assert result.answer.nearest.violation == 2 and result.report["nearest"].holds


def test_every_time_limit_gives_the_optimum_or_says_undecided(monkeypatch):
    endings = set()
    for ticks in range(12):
        monkeypatch.setattr("refimpl.algorithms.exact.monotonic", count().__next__)
        result = crossbound.solve(NET, "exact", time_limit=ticks)
        endings.add((result.status, result.report.verdict, result.cost is not None))
        assert result.status == "undecided" or result.cost == 2
    assert endings == {
        ("undecided", "undecided", True),
        ("solved", "pass", True),
    }
