from dataclasses import replace
from random import Random

import networkx as nx
import pytest

import crossbound
from benchmarks.instances import planar_cuts, shortest_paths
from checkers.model import Drop, Solve, Take
from checkers.problems.solutions import check_solution
from tests.refimpl.brute_force import compare, delta, misses, reached

ROUNDED = ("fractional", "take", "drop", "several LPs", "bound missed")


def test_lattice_agrees_with_brute_force():
    def allowance(instance):
        return 2 * delta(instance) - 1

    seen = compare("lattice", 1, lambda instance, b: b + allowance(instance), below=allowance)
    assert reached(seen, *ROUNDED), seen


def within_its_allowances(instance, answer):
    """A dropped bound is missed by no more than if all, or none, of its undecided elements were taken."""
    chosen, possible, dropped = set(), set(range(instance.size)), {}
    for step in answer.trace:
        match step:
            case Solve(lp):
                possible = chosen | set(lp.x)
            case Take(elements):
                chosen |= set(elements)
            case Drop(bounds):
                risks = list(map(max, misses(instance, chosen), misses(instance, possible)))
                live = [risk for bound, risk in enumerate(risks) if bound not in dropped]
                dropped |= {bound: risks[bound] for bound in bounds}
                assert max(risks[bound] for bound in bounds) <= max(2 * delta(instance) - 1, min(live))
    for bound, miss in enumerate(misses(instance, answer.selected)):
        assert miss <= dropped.get(bound, 0)
        if miss >= 2 * delta(instance):
            yield "past Theorem 6"


def forced_runs(also, **features):
    def anything(instance, b=0):
        return b + instance.size

    return compare("lattice-forced", 1, anything, below=anything, also=also, **features)


def test_forced_drops_agree_with_brute_force_and_always_finish():
    seen = forced_runs(within_its_allowances)
    assert reached(seen, *ROUNDED, "past Theorem 6") and not seen["stuck"], seen


def test_directed_paths_agree_with_brute_force():
    def directions_matter(instance, answer):
        if instance.lattice.directed:
            assert crossbound.check(instance, answer, proofs=True)
            undirected = replace(instance, lattice=replace(instance.lattice, directed=False))
            yield "cuts arcs only" if not check_solution(undirected, answer.selected).holds else "cuts both"

    seen = forced_runs(directions_matter, lattices="planar-paths", directed_paths=True, max_size=7)
    assert reached(seen, *ROUNDED, "cuts arcs only"), seen


def test_inclusion_order_agrees_with_brute_force_and_always_finishes():
    seen = compare("lattice-inclusion", 1, lambda instance, b: b + delta(instance) - 1)
    assert reached(seen, *ROUNDED) and not seen["stuck"], seen


def shortest_path(edges):
    return nx.shortest_path_length(nx.DiGraph(edges), "s", "t", weight="cost")


def minimum_cut(edges):
    return nx.minimum_cut_value(nx.Graph(edges), "s", "t", capacity="cost")


def one_way_streets(size, random):
    """A grid in which a third of the arcs are turned round."""
    instance = planar_cuts(size, random)
    arcs = [ends[:: random.choice([1, 1, -1])] for ends in instance.lattice.edges]
    return replace(instance, lattice=replace(instance.lattice, edges=arcs, directed=True))


def minimum_directed_cut(arcs):
    value = nx.minimum_cut_value(nx.DiGraph(arcs), "s", "t", capacity="cost")
    assert 0 < value < minimum_cut(arcs)
    return value


@pytest.mark.parametrize(
    ("make", "optimum"),
    [(shortest_paths, shortest_path), (planar_cuts, minimum_cut), (one_way_streets, minimum_directed_cut)],
)
def test_without_bounds_a_grid_gives_the_classical_optimum(make, optimum):
    instance = replace(make(200, Random(0)), bounds=[])
    edges = [
        (*ends, {"cost": cost}) for ends, cost in zip(instance.lattice.edges, instance.costs, strict=True)
    ]
    result = crossbound.solve(instance, "lattice")
    assert result.report and result.cost == optimum(edges)
