"""Instances of the two problems on graphs: spanning trees and arborescences."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from random import Random

from checkers.axioms.laminarity import crossing_pair
from checkers.model import ArborescenceInstance, Bound, GraphInstance, SpanningTreeInstance
from checkers.testing.strategies.choices import Choices, laminar_family, shuffled, subset
from checkers.testing.strategies.features import Features
from checkers.testing.strategies.graph_plans import (
    Sketch,
    book,
    fan,
    grow_leaf,
    mixed_trees,
    split_into_degrees,
    stacked_fans,
)
from checkers.testing.strategies.plans import Plan, Seesaw, bounded, draw_seesaw, first_vertex, random_shares
from checkers.testing.strategies.pricing import draw_prices
from checkers.testing.strategies.scope import Scope
from checkers.testing.strategies.set_plans import chain_of_pairs

_ODD_STRINGS = ("0", "1", "01", "a", "A", "b c", "é", "東京", "-1", "root", "None", "1.0")


def draw_graph_instance(draw: Choices, scope: Scope, *, directed: bool) -> GraphInstance:
    features = scope.features
    sketch = _draw_sketch(draw, scope, directed=directed)
    _draw_growth(draw, scope, sketch)
    if not sketch.edge_sets and {"vertex", "cut"}.intersection(features.bound_kinds):
        _draw_more_shores(draw, scope, sketch)
    _draw_spare_edges(draw, scope, sketch)
    plan = sketch.plan()
    if features.infeasible and sketch.order < features.max_size and draw.sometimes(3):
        sketch.add_vertex()

    random = draw.dice()
    mixed = features.shuffled and draw.sometimes(60)
    listed = _draw_names(draw, features, sketch.order)
    names = shuffled(random, listed) if mixed else listed
    if mixed:
        plan = plan.select(shuffled(random, range(len(plan.x))))
    costs, sides = draw_prices(draw, scope, plan, fixed_total=True)
    ends = [pair[::-1] if mixed and not directed and random.randrange(2) else pair for pair in plan.ends]
    edges = [(names[tail], names[head], cost) for (tail, head), cost in zip(ends, costs, strict=True)]

    def bound(position: int, lower: int | None, upper: int | None) -> Bound:
        if position >= len(sketch.shores):
            return Bound(elements=sorted(plan.bounds[position]), lower=lower, upper=upper)
        shore = [names[vertex] for vertex in sorted(sketch.shores[position])]
        if len(shore) == 1 and "vertex" in features.bound_kinds:
            return Bound(vertex=shore[0], lower=lower, upper=upper)
        return Bound(cut=shore, lower=lower, upper=upper)

    bounds = [bound(position, *pair) for position, pair in sides]
    if directed:
        return ArborescenceInstance(listed, edges, names[0], bounds)
    return SpanningTreeInstance(listed, edges, bounds)


def _draw_sketch(draw: Choices, scope: Scope, *, directed: bool) -> Sketch:
    """A gadget; a mixture; or a plain graph around one tree, where shrinking leads."""
    most, kinds = scope.features.max_size, set(scope.features.bound_kinds)
    on_shores, on_edges = bool(kinds - {"elements"}), "elements" in kinds
    on_shores &= most >= 5
    mixtures = not scope.needs_solution
    source = draw.weighted(
        {
            "plain": 2 if on_edges else 1,
            "fan": 8 * on_shores,
            "stacked fans": 6 * (scope.aims_at("nested cuts") and "cut" in kinds and most >= 13),
            "book": 7 * on_edges,
            "degrees": 5 * (on_shores and mixtures),
            "edge sets": 4 * (on_edges and mixtures),
        },
    )
    if source == "fan":
        return fan(draw_seesaw(draw, scope, 2, (most - 1) // 2), directed=directed)
    if source == "stacked fans":  # four spokes are too many for a drop; the outer fan adds a slack of 0 to 2
        spokes = draw.between(1, 3 if most >= 15 else 2)
        return stacked_fans(Seesaw(4, Fraction(1, 4)), Seesaw(spokes, Fraction(1, spokes)))
    if source == "book":
        seesaw = draw_seesaw(draw, scope, 2, most - 2)
        return book(
            chain_of_pairs(seesaw), directed=directed, spine_in_hub=seesaw.share > 0 and draw.sometimes(50)
        )
    random = draw.dice()
    if source == "plain":
        sketch = mixed_trees(random, [1], draw.between(1, min(most, 7)), directed=directed)
        if on_edges and (not on_shores or draw.sometimes(50)):
            sketch.edge_sets = bounded(random, sketch.plan()).bounds
        return sketch
    order = min(most, draw.between(5, 7 if directed else 6))

    def attempt() -> tuple[Plan, Sketch]:
        # With other shares than halves, degree bounds all but never pin the point.
        shares = [Fraction(1, 2)] * 2 if source == "degrees" else random_shares(random)
        sketch = mixed_trees(random, shares, order, directed=directed)
        if source == "degrees":
            split_into_degrees(random, sketch, scope.usual_size)
        else:
            sketch.edge_sets = bounded(random, sketch.plan()).bounds
        return sketch.plan(), sketch

    return first_vertex(attempt)[1]


def _draw_growth(draw: Choices, scope: Scope, sketch: Sketch) -> None:
    """Hang leaves on the hub and elsewhere. Taking their edges changes the residual bounds."""
    # A large gadget still gets a leaf, or no residual bound would ever change at its hub.
    room = max(scope.usual_size - sketch.order, min(1, scope.features.max_size - sketch.order))
    leaves = min(room, draw.weighted({0: 4, 1: 3, 2: 1, max(3, room): 1}))
    if leaves:
        random = draw.dice()
        hub = [min(shore) for shore in sketch.shores[:1]]
        for _ in range(leaves):
            grow_leaf(sketch, random.choice([*hub, *hub, random.randrange(sketch.order)]))


def _draw_more_shores(draw: Choices, scope: Scope, sketch: Sketch) -> None:
    """Bound more vertices and cuts. x meets these bounds too, with equality where its load is an integer."""
    if scope.needs_solution and sketch.plan().fractional:
        return
    random, vertices = draw.dice(), range(sketch.order)
    on_cuts = "cut" in scope.features.bound_kinds
    is_laminar = scope.aims_at("laminar cuts")
    extent = draw.weighted(
        {
            "none": 1 if is_laminar or not sketch.shores else 8,
            "some vertices": 2,
            # The unweighted rule takes the arcs of an unbounded vertex, which moves x before any drop.
            "all vertices": 30 if scope.aims_at("all vertices") else 2,
            "laminar": on_cuts * (10 if is_laminar else 1),
            "chain": 6 * (on_cuts and is_laminar),
            "crossing": int(on_cuts and not is_laminar),
        },
    )
    shores: Sequence[Sequence[int]] = []
    if extent == "laminar":
        shores = laminar_family(random, vertices)
    elif extent == "chain":  # nearly every node has a child, which is what DropN needs
        order = shuffled(random, vertices)
        shores = [order[:count] for count in vertices]
    elif extent == "crossing":
        shores = [subset(random, vertices) for _ in range(2)]
    elif extent != "none":
        shores = [[vertex] for vertex in (vertices if extent == "all vertices" else subset(random, vertices))]
    for shore in map(set, shores):
        crosses = is_laminar and crossing_pair([*sketch.shores, shore])
        if 0 < len(shore) < sketch.order and shore not in sketch.shores and not crosses:
            sketch.shores.append(shore)
    if scope.features.repeated_bounds and draw.sometimes(30):
        sketch.shores += subset(random, sketch.shores)


def _draw_spare_edges(draw: Choices, scope: Scope, sketch: Sketch) -> None:
    """Add edges with x = 0. Those at the hub come out cheap: they lure a program that neglects its bound."""
    features, vertices = scope.features, range(sketch.order)
    if sketch.shores and draw.sometimes(45 if sketch.directed else 20):
        hub = min(sketch.shores[0])
        for vertex in vertices:
            if vertex != hub and not sketch.joins(hub, vertex):
                sketch.add_edge(hub, vertex, 0)
    for _ in range(draw.weighted({0: 3, 1: 2, 2: 2, 3: 1, 5: 1})):
        tail, head = draw.one_of(vertices), draw.one_of(vertices)
        if (features.loops or tail != head) and (features.parallel_edges or not sketch.joins(tail, head)):
            sketch.add_edge(tail, head, 0)


def _draw_names(draw: Choices, features: Features, order: int) -> list[Hashable]:
    integers, strings, odd = features.integer_names, features.string_names, features.odd_names
    manner = draw.weighted(
        {
            "positions": 5 * integers,
            "v0": 3 * strings,
            "odd integers": int(odd and integers),
            "odd strings": int(odd and strings),
            "both": int(odd and integers and strings),
        },
    )
    if manner == "positions":
        return list(range(order))
    if manner == "v0":
        return [f"v{position}" for position in range(order)]
    return _odd_names(draw.dice(), order, integers=manner != "odd strings", strings=manner != "odd integers")


def _odd_names(random: Random, order: int, *, integers: bool, strings: bool) -> list[Hashable]:
    pool: list[Hashable] = [*range(-1, 2 * order), 1000] if integers else []
    if strings:
        pool += [*_ODD_STRINGS, *(f"n{position}" for position in range(order))]
    return random.sample(pool, order)
