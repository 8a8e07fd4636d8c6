"""Ranks and rows straight from their definitions, by listing all subsets. It shares no code with checkers."""

from functools import cache
from itertools import chain, combinations, product
from math import lcm

import networkx as nx
from flint import fmpz_mat, nmod_mat

from checkers import model
from checkers.model import RowKind, RowName


def subsets(members):
    members = list(members)
    return map(frozenset, chain.from_iterable(combinations(members, k) for k in range(len(members) + 1)))


def _is_independent(matroid, members):
    match matroid:
        case model.UniformMatroid(rank):
            return len(members) <= rank
        case model.PartitionMatroid(sets, capacities) | model.LaminarMatroid(sets, capacities):
            return all(len(members & set(s)) <= most for s, most in zip(sets, capacities, strict=True))
        case model.TransversalMatroid(sets):
            # Hall's condition. `ranks` has tried it on the proper subsets.
            return sum(not members.isdisjoint(s) for s in sets) >= len(members)
        case model.GraphicMatroid(edges):
            return not members or nx.is_forest(nx.MultiGraph([edges[e] for e in members]))
        case model.LinearMatroid(columns, field):
            scale = lcm(*(entry.denominator for column in columns for entry in column))
            matrix = fmpz_mat([[int(entry * scale) for entry in columns[e]] for e in members])
            return (nmod_mat(matrix, field) if field else matrix).rank() == len(members)
        case model.BasesMatroid(bases):
            return any(members <= set(basis) for basis in bases)


@cache
def ranks(matroid, size):
    """The rank of every set."""
    ground = frozenset(range(size))
    match matroid:
        case model.OracleMatroid(rank):
            return {s: rank(s) for s in subsets(ground)}
        case model.DualMatroid(inner):
            rank = ranks(inner, size)
            return {s: len(s) + rank[ground - s] - rank[ground] for s in subsets(ground)}
        case model.MinorMatroid(inner, _, contract):
            rank, name = ranks(inner, matroid.inner_size(size)), matroid.inner_elements(size)
            base = frozenset(contract)
            return {s: rank[base | {name[e] for e in s}] - rank[base] for s in subsets(ground)}
    rank = {}
    for s in subsets(ground):
        below = [rank[s - {e}] for e in s]
        could_be = all(smaller == len(s) - 1 for smaller in below)
        rank[s] = len(s) if could_be and _is_independent(matroid, s) else max(below)
    return rank


def values(function, size):
    """The value of a supermodular function on every set."""
    ground = frozenset(range(size))
    match function:
        case model.TableFunction(table):
            return {s: table[sum(2**e for e in s)] for s in subsets(ground)}
        case model.SpanningFunction(matroid):
            rank = ranks(matroid, size)
            return {s: rank[ground] - rank[ground - s] for s in subsets(ground)}
        case model.CoverFunction(blocks, demands):
            pairs = list(zip(blocks, demands, strict=True))
            return {s: sum(max(0, d - len(set(block) - s)) for block, d in pairs) for s in subsets(ground)}
    return {s: function.value(s) for s in subsets(ground)}


def _covering_rows(kind, function, size, implications=()):
    return {
        RowName.on(kind, s): (s, value, None)
        for s, value in values(function, size).items()
        if all(b in s for a, b in implications if a in s)
    }


def _arcs(ends, tails, heads):
    return frozenset(e for e, (tail, head) in enumerate(ends) if tail in tails and head in heads)


def _lattice_rows(lattice, size):
    match lattice:
        case model.ExplicitLattice(members):
            return {
                RowName.single(RowKind.MEMBER, i): (frozenset(m.elements), m.rank, None)
                for i, m in enumerate(members)
            }
        case model.OracleLattice():
            return {
                RowName.single(RowKind.MEMBER, m): (frozenset(lattice.elements(m)), lattice.rank(m), None)
                for m in lattice.members
            }
        case model.CutLattice():
            vertices = frozenset(range(len(lattice.vertices)))
            return {
                RowName.on(RowKind.LEAVING, u): (_arcs(lattice.ends, u, vertices - u), 1, None)
                for u in subsets(vertices)
                if 0 in u and 1 not in u
            }
        case model.PathLattice():
            kind = nx.MultiDiGraph if lattice.directed else nx.MultiGraph
            graph = kind([(u, v, e, {}) for e, (u, v) in enumerate(lattice.ends)])
            graph.add_nodes_from([0, 1])
            paths = (frozenset(e for _, _, e in path) for path in nx.all_simple_edge_paths(graph, 0, 1))
            return {RowName.on(RowKind.PATH, path): (path, 1, None) for path in paths}
        case model.IntersectionLattice((first, second)):
            return _covering_rows(RowKind.FIRST, first, size) | _covering_rows(RowKind.SECOND, second, size)
        case model.MatroidLattice():
            return _lattice_rows(lattice.system, size)
    return _covering_rows(RowKind.CLOSED, lattice.function, size, lattice.implications)


def rank_rows(instance):
    """Every row but the bounds and the box: name → (elements, lower, upper)."""
    size, total = instance.size, RowName(RowKind.TOTAL)
    ground = frozenset(range(size))
    match instance:
        case model.SpanningTreeInstance(vertices):
            sets = filter(None, subsets(range(len(vertices))))
            rows = {
                RowName.on(RowKind.SUBTOUR, u): (_arcs(instance.ends, u, u), None, len(u) - 1) for u in sets
            }
            return rows | {total: (ground, len(vertices) - 1, len(vertices) - 1)}
        case model.ArborescenceInstance(vertices):
            every, root, ends = (
                frozenset(range(len(vertices))),
                instance.position[instance.root],
                instance.ends,
            )
            sets = filter(None, subsets(every - {root}))
            return {RowName.on(RowKind.ENTERING, u): (_arcs(ends, every - u, u), 1, None) for u in sets} | {
                RowName.single(RowKind.INDEGREE, v): (_arcs(ends, every, {v}), v != root, v != root)
                for v in every
            }
        case model.MatroidInstance(_, matroid):
            rank = ranks(matroid, size)
            rows = {RowName.on(RowKind.RANK, s): (s, None, value) for s, value in rank.items()}
            return rows | {total: (ground, rank[ground], rank[ground])}
        case model.IntersectionInstance(_, functions):
            return _lattice_rows(model.IntersectionLattice(functions), size)
    rows = _lattice_rows(instance.lattice, size)
    if instance.basis:
        full = max(lower for elements, lower, _ in rows.values() if elements == ground)
        rows[total] = (ground, full, full)
    return rows


def all_rows(instance):
    """Every constraint, as (elements, lower, upper)."""
    bounds = zip(instance.bound_elements, instance.bounds, strict=True)
    return [
        *[({e}, 0, 1) for e in range(instance.size)],
        *[(set(elements), bound.lower, bound.upper) for elements, bound in bounds],
        *rank_rows(instance).values(),
    ]


def load(x, elements):
    return sum(x.get(e, 0) for e in elements)


def holds(row, x):
    elements, lower, upper = row
    value = load(x, elements)
    return (lower is None or value >= lower) and (upper is None or value <= upper)


def is_feasible(rows, x):
    return all(holds(row, x) for row in rows)


def tight_vectors(rows, x, columns):
    distinct = {frozenset(elements) & set(columns) for elements, *sides in rows if load(x, elements) in sides}
    return [dict.fromkeys(elements, 1) for elements in distinct]


def integer_points(rows, size):
    points = ({e: 1 for e, bit in enumerate(bits) if bit} for bits in product((0, 1), repeat=size))
    return [x for x in points if is_feasible(rows, x)]
