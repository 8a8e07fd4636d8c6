from dataclasses import replace
from random import Random

import networkx as nx
import pytest

import crossbound
from benchmarks.instances import planar_cuts, shortest_paths
from tests.refimpl.brute_force import compare, delta, reached

ROUNDED = ("fractional", "take", "drop", "several LPs", "bound missed")


def test_lattice_agrees_with_brute_force():
    def allowance(instance):
        return 2 * delta(instance) - 1

    seen = compare("lattice", 1, lambda instance, b: b + allowance(instance), below=allowance)
    assert reached(seen, *ROUNDED), seen


def test_inclusion_order_agrees_with_brute_force_and_always_finishes():
    seen = compare("lattice-inclusion", 1, lambda instance, b: b + delta(instance) - 1)
    assert reached(seen, *ROUNDED) and not seen["stuck"], seen


def shortest_path(edges):
    return nx.shortest_path_length(nx.DiGraph(edges), "s", "t", weight="cost")


def minimum_cut(edges):
    return nx.minimum_cut_value(nx.Graph(edges), "s", "t", capacity="cost")


@pytest.mark.parametrize(("make", "optimum"), [(shortest_paths, shortest_path), (planar_cuts, minimum_cut)])
def test_without_bounds_a_grid_gives_the_classical_optimum(make, optimum):
    instance = replace(make(200, Random(0)), bounds=[])
    edges = [
        (*ends, {"cost": cost}) for ends, cost in zip(instance.lattice.edges, instance.costs, strict=True)
    ]
    result = crossbound.solve(instance, "lattice")
    assert result.report and result.cost == optimum(edges)
