"""Instances of the problems on a ground set: matroid bases, polymatroid intersection, lattice polyhedra."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import accumulate, chain, pairwise
from random import Random
from typing import TypeVar

from checkers.model import (
    Bound,
    CutLattice,
    ExplicitLattice,
    Function,
    IntersectionInstance,
    IntersectionLattice,
    Lattice,
    LatticeInstance,
    Matroid,
    MatroidInstance,
    MatroidLattice,
    Member,
    PartitionMatroid,
    PathLattice,
    Rational,
    SpanningFunction,
    SupermodularSystem,
)
from checkers.problems.ranks import supermodular_function
from checkers.testing.strategies import set_plans
from checkers.testing.strategies.choices import Choices, one_type, shuffled, subset
from checkers.testing.strategies.features import SMALL, Features
from checkers.testing.strategies.function_types import (
    block_function,
    block_function_types,
    function_type,
    spanning_function,
)
from checkers.testing.strategies.lattice_types import as_oracle, cut_chain, unions
from checkers.testing.strategies.magnitudes import draw_magnitudes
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
from checkers.testing.strategies.pricing import draw_costs, draw_listing, draw_sides
from checkers.testing.strategies.scope import Scope

T = TypeVar("T")
Shares = Sequence[Rational]

_QUICK_MATROIDS = ("uniform", "partition", "graphic")
_MOST_ATOMS = 7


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
    listed_chain = (
        kind == "explicit" and not (scope.aims_at("inclusion order") or scope.is_large) and draw.sometimes(30)
    )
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
    if "mixed" not in scope.features.bound_shapes:
        plan = replace(plan, bounds=())
    sides = draw_sides(draw, scope, plan)
    # Adding the same amount to all rows in `covers`, or to all elements of a basis, keeps x optimal.
    lift = Counter(range(len(plan.x)) if fixed_total else chain.from_iterable(plan.covers))
    plain = draw_costs(draw, scope, plan, sides)
    costs = draw_magnitudes(draw, scope, plain, [lift[e] for e in range(len(plain))], fixed_total=fixed_total)
    listing = draw_listing(draw, scope, sides)
    return costs, [
        Bound(elements=sorted(plan.bounds[i]), lower=low, upper=high) for i, (low, high) in listing
    ]


def _draw_source(draw: Choices, scope: Scope, **gadgets: int) -> str:
    """A gadget, by its weight; a mixture; or a plain instance around one solution, where shrinking leads.

    A large plain instance is fractional too, since its costs seldom favour that solution.
    """
    mixtures = 0 if scope.needs_solution else 2 if scope.is_large else 5
    return draw.weighted({"plain": 5 if scope.is_large else 1, **gadgets, "mixture": mixtures})


def _draw_mixture(
    draw: Choices, scope: Scope, source: str, make: Callable[[Random, Shares, int], tuple[Plan, T]]
) -> tuple[Plan, T]:
    """`make` takes the shares of the solutions and the number of elements."""
    most = scope.usual_size
    size = draw.between(1, min(most, 7)) if source == "plain" else draw.between(min(most, 8), most)
    random = draw.dice()

    def attempt() -> tuple[Plan, T]:
        shares = [1] if source == "plain" else random_shares(random)
        plan, structure = make(random, shares, max(size, scope.features.min_size))
        return bounded(random, plan), structure

    return attempt() if source == "plain" or scope.is_large else first_vertex(attempt)


def _draw_variation(
    draw: Choices, scope: Scope, plan: Plan, joint: set_plans.Joint, *, spares: bool = True
) -> Plan:
    """`plan` as often as a large instance has room for, with spare copies of its elements, in some order."""
    least, piece = scope.features.min_size, plan
    if scope.is_large:
        # In a dense instance, spare copies of the cheap elements crowd out the dear ones that are needed.
        goal = least // 5 if spares and draw.sometimes(35) else least - draw.between(0, least // 3)
        while len(plan.x) + len(piece.x) <= goal:
            plan = set_plans.one_after_another(plan, piece, joint)
    while not spares and len(plan.x) < least:  # an edge from terminal to terminal is in every cut
        plan = set_plans.one_after_another(plan, Plan([1], [[0]], ends=[(0, 1)]), joint)
    sources, random = list(range(len(plan.x))), draw.dice()
    if spares:
        copies = min(scope.usual_size - len(sources), draw.weighted({0: 3, 1: 1, 2: 1}))
        originals = subset(random, sources) if scope.is_large and draw.sometimes(50) else sources
        sources += random.choices(originals or sources, k=max(0, copies, least - len(sources)))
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
    source = _draw_source(draw, scope, chain=8 * bool(block_types(types, [1])))
    if source == "chain":
        spokes = scope.features.max_size // 2
        seesaw = draw_seesaw(draw, scope, 2, spokes if scope.is_large else min(spokes, 5))
        plan = _with_forced_spoke(draw, scope, set_plans.chain_of_pairs(seesaw))
        plan = _draw_variation(draw, scope, plan, "apart")
        random = draw.dice()
        blocks = rows_of(block for block, _ in plan.ends)
        ones = [1] * len(blocks)
        return plan, block_matroid(random, blocks, ones, one_type(random, block_types(types, ones)))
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
        order = features.max_size // degree
        plan = set_plans.regular_bipartite(random, degree, order if scope.is_large else min(order, 3))
        plan = pinned(random, plan)
    if source == "cycle":
        plan = _with_forced_spoke(draw, scope, plan)
    plan = _draw_variation(draw, scope, plan, "apart")
    random = draw.dice()
    partitions = (rows_of(ends[side] for ends in plan.ends) for side in range(2))
    first, second = (
        block_function(random, blocks, [1] * len(blocks), allowed)
        for blocks, allowed in zip(partitions, shuffled(random, [features, _quick(features)]), strict=True)
    )
    return plan, (first, second)


def _quick(features: Features) -> Features:
    """For one of two functions. If both need rounds of cuts, a large LP takes thousands."""
    is_due = features.min_size > SMALL and "cover" in features.functions
    return replace(features, functions=["cover"]) if is_due else features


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
    second = block_function(random, blocks, demands, _quick(features))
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
    if len(atoms) <= _MOST_ATOMS:
        lattice = unions(atoms, supermodular_function(SpanningFunction(matroid), size))
    else:  # too many unions to list, so only a chain of them
        nested = sorted(
            {frozenset(row) for row in accumulate(plan.covers[::-1], lambda a, b: {*a, *b})}, key=len
        )
        plan = replace(plan, covers=nested)
        lattice = ExplicitLattice([Member(sorted(row), int(plan.load(row))) for row in ((), *nested)])
    if features.shuffled and draw.sometimes(50):
        lattice = replace(lattice, members=shuffled(random, lattice.members))
    return plan, as_oracle(lattice) if kind == "oracle" else lattice


def _draw_network(draw: Choices, scope: Scope, kind: str) -> tuple[Plan, Lattice]:
    """Paths or cuts between two terminals. These are the lattices on which a run can be stuck."""
    is_planar = kind == "planar-paths"
    joint: set_plans.Joint = "cut" if is_planar else "path"
    most = scope.features.max_size
    source = _draw_source(draw, scope, seesaw=7, two=24 * (scope.aims_at("forced drops") and most >= 9))
    gadget = set_plans.bundle_and_bridge if is_planar else set_plans.bypassed_path
    if source == "seesaw":
        plan = gadget(draw_seesaw(draw, scope, 1, most - 1))
    elif source == "two":  # neither hub can be dropped, and their risks may differ
        sizes = [draw.between(3, min(half, 6)) for half in ((most - 1) // 2, most // 2 - 1)]
        starved = scope.two_sided and draw.sometimes(60)
        shares = [Fraction(draw.between(1, size - 2) + starved, size) for size in sizes]
        hubs = (gadget(Seesaw(size, share, starved)) for size, share in zip(sizes, shares, strict=True))
        plan = set_plans.one_after_another(next(hubs), next(hubs), joint)
    else:
        mixed = set_plans.mixed_cuts if is_planar else set_plans.mixed_paths
        plan, _ = _draw_mixture(draw, scope, source, lambda *given: (mixed(*given), None))
    directed = is_planar and scope.features.directed_paths and draw.sometimes(50)
    plan = _draw_variation(draw, scope, plan, joint, spares=directed or not is_planar)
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
