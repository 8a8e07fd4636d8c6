"""Pricing: with only a core of the elements in the engine, every certificate must hold for all."""

from dataclasses import replace
from fractions import Fraction
from random import Random

import numpy as np
import pytest

import crossbound
from benchmarks import baseline
from benchmarks.instances import arborescence, degree_two
from benchmarks.tables import for_baseline
from crossbound import (
    ArborescenceInstance,
    Bound,
    CutLattice,
    LatticeInstance,
    Residual,
    SpanningTreeInstance,
)
from refimpl.lp import LinearProgram, Row
from refimpl.relaxation import Relaxation


def hub_graph(shift=0, unit=1):
    """Each vertex's cheapest edges go to seven hubs, which have no room for them."""
    random = Random(0)
    costs = {(u, v): random.randint(1, 99) + 100 * (u >= 7) for v in range(40) for u in range(v)}
    return degree_two(40, [(u, v, shift + unit * cost) for (u, v), cost in costs.items()])


def first_lp(instance):
    relaxation = Relaxation(instance)
    return relaxation.solve(Residual.initial(instance)), len(relaxation.core)


def test_an_infeasible_core_grows_until_the_optimum_is_in_it():
    lp, core = first_lp(instance := hub_graph())
    assert core < instance.size
    assert float(lp.value) == pytest.approx(baseline.floating(*for_baseline(instance))[0])
    assert crossbound.solve(instance).report


@pytest.mark.parametrize(("shift", "unit"), [(2**62, 1), (0, 2**54), (1, Fraction(1, 10**30))])
def test_prices_do_not_overflow(shift, unit):
    result = crossbound.solve(hub_graph(shift, unit))
    assert result.report
    assert result.lp_value == 39 * shift + unit * first_lp(hub_graph())[0].value


def test_a_farkas_certificate_holds_outside_the_core():
    instance = replace(hub_graph(), bounds=[Bound(vertex=vertex, upper=1) for vertex in range(40)])
    result = crossbound.solve(instance)
    assert result.status == "infeasible" and result.report


def greedy_cases():
    points, random = range(60), Random(0)
    arcs = [
        (u, v, abs(u - v) ** 2 + random.randrange(999)) for u in points for v in points if 0 < abs(u - v) < 4
    ]
    yield SpanningTreeInstance(points, arcs)
    yield ArborescenceInstance(points, arcs, 0)
    yield LatticeInstance([cost for *_, cost in arcs], CutLattice([arc[:2] for arc in arcs], 0, 59))


@pytest.mark.parametrize("instance", list(greedy_cases()), ids=lambda instance: instance.problem)
def test_without_bounds_the_promising_rows_alone_give_the_optimum(instance):
    relaxation = Relaxation(instance)
    value = relaxation.solve(Residual.initial(instance)).value
    polyhedron, elements = relaxation.polyhedron, np.arange(instance.size)
    names = [*polyhedron.equations(), *polyhedron.promising(lambda: dict(enumerate(instance.costs)))]
    rows = [
        Row.of_ones(elements[polyhedron.holds(name, elements)], *polyhedron.sides(name)) for name in names
    ]
    assert LinearProgram(instance.costs, rows).solve().value == value


def test_a_core_gives_the_value_of_all_arcs(monkeypatch):
    lp, core = first_lp(instance := arborescence(30, Random(0)))
    monkeypatch.setattr("refimpl.relaxation.SMALL", instance.size)
    whole, size = first_lp(instance)
    assert core < size and lp.value == whole.value
