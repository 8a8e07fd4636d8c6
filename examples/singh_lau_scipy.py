"""Singh and Lau's algorithm in floating point, on SciPy's HiGHS and NetworkX's minimum cuts.

It reads an instance on stdin and prints an answer, and uses nothing of crossbound. The tree costs at most
the LP value, and each degree is within 1 of its bounds, as far as doubles can tell the costs apart.
"""

import json
import sys
from fractions import Fraction

import networkx as nx
import numpy as np
from scipy.optimize import linprog

EPS = 1e-7
SCALE = 10**9  # NetworkX's minimum cuts are reliable only on integers


def violated_sets(n, ends, x):
    """Vertex sets U with x(E(U)) > |U| - 1: for each vertex, the worst that holds it, by a minimum cut."""
    net = nx.DiGraph()
    weight = [2 * SCALE] * n
    for (u, v), value in zip(ends, x, strict=True):
        for a, b in ((u, v), (v, u)):
            capacity = net.get_edge_data(a, b, {"capacity": 0})["capacity"]
            net.add_edge(a, b, capacity=capacity + round(value * SCALE))
            weight[a] -= round(value * SCALE)
    for v in range(n):
        net.add_edge("s", v, capacity=max(-weight[v], 0))
        net.add_edge(v, "t", capacity=max(weight[v], 0))
    found = set()
    for v in range(n):
        capacity = net["s"][v].pop("capacity")  # an arc without one is never cut
        part = frozenset(nx.minimum_cut(net, "s", "t")[1][0] - {"s"})
        net["s"][v]["capacity"] = capacity
        if x @ inside(ends, part) > len(part) - 1 + EPS:
            found.add(part)
    return found


def inside(ends, part):
    return np.array([u in part and v in part for u, v in ends], dtype=float)


def solve_lp(n, ends, costs, bounds, box, subtours):
    """An optimal vertex by cutting planes, or None if there is no point. It adds to `subtours`."""
    while True:
        rows = [(inside(ends, part), len(part) - 1) for part in subtours]
        rows += [(star, upper) for star, _, upper in bounds if upper < np.inf]
        rows += [(-star, -lower) for star, lower, _ in bounds if lower > 0]
        matrix, sides = zip(*rows, strict=True) if rows else (None, None)
        # The simplex method ends at a vertex, which the rounding needs.
        result = linprog(costs, matrix, sides, [np.ones(len(ends))], [n - 1], box, method="highs-ds")
        if result.status == 2:
            return None
        if not result.success:
            raise RuntimeError(result.message)
        fresh = violated_sets(n, ends, result.x)
        if not fresh:
            return result.x
        subtours += sorted(fresh, key=sorted)


def singh_lau(n, ends, costs, bounds):
    """The edges of a tree, or None. A bound is (the 0/1 vector of a vertex's edges, lower, upper)."""
    if not ends:
        return [] if n == 1 and all(lower <= 0 <= upper for _, lower, upper in bounds) else None
    box = np.array([(0, u != v) for u, v in ends], dtype=float)
    subtours = []
    while True:
        x = solve_lp(n, ends, costs, bounds, box, subtours)
        if x is None:
            return None
        taken, support = x > 1 - EPS, x > EPS
        if (taken == support).all():
            return np.flatnonzero(taken).tolist()
        box = np.column_stack([taken, support])
        # Give up each bound that no tree between `taken` and `support` can miss by more than 1.
        live = [(star, a, b) for star, a, b in bounds if star @ support > b + 1 or star @ taken < a - 1]
        if len(live) == len(bounds):
            raise RuntimeError("no bound can be dropped")
        bounds = live


def answer(instance):
    index = {name: position for position, name in enumerate(instance["vertices"])}
    ends = [(index[u], index[v]) for u, v, _ in instance["edges"]]
    costs = [float(Fraction(cost)) for _, _, cost in instance["edges"]]  # a cost may be "7/3"
    bounds = []
    for bound in instance.get("bounds", []):
        vertex = index[bound["vertex"] if "vertex" in bound else bound["cut"][0]]
        star = np.array([(u == vertex) != (v == vertex) for u, v in ends], dtype=float)
        bounds.append((star, bound.get("lower", 0), bound.get("upper", np.inf)))
    tree = singh_lau(len(index), ends, costs, bounds)
    return {"status": "infeasible"} if tree is None else {"selected": tree}


if __name__ == "__main__":
    json.dump(answer(json.load(sys.stdin)), sys.stdout)
