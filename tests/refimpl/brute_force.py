"""Second opinions from every constraint written out. They use neither refimpl nor the checks."""

from collections import Counter
from fractions import Fraction
from itertools import combinations

from flint import fmpq, fmpq_mat
from hypothesis import given, settings

import refimpl
from checkers.model import Parameters, Solve, Status
from checkers.testing.strategies import Features, instances_for
from tests.checkers.definitions import all_rows, is_feasible, load, rank_rows, subsets
from tests.optimal_vertices import EVERY_TYPE


def _matrix(lines):
    return fmpq_mat([[fmpq(entry.numerator, entry.denominator) for entry in line] for line in lines])


def minimum(costs, box, rows):
    """The least cost over `box` and `rows` of (coefficients, lower, upper), or None: Bland's dual simplex."""
    width = len(costs)
    lines = []
    for terms, lower, upper in [*(({column: 1}, *ends) for column, ends in enumerate(box)), *rows]:
        line = [terms.get(column, 0) for column in range(width)]
        lines += [] if lower is None else [[*line, lower]]
        lines += [] if upper is None else [[-entry for entry in (*line, upper)]]
    if not width:
        return 0 if all(side <= 0 for (side,) in lines) else None
    table, prices = _matrix(lines), _matrix([costs])
    basis = [2 * column + (cost < 0) for column, cost in enumerate(costs)]
    while True:
        inverse = _matrix(lines[index][:-1] for index in basis).inv()
        x = inverse * _matrix(lines[index][-1:] for index in basis)
        slacks = (table * fmpq_mat(width + 1, 1, [*x.entries(), -1])).entries()
        entering = next((index for index, slack in enumerate(slacks) if slack < 0), None)
        if entering is None:
            return Fraction(str((prices * x)[0, 0]))
        duals, rates = prices * inverse, _matrix([lines[entering][:-1]]) * inverse
        ratios = [(duals[0, k] / rates[0, k], basis[k]) for k in range(width) if rates[0, k] > 0]
        if not ratios:
            return None
        basis[basis.index(min(ratios)[1])] = entering


def lp_value(instance, rows):
    listed = [(dict.fromkeys(elements, 1), lower, upper) for elements, lower, upper in rows]
    return minimum(instance.costs, [(0, 1)] * instance.size, listed)


def solutions(instance):
    """Every solution, bounds aside."""
    rows = list(rank_rows(instance).values())
    if hasattr(instance, "vertices"):
        candidates = combinations(range(instance.size), len(instance.vertices) - 1)
    else:
        candidates = subsets(range(instance.size))
    return [set(chosen) for chosen in candidates if is_feasible(rows, dict.fromkeys(chosen, 1))]


def cost(instance, selected):
    return sum(instance.costs[element] for element in selected)


def misses(instance, selected):
    """By how much each bound is missed."""
    for bound, elements in zip(instance.bounds, instance.bound_elements, strict=True):
        taken = len(set(selected).intersection(elements))
        below, above = (taken if side is None else side for side in (bound.lower, bound.upper))
        yield max(0, below - taken, taken - above)


def delta(instance):
    return max([1, *(sum(e in row for row in instance.bound_elements) for e in range(instance.size))])


def small_instances(algorithm, max_size=9, **features):
    return instances_for(algorithm, Features(max_size=max_size, **EVERY_TYPE | features))


def compare(algorithm, factor, most, *, below=None, parameters=None, also=None, **features):
    """Hold many runs to brute force and to a guarantee, and count what they reached.

    `most(instance, b)` is the highest load allowed, and `below(instance)` the shortfall under a lower bound.
    `also(instance, answer)` asks more of a solved run, and yields traits to count.
    """
    seen = Counter()

    @settings(max_examples=settings().max_examples * 3 // 2)
    @given(small_instances(algorithm, **features))
    def agrees(instance):
        answer = refimpl.solve(instance, algorithm, parameters or Parameters())
        rows = all_rows(instance)
        value = lp_value(instance, rows)
        seen[answer.status] += 1
        assert (answer.status is Status.INFEASIBLE) == (value is None)
        if value is None:
            return
        assert answer.lp.value == value == sum(instance.costs[e] * x for e, x in answer.lp.x.items())
        assert is_feasible(rows, answer.lp.x)
        steps = [step.step for step in answer.trace]
        seen.update(set(steps))
        seen["fractional"] += any(x != 1 for x in answer.lp.x.values())
        seen["several LPs"] += sum(isinstance(step, Solve) for step in answer.trace) > 1
        seen["several rounds"] += steps.count("drop-n") + steps.count("drop-l") > 1
        seen["both drops"] += {"drop-n", "drop-l"} <= set(steps)
        if answer.status is Status.SOLVED:
            seen["bound missed"] += any(misses(instance, answer.selected))
            holds_guarantee(instance, answer, value)
            seen.update(also(instance, answer) if also else ())

    def holds_guarantee(instance, answer, value):
        point = dict.fromkeys(answer.selected, 1)
        assert is_feasible(rank_rows(instance).values(), point)
        assert answer.cost == cost(instance, answer.selected)
        assert factor is None or answer.cost <= (factor(instance) if callable(factor) else factor) * value
        for bound, elements in zip(instance.bounds, instance.bound_elements, strict=True):
            assert bound.upper is None or load(point, elements) <= most(instance, bound.upper)
            assert not bound.lower or load(point, elements) >= bound.lower - below(instance)

    agrees()
    return seen


def reached(seen, *traits, times=5):
    return all(seen[trait] >= times for trait in traits)
