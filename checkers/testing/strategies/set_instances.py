"""Instances of the problems on a ground set: matroid bases, polymatroid intersection, lattice polyhedra."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import pairwise
from random import Random
from typing import TypeVar

from checkers.model import (
    Bound,
    CutLattice,
    Function,
    IntersectionInstance,
    IntersectionLattice,
    Lattice,
    LatticeInstance,
    Matroid,
    MatroidInstance,
    MatroidLattice,
    PartitionMatroid,
    PathLattice,
    Rational,
    SpanningFunction,
    SupermodularSystem,
)
from checkers.problems.ranks import supermodular_function
from checkers.testing.strategies import set_plans
from checkers.testing.strategies.choices import Choices, one_type, shuffled
from checkers.testing.strategies.features import Features
from checkers.testing.strategies.function_types import (
    block_function,
    block_function_types,
    function_type,
    spanning_function,
)
from checkers.testing.strategies.lattice_types import as_oracle, cut_chain, unions
from checkers.testing.strategies.matroid_types import block_matroid, block_types, random_matroid
from checkers.testing.strategies.plans import (
    Plan,
    Seesaw,
    bounded,
    draw_seesaw,
    first_vertex,
    pinned,
    random_shares,
    rows_of,
)
from checkers.testing.strategies.pricing import draw_prices
from checkers.testing.strategies.scope import Scope

T = TypeVar("T")
Shares = Sequence[Rational]

_QUICK_MATROIDS = ("uniform", "partition", "graphic")


def draw_matroid_instance(draw: Choices, scope: Scope) -> MatroidInstance:
    plan, matroid = _draw_matroid(draw, scope, scope.features.matroids)
    costs, bounds = _draw_numbers(draw, scope, plan, fixed_total=True)
    return MatroidInstance(costs, matroid, bounds)


def draw_intersection_instance(draw: Choices, scope: Scope) -> IntersectionInstance:
    plan, functions = _draw_functions(draw, scope)
    costs, bounds = _draw_numbers(draw, scope, plan, fixed_total=False)
    return IntersectionInstance(costs, functions, bounds)


def draw_lattice_instance(draw: Choices, scope: Scope) -> LatticeInstance:
    kind = draw.one_of(sorted(scope.features.lattices))
    lattice: Lattice
    listed_chain = kind == "explicit" and not scope.aims_at("inclusion order") and draw.sometimes(30)
    if listed_chain or kind in ("st-cuts", "planar-paths"):
        plan, lattice = _draw_network(draw, scope, kind)
        basis = False
    else:
        if kind == "intersection":
            plan, functions = _draw_functions(draw, scope)
            lattice = IntersectionLattice(functions)
        else:
            plan, lattice = _draw_inclusion_lattice(draw, scope, kind)
        basis = scope.features.basis_form and draw.sometimes(40)
    costs, bounds = _draw_numbers(draw, scope, plan, fixed_total=basis)
    return LatticeInstance(costs, lattice, bounds, basis)


def _draw_numbers(
    draw: Choices, scope: Scope, plan: Plan, *, fixed_total: bool
) -> tuple[Sequence[Rational], list[Bound]]:
    costs, sides = draw_prices(draw, scope, plan, fixed_total=fixed_total)
    return costs, [Bound(elements=sorted(plan.bounds[i]), lower=low, upper=high) for i, (low, high) in sides]


def _draw_source(draw: Choices, scope: Scope, **gadgets: int) -> str:
    """A gadget, by its weight; a mixture; or a plain instance around one solution, where shrinking leads."""
    return draw.weighted({"plain": 1, **gadgets, "mixture": 0 if scope.needs_solution else 5})


def _draw_mixture(
    draw: Choices, scope: Scope, source: str, make: Callable[[Random, Shares, int], tuple[Plan, T]]
) -> tuple[Plan, T]:
    """`make` takes the shares of the solutions and the number of elements."""
    most = scope.usual_size
    size = draw.between(1, min(most, 7)) if source == "plain" else draw.between(min(most, 8), most)
    random = draw.dice()

    def attempt() -> tuple[Plan, T]:
        plan, structure = make(random, [1] if source == "plain" else random_shares(random), size)
        return bounded(random, plan), structure

    return attempt() if source == "plain" else first_vertex(attempt)


def _draw_variation(draw: Choices, scope: Scope, plan: Plan, *, spares: bool = True) -> Plan:
    """`plan` with some spare copies of its elements, in some order."""
    sources = list(range(len(plan.x)))
    random = draw.dice()
    if spares:
        room = max(0, scope.usual_size - len(sources))
        sources += random.choices(sources, k=min(room, draw.weighted({0: 3, 1: 1, 2: 1})))
    if scope.features.shuffled and draw.sometimes(60):
        sources = shuffled(random, sources)
    return plan.select(sources)


def _with_forced_spoke(draw: Choices, scope: Scope, plan: Plan) -> Plan:
    """Perhaps one more element in the hub, alone in its blocks. Taking it changes the residual bound."""
    forced = len(plan.x)
    if forced == scope.features.max_size or not draw.sometimes(50):
        return plan
    return replace(
        plan,
        x=[*plan.x, 1],
        ends=[*plan.ends, (forced, forced)],
        covers=[*plan.covers, [forced]],
        bounds=[[*plan.bounds[0], forced], *plan.bounds[1:]],
    )


def _draw_matroid(draw: Choices, scope: Scope, types: Collection[str]) -> tuple[Plan, Matroid]:
    chain_types = block_types(types, [1])
    source = _draw_source(draw, scope, chain=8 * bool(chain_types))
    if source == "chain":
        seesaw = draw_seesaw(draw, scope, 2, min(scope.features.max_size // 2, 5))
        plan = _draw_variation(draw, scope, _with_forced_spoke(draw, scope, set_plans.chain_of_pairs(seesaw)))
        random = draw.dice()
        blocks = rows_of(block for block, _ in plan.ends)
        return plan, block_matroid(random, blocks, [1] * len(blocks), one_type(random, chain_types))
    kind = draw.one_of(sorted(types))

    def make(random: Random, shares: Shares, size: int) -> tuple[Plan, Matroid]:
        matroid = random_matroid(random, size, types, kind)
        return set_plans.mixed_bases(random, shares, matroid, size), matroid

    return _draw_mixture(draw, scope, source, make)


def _draw_functions(draw: Choices, scope: Scope) -> tuple[Plan, tuple[Function, Function]]:
    features = scope.features
    has_blocks = bool(block_function_types(features, [1]))
    is_large = has_blocks and features.max_size >= 10 and not scope.needs_solution
    thirds = 5 * (is_large and scope.aims_at("thirds"))
    quarters = 2 * thirds * (features.max_size >= 12)
    source = _draw_source(
        draw, scope, cycle=6 * has_blocks, thirds=thirds, quarters=quarters, regular=3 * is_large
    )
    if source in ("plain", "mixture"):
        return _draw_mixture(draw, scope, source, partial(_mixed_functions, features=features))
    if source == "cycle":
        plan = set_plans.even_cycle(draw_seesaw(draw, scope, 1, scope.usual_size // 2))
    elif source == "thirds":
        plan = set_plans.three_thirds()
    elif source == "quarters":
        plan = set_plans.four_quarters()
    else:
        degree = draw.between(3, 4)
        random = draw.dice()
        plan = pinned(
            random, set_plans.regular_bipartite(random, degree, min(features.max_size // degree, 3))
        )
    if source == "cycle":
        plan = _with_forced_spoke(draw, scope, plan)
    plan = _draw_variation(draw, scope, plan)
    random = draw.dice()
    partitions = (rows_of(ends[side] for ends in plan.ends) for side in range(2))
    first, second = (block_function(random, blocks, [1] * len(blocks), features) for blocks in partitions)
    return plan, (first, second)


def _mixed_functions(
    random: Random, shares: Shares, size: int, features: Features
) -> tuple[Plan, tuple[Function, Function]]:
    """A mixture of bases of any matroid, and blocks that are cut to fit it."""
    if kinds := set(features.functions) - {"cover"}:
        matroid = random_matroid(random, size, features.matroids)
        first = spanning_function(matroid, size, function_type(random, size, kinds))
    else:
        matroid = random_matroid(random, size, ["partition"])
        assert isinstance(matroid, PartitionMatroid)
        first = block_function(random, matroid.blocks, matroid.capacities, features)
    plan = set_plans.mixed_bases(random, shares, matroid, size)
    blocks = set_plans.whole_blocks(random, plan)
    demands = [int(plan.load(block)) for block in blocks]
    if not block_function_types(features, demands):
        return plan, (first, first)
    second = block_function(random, blocks, demands, features)
    return replace(plan, covers=[*plan.covers, *blocks]), random.choice([(first, second), (second, first)])


def _draw_inclusion_lattice(draw: Choices, scope: Scope, kind: str) -> tuple[Plan, Lattice]:
    """The spanning sets of a matroid, as a lattice of type `kind`."""
    features = scope.features
    function_types = set(features.functions) - {"cover"}
    shows_matroid = kind == "matroid" or (kind == "supermodular-system" and function_types)
    plan, matroid = _draw_matroid(draw, scope, features.matroids if shows_matroid else _QUICK_MATROIDS)
    if kind == "matroid":
        return plan, MatroidLattice(matroid)
    size, random = len(plan.x), draw.dice()
    # Elements that share all their tight rows. Every tight row is a union of these atoms.
    atoms = rows_of(sum(1 << i for i, row in enumerate(plan.covers) if e in row) for e in range(size))
    if kind == "supermodular-system":
        if shows_matroid:
            function = spanning_function(matroid, size, function_type(random, size, function_types))
        else:
            function = block_function(random, atoms, [int(plan.load(atom)) for atom in atoms], features)
        return plan, SupermodularSystem(function, [pair for atom in atoms for pair in pairwise(atom[:3])])
    while len(atoms) < 4 and len(largest := max(atoms, key=len)) > 1:
        atoms.append([largest.pop()])
    lattice = unions(atoms, supermodular_function(SpanningFunction(matroid), size))
    if features.shuffled and draw.sometimes(50):
        lattice = replace(lattice, members=shuffled(random, lattice.members))
    return plan, as_oracle(lattice) if kind == "oracle" else lattice


def _draw_network(draw: Choices, scope: Scope, kind: str) -> tuple[Plan, Lattice]:
    """Paths or cuts between two terminals. These are the lattices on which a run can be stuck."""
    is_planar = kind == "planar-paths"
    most = scope.features.max_size
    source = _draw_source(draw, scope, seesaw=7, two=12 * (scope.aims_at("forced drops") and most >= 9))
    gadget = set_plans.bundle_and_bridge if is_planar else set_plans.bypassed_path
    if source == "seesaw":
        plan = gadget(draw_seesaw(draw, scope, 1, most - 1))
    elif source == "two":  # neither hub can be dropped, and their risks may differ
        sizes = [draw.between(3, min(half, 6)) for half in ((most - 1) // 2, most // 2 - 1)]
        hubs = (gadget(Seesaw(size, Fraction(draw.between(1, size - 2), size))) for size in sizes)
        plan = set_plans.one_after_another(*hubs, planar=is_planar)
    else:
        mixed = set_plans.mixed_cuts if is_planar else set_plans.mixed_paths
        plan, _ = _draw_mixture(draw, scope, source, lambda *given: (mixed(*given), None))
    directed = is_planar and scope.features.directed_paths and draw.sometimes(50)
    plan = _draw_variation(draw, scope, plan, spares=directed or not is_planar)
    if directed:  # a spare edge would open a new path, unless it points backwards
        is_spare = [not plan.x[e] and ends in plan.ends[:e] for e, ends in enumerate(plan.ends)]
        arcs = [(v, u) if is_spare[e] else (u, v) for e, (u, v) in enumerate(plan.ends)]
        plan = replace(plan, ends=arcs)
    sink = 1 if is_planar else len(plan.covers)
    if kind == "explicit":
        return plan, cut_chain(plan.ends, sink)
    features = scope.features
    by_string = not features.integer_names or (features.string_names and draw.sometimes(50))
    name: Callable[[int], int | str] = "v{}".format if by_string else int
    edges = [(name(tail), name(head)) for tail, head in plan.ends]
    network = edges, name(0), name(sink)
    return plan, PathLattice(*network, directed) if is_planar else CutLattice(*network)
