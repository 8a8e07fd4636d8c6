"""Seeded small instances of every type, and fractional vertices of them."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations
from random import Random

from checkers import model
from checkers.extreme_points import all_vertices
from checkers.model import Bound
from tests.checkers.definitions import all_rows, load, ranks, subsets, values

MATROIDS = [
    "uniform",
    "partition",
    "laminar",
    "transversal",
    "graphic",
    "linear",
    "modular",
    "bases",
    "dual",
    "minor",
    "oracle",
]
FUNCTIONS = [
    "table",
    "cover",
    "spanning-graphic",
    "spanning-partition",
    "spanning-modular",
    "spanning-dual",
    "oracle",
]
LATTICES = ["explicit", "oracle", "st-cuts", "planar-paths", "intersection", "matroid"]
KINDS = [
    "tree",
    "arborescence",
    *(f"matroid/{kind}" for kind in MATROIDS),
    *(f"intersection/{kind}" for kind in FUNCTIONS),
    *(f"system/{kind}" for kind in FUNCTIONS),
    *(f"lattice/{kind}" for kind in LATTICES),
]


def _pairs(rng, order, size):
    """With parallel edges and, rarely, a loop."""
    return [(0, 0) if rng.random() < 0.03 else tuple(rng.sample(range(order), 2)) for _ in range(size)]


def _blocks(rng, size):
    elements, cut = rng.sample(range(size), size), rng.randint(2, size - 2)
    return [elements[:cut], elements[cut:]]


def matroid(rng, kind, size):
    blocks = _blocks(rng, size)
    builders = {
        "uniform": lambda: model.UniformMatroid(rng.randint(1, size - 1)),
        "partition": lambda: model.PartitionMatroid(blocks, [rng.randint(0, 3) for _ in blocks]),
        "laminar": lambda: model.LaminarMatroid(
            [blocks[0][:2], blocks[0], blocks[0] + blocks[1][1:]], [1, 2, 3]
        ),
        "transversal": lambda: model.TransversalMatroid([rng.sample(range(size), 3) for _ in range(4)]),
        "graphic": lambda: model.GraphicMatroid(_pairs(rng, 5, size)),
        "linear": lambda: model.LinearMatroid(
            [[rng.choice([0, 0, 0, 1, -2, Fraction(1, 3)]) for _ in range(4)] for _ in range(size)]
        ),
        "modular": lambda: model.LinearMatroid(
            [[rng.randint(-3, 3) for _ in range(3)] for _ in range(size)], rng.choice([2, 3])
        ),
        "bases": lambda: _listed(ranks(matroid(rng, "graphic", size), size)),
        "dual": lambda: model.DualMatroid(matroid(rng, rng.choice(["graphic", "linear"]), size)),
        "minor": lambda: model.MinorMatroid(
            matroid(rng, "graphic", size + 2), [blocks[0][0]], [blocks[1][0]]
        ),
        "oracle": lambda: model.OracleMatroid(ranks(matroid(rng, "graphic", size), size).__getitem__),
    }
    return builders[kind]()


def _listed(rank):
    return model.BasesMatroid([s for s, value in rank.items() if len(s) == value == max(rank.values())])


def function(rng, kind, size):
    if kind == "cover":
        return model.CoverFunction(_blocks(rng, size), [rng.randint(0, 2), rng.randint(1, 2)])
    if kind.startswith("spanning"):
        return model.SpanningFunction(matroid(rng, kind.partition("-")[2], size))
    # Not monotone, with gains above 1, and sometimes negative on the empty set.
    first, second = (values(function(rng, part, size), size) for part in ("spanning-graphic", "cover"))
    relief, shift = frozenset(rng.sample(range(size), 2)), rng.choice([0, 1, 1])
    table = {s: first[s] + second[s] - len(s & relief) - shift for s in first}
    if kind == "oracle":
        return model.OracleFunction(table.__getitem__)
    return model.TableFunction([table[s] for s in sorted(table, key=lambda s: sum(2**e for e in s))])


def oracle_lattice(table):
    """The Boolean lattice with the ranks in `table`."""
    return model.OracleLattice(
        elements=lambda s: s,
        rank=table.__getitem__,
        separate=lambda x: next((s for s, rank in table.items() if sum(x[e] for e in s) < rank), None),
        below=frozenset.issubset,
        meet=frozenset.intersection,
        join=frozenset.union,
        top=max(table, key=len),
        members=list(table),
    )


def _lattice(rng, kind, size):
    if kind in ("st-cuts", "planar-paths"):
        edges = rng.sample([pair for pair in combinations(range(5), 2) if pair != (0, 4)] * 2, size)
        return (model.CutLattice if kind == "st-cuts" else model.PathLattice)(edges, 0, 4)
    if kind == "intersection":
        return model.IntersectionLattice([function(rng, "cover", size), function(rng, "table", size)])
    if kind == "matroid":
        return model.MatroidLattice(matroid(rng, "linear", size))
    table = values(function(rng, "spanning-graphic", size), size)
    if kind == "oracle":
        return oracle_lattice(table)
    return model.ExplicitLattice([model.Member(s, table[s]) for s in subsets(range(size))])


def unbounded(rng, kind, size=6):
    """An instance of one of KINDS, without bounds."""
    problem, _, part = kind.partition("/")
    costs = [rng.randint(-3, 9) for _ in range(size)]
    if problem in ("tree", "arborescence"):
        names = "abcde" if problem == "tree" else "abcd"
        edges = [(names[u], names[v], rng.randint(-3, 9)) for u, v in _pairs(rng, len(names), size + 2)]
        if problem == "tree":
            return model.SpanningTreeInstance(list(names), edges)
        return model.ArborescenceInstance(list(names), edges, "b")
    if problem == "matroid":
        return model.MatroidInstance(costs, matroid(rng, part, size))
    if problem == "intersection":
        functions = [function(rng, "cover", size), function(rng, part, size)]
        return model.IntersectionInstance(costs, rng.sample(functions, 2))
    if problem == "system":
        lattice = model.SupermodularSystem(function(rng, part, size), _pairs(rng, size, 3))
    else:
        lattice = _lattice(rng, part, size)
    return model.LatticeInstance(costs, lattice, basis=rng.random() < 0.4 and not hasattr(lattice, "source"))


def with_costs(instance, costs):
    if hasattr(instance, "edges"):
        return replace(
            instance, edges=[(u, v, c) for (u, v, _), c in zip(instance.edges, costs, strict=True)]
        )
    return replace(instance, costs=costs)


def _bounded(rng, instance, solutions):
    """With bounds that are tight at a mixture of two or three solutions."""
    x, bounds = mixture(rng, rng.choices(solutions, k=rng.randint(2, 3)), heaviest=1), []
    for _ in range(40):
        elements = rng.sample(range(instance.size), rng.randint(2, 4))
        side = load(x, elements)
        if side.denominator == 1 and any(0 < x.get(e, 0) < 1 for e in elements) and len(bounds) < 4:
            lower, upper = rng.choice([(None, side), (None, side), (side, None), (side, side)])
            bounds.append(Bound(elements=elements, lower=lower, upper=upper))
    return replace(instance, bounds=bounds)


@cache
def fractional_case(kind, seed=0):
    """An instance whose only optimum is the fractional x, that x, and all its vertices, at least three."""
    for attempt in range(300):
        rng = Random(f"{kind} {seed} {attempt}")
        base = unbounded(rng, kind)
        if len(solutions := all_vertices(base)) < 6:
            continue
        instance = _bounded(rng, base, solutions)
        vertices = all_vertices(instance)
        fractional = [x for x in vertices if any(value.denominator > 1 for value in x.values())]
        if fractional and len(vertices) > 2:
            x = rng.choice(fractional)
            costs = [0] * instance.size
            for elements, lower, upper in all_rows(instance):
                for element in elements:
                    costs[element] += (load(x, elements) == lower) - (load(x, elements) == upper)
            return with_costs(instance, costs), x, vertices
    raise AssertionError(f"no fractional case of kind {kind}")


def mixture(rng, points, heaviest=4):
    """A random convex combination, with every weight positive."""
    weights = [rng.randint(1, heaviest) for _ in points]
    return {
        e: Fraction(
            sum(weight * x.get(e, 0) for weight, x in zip(weights, points, strict=True)), sum(weights)
        )
        for e in sorted(set().union(*points))
    }


def complete_graph(order, degree=None):
    edges = [(u, v, 1) for u, v in combinations(range(order), 2)]
    bounds = [] if degree is None else [Bound(vertex=v, upper=degree) for v in range(order)]
    return model.SpanningTreeInstance(range(order), edges, bounds)


def after_fixing(instance, x):
    """The program that is left when the integral elements of x are fixed, and x on it."""
    chosen = frozenset(e for e, value in x.items() if value == 1)
    rest = {e: value for e, value in x.items() if 0 < value < 1}
    return fixed(instance, chosen, frozenset(rest)), rest


def fixed(instance, chosen, undecided):
    bounds = {}
    for number, (elements, *sides) in model.Residual.initial(instance).bounds.items():
        lowered = [None if side is None else side - len(chosen.intersection(elements)) for side in sides]
        bounds[number] = model.LiveBound([e for e in elements if e in undecided], *lowered)
    return model.Residual(chosen, undecided, bounds)
