"""Lattice polyhedra."""

from collections import Counter
from heapq import heappop, heappush
from itertools import count

import networkx as nx
import numpy as np

from crossbound import CutLattice, LatticeInstance, MatroidLattice, PathLattice
from refimpl.algorithms.lattice_inclusion import UpperBounds

from .entry import CHEAPEST, DOUBLES, UNBOUNDED, entry, rounded
from .matroids import bounded_degrees

LATTICE = "lattice"
PLAIN = {"negative_costs": False, **UNBOUNDED}


def two_long_roads(_):
    """They cost 36,000,001 and 36,000,000."""
    roads = ["sabct", "sxyzt"]
    arcs = [(road[i], road[i + 1]) for road in roads for i in range(4)]
    costs = [9 * 10**6 + extra for extra in (-5, 0, 0, 6, 0, 0, 0, 0)]
    return LatticeInstance(costs, CutLattice(arcs, "s", "t"))


def zigzag(_):
    """The shortest path, s a b t, uses the edge a b against the maximum flow."""
    roads = {"sabt": 2, "spqb": 9, "axyt": 3}
    edges = {(road[i], road[i + 1]): cost for road, cost in roads.items() for i in range(3)}
    return LatticeInstance(list(edges.values()), PathLattice(list(edges), "s", "t"))


def matroid_lattice(random):
    instance = bounded_degrees(random)
    return LatticeInstance(instance.costs, MatroidLattice(instance.matroid), instance.bounds)


@entry("magnitude", CHEAPEST, LATTICE, two_long_roads, lattices=["st-cuts"], **PLAIN, **DOUBLES)
def single_precision_distances(instance, flawed):
    """Dijkstra adds in 32-bit floats."""
    lattice, turn = instance.lattice, count(1)
    frontier, settled = [(0, 0, lattice.source, [])], set()
    while frontier:
        distance, _, vertex, path = heappop(frontier)
        if vertex == lattice.sink:
            return path
        if vertex not in settled:
            settled.add(vertex)
            for arc, (tail, head) in enumerate(lattice.edges):
                if tail == vertex:
                    cost = np.float32(instance.costs[arc]) if flawed else instance.costs[arc]
                    heappush(frontier, (distance + cost, next(turn), head, [*path, arc]))
    return {"status": "infeasible"}


@entry("other", CHEAPEST, LATTICE, zigzag, lattices=["planar-paths"], **PLAIN)
def flow_is_never_undone(instance, flawed):
    """A minimum cut by shortest augmenting paths, which give no capacity back to the reverse arcs."""
    lattice, room = instance.lattice, Counter()
    for (u, v), cost in zip(lattice.edges, instance.costs, strict=True):
        room[u, v] += cost
        room[v, u] += cost
    while True:
        residual = nx.DiGraph([arc for arc, left in room.items() if left > 0])
        residual.add_node(lattice.source)
        paths = nx.single_source_shortest_path(residual, lattice.source)
        if lattice.sink not in paths:
            return [edge for edge, (u, v) in enumerate(lattice.edges) if (u in paths) != (v in paths)]
        path = list(nx.utils.pairwise(paths[lattice.sink]))
        amount = min(room[arc] for arc in path)
        for u, v in path:
            room[u, v] -= amount
            room[v, u] += 0 if flawed else amount


@entry("vertex", "lattice-inclusion", LATTICE, matroid_lattice, 509, lattices=["explicit", "matroid"])
def drop_reads_first_bound(instance, flawed):
    """The elements that are left are compared with the instance's bound, and not with what is left of it."""

    class Rules(UpperBounds):
        def relax(self, run):
            first = {n: bound._replace(upper=instance.bounds[n].upper) for n, bound in run.bounds.items()}
            run.drop([n for n, bound in (first if flawed else run.bounds).items() if self.may_drop(bound)])

    return rounded(Rules, instance)
