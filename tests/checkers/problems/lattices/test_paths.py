import random
from itertools import combinations, product

import networkx as nx
import pytest

from checkers.axioms import check_axioms, check_inclusion_order, check_star
from checkers.model import HypothesisError, LatticeInstance, PathLattice
from checkers.model.report import Outcome
from checkers.problems.lattices import operations_of


def instance_of(edges, source=0, sink=1):
    return LatticeInstance([0] * len(edges), PathLattice(edges, source, sink))


def test_the_members_are_the_simple_paths_and_joins_are_least_and_meets_greatest():
    generator, crossing = random.Random(5), 0
    for _ in range(120):
        edges = [(generator.randrange(6), generator.randrange(6)) for _ in range(11)]
        if not check_axioms(instance := instance_of(edges))[0].holds:
            continue
        graph = nx.MultiGraph((u, v, edge, {}) for edge, (u, v) in enumerate(edges))
        graph.add_nodes_from([0, 1])
        expected = [
            tuple(sorted(edge for *_, edge in path)) for path in nx.all_simple_edge_paths(graph, 0, 1)
        ]
        lattice = operations_of(instance)
        members = list(lattice.members())
        assert sorted(member.of for member in members) == sorted(expected)
        for a, b in combinations(members[:8], 2):
            crossing += lattice.cross(a, b)
            for c in members:
                assert lattice.below(lattice.join(a, b), c) == (lattice.below(a, c) and lattice.below(b, c))
                assert lattice.below(c, lattice.meet(a, b)) == (lattice.below(c, a) and lattice.below(c, b))
    assert crossing > 50


def test_parallel_edges_are_a_chain_and_loops_are_on_no_path():
    lattice = operations_of(instance_of([(0, 1), (0, 0), (1, 0), (0, 1), (1, 1)]))
    members = list(lattice.members())
    assert sorted(member.of for member in members) == [(0,), (2,), (3,)]
    assert sum(lattice.below(a, b) for a, b in product(members, members)) == 6


def test_a_grid_with_too_many_paths_to_list_is_still_judged():
    instance = instance_of(list(nx.grid_2d_graph(8, 8).edges), (0, 0), (7, 7))
    assert check_inclusion_order(instance).status is check_star(instance).status is Outcome.FAIL
    assert [check.name for check in check_axioms(instance, thorough=True)] == ["planar"]


def test_without_an_embedding_there_is_no_order():
    with pytest.raises(HypothesisError, match="not s,t-planar"):
        check_inclusion_order(instance_of(list(combinations(range(5), 2))))
