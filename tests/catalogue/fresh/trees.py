"""Spanning trees."""

from dataclasses import replace
from heapq import heappop, heappush
from itertools import combinations

from networkx.utils import UnionFind

import refimpl
from crossbound import Bound, SpanningTreeInstance
from refimpl.algorithms.singh_lau import SinghLau

from .entry import CHEAPEST, INFEASIBLE, UNBOUNDED, bare, by_cost, entry, rounded

TREE = "spanning-tree"


def kruskal(instance, order):
    parts, tree = UnionFind(), []
    for edge in order:
        u, v = instance.ends[edge]
        if parts[u] != parts[v]:
            parts.union(u, v)
            tree.append(edge)
    return tree


def complete(size, cost, bounds=()):
    return SpanningTreeInstance(
        range(size), [(u, v, cost(u, v)) for u, v in combinations(range(size), 2)], bounds
    )


def long_path(_):
    return complete(50, lambda u, v: v - u)


def hub(_):
    return complete(40, lambda u, _: 1 if u == 0 else 9)


def overloaded_path(_):
    return SpanningTreeInstance(range(3), [(0, 1, 1), (1, 2, 1)], [Bound(vertex=1, upper=1)])


def two_towns(_):
    """Vertex 0 must be a leaf, so a good tree joins the towns by an edge that is near to neither end."""

    def cost(u, v):
        return 1 if (u < 14) == (v < 14) else 100 if u == 0 else 200

    edges = [(u, v, cost(u, v)) for u, v in combinations(range(28), 2)]
    return SpanningTreeInstance(range(29), [*edges, (5, 28, 900), (20, 28, 1)], [Bound(vertex=0, upper=1)])


def tied_triangle(_):
    return SpanningTreeInstance(range(6), [(0, 1, 1), (2, 3, 1), (4, 5, 1), (0, 3, 2), (2, 5, 2), (4, 1, 2)])


def small_paths(random):
    weight = [random.randrange(30) for _ in range(9)]
    bounds = [Bound(vertex=v, upper=2) for v in range(9)]
    return complete(9, lambda u, v: weight[u] + weight[v] + random.randrange(1, 30), bounds)


def busy_vertex(random):
    """Two copies of a graph share vertex 0, whose edges are dear and needed."""
    edges = [(u, v, cost + 99 * (u == 0)) for u, v, cost in small_paths(random).edges]
    edges += [(u and u + 8, v + 8, cost) for u, v, cost in edges]
    bounds = [Bound(vertex=0, lower=4), *(Bound(vertex=v, upper=2) for v in range(1, 17))]
    return SpanningTreeInstance(range(17), edges, bounds)


@entry("size", CHEAPEST, TREE, long_path, textbook=True, **UNBOUNDED)
def packed_sort_key(instance, flawed):
    """Kruskal sorts cost and edge number as one integer, with ten bits for the number."""
    bits = 10 if flawed else 32
    keys = sorted((cost << bits) + edge for edge, cost in enumerate(instance.costs))
    return kruskal(instance, [key % (1 << bits) for key in keys])


@entry("density", CHEAPEST, TREE, hub, textbook=True, **UNBOUNDED)
def short_adjacency_rows(instance, flawed):
    """Prim has room for 32 edges at a vertex."""
    around = [[] for _ in instance.vertices]
    for edge, ends in enumerate(instance.ends):
        for u, v in (ends, ends[::-1]):
            if not flawed or len(around[u]) < 32:
                around[u].append((instance.costs[edge], edge, v))
    reached, frontier, tree = {0}, sorted(around[0]), []
    while frontier:
        _, edge, v = heappop(frontier)
        if v not in reached:
            reached.add(v)
            tree.append(edge)
            for onward in around[v]:
                heappush(frontier, onward)
    return tree


@entry("density", "singh-lau", TREE, two_towns, textbook=True)
def candidate_edges(instance, flawed):
    """It solves on a minimum tree and ten edges a vertex, and looks further only if that is infeasible."""
    if flawed:
        order = by_cost(instance)
        near = ([e for e in order if v in instance.ends[e]][:10] for v in range(len(instance.vertices)))
        kept = sorted(set(kruskal(instance, order)).union(*near))
        tree = rounded(SinghLau, replace(instance, edges=[instance.edges[e] for e in kept]))
        if tree != INFEASIBLE:
            return [kept[e] for e in tree]
    return rounded(SinghLau, instance)


@entry("ties", CHEAPEST, TREE, tied_triangle, textbook=True, **UNBOUNDED)
def boruvka_ties(instance, flawed):
    """Each component takes the first of its cheapest edges that it meets, vertex by vertex."""
    around = [[] for _ in instance.vertices]
    for edge, (u, v) in enumerate(instance.ends):
        around[u].append((edge, v))
        around[v].append((edge, u))
    parts, tree = UnionFind(), set()
    while len(tree) < len(around) - 1:
        best = {}
        for u, edges in enumerate(around):
            for edge, v in edges:
                key = (instance.costs[edge], 0 if flawed else edge)
                if parts[u] != parts[v] and (parts[u] not in best or key < best[parts[u]][0]):
                    best[parts[u]] = key, edge
        for _, edge in best.values():
            parts.union(*instance.ends[edge])
            tree.add(edge)
    return sorted(tree)


@entry("vertex", "singh-lau", TREE, small_paths, 119, textbook=True)
def rounds_to_nearest(instance, flawed):
    """It tests round(x) == 1 for x == 1, which is right at halves."""

    class Rules(SinghLau):
        def charges(self, run):
            return {e: 1 for e in run.undecided if (round(run.x[e]) if flawed else run.x[e]) == 1}

    return rounded(Rules, instance)


@entry("vertex", "singh-lau", TREE, busy_vertex, 35)
def drop_forgets_lower_side(instance, flawed):
    """A vertex is dropped as soon as its upper bound is safe."""

    class Rules(SinghLau):
        def may_drop(self, bound):
            return super().may_drop(bound._replace(lower=None) if flawed else bound)

    return rounded(Rules, instance)


@entry("other", "laminar", TREE, overloaded_path)
def reads_only_cuts(instance, flawed):
    """A bound that is written as a vertex, and not as a cut, is skipped."""
    bounds = [bound for bound in instance.bounds if not flawed or bound.cut is not None]
    return bare(refimpl.solve(replace(instance, bounds=bounds), "laminar"))
