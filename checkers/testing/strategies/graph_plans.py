"""Fractional vertices of the tree and arborescence LPs: gadgets, and mixtures of random trees."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from math import lcm
from random import Random

from checkers.model import Rational
from checkers.testing.strategies.choices import shuffled
from checkers.testing.strategies.plans import Pair, Plan, Seesaw, mixture, whole_groups


@dataclass
class Sketch:
    """A graph on 0, ..., order − 1 with a point of its LP. An arborescence has the root 0."""

    directed: bool
    order: int
    ends: list[Pair] = field(default_factory=list)
    x: list[Rational] = field(default_factory=list)
    tight: list[set[int]] = field(default_factory=list)
    """Vertex sets whose subtour or entering constraint is tight."""
    shores: list[set[int]] = field(default_factory=list)
    """The vertex sets whose cuts are bounded, the hub first."""
    edge_sets: Sequence[Collection[int]] = ()
    """The other bounds."""
    starved: bool = False

    def add_vertex(self) -> int:
        self.order += 1
        return self.order - 1

    def add_edge(self, tail: int, head: int, value: Rational) -> None:
        self.ends.append((tail, head))
        self.x.append(value)

    def joins(self, tail: int, head: int) -> bool:
        return (tail, head) in self.ends or (not self.directed and (head, tail) in self.ends)

    def plan(self) -> Plan:
        def where(*sides: tuple[bool, bool]) -> Callable[[set[int]], list[int]]:
            return lambda inside: [
                edge
                for edge, (tail, head) in enumerate(self.ends)
                if (tail in inside, head in inside) in sides
            ]

        leaving, entering, within = (True, False), (False, True), (True, True)
        crossing = where(leaving) if self.directed else where(leaving, entering)
        bounds = [*map(crossing, self.shores), *self.edge_sets]
        if self.directed:
            covers = list(map(where(entering), [*({v} for v in range(1, self.order)), *self.tight]))
            return Plan(self.x, covers, bounds, (), self.ends, self.starved)
        caps = list(map(where(within), self.tight))
        stars = (crossing({vertex}) for vertex in range(self.order))
        leaves = [star for star in stars if [self.x[edge] for edge in star if self.x[edge]] == [1]]
        return Plan(self.x, [range(len(self.x)), *leaves], bounds, caps, self.ends, self.starved)


def fan(seesaw: Seesaw, *, directed: bool) -> Sketch:
    """A seesaw between a star and a path, held by degree bounds alone; 2·spokes + 1 vertices.

    Each spoke leads from the hub to a pair of vertices, which the path enters by its other vertex. The path
    goes on from the spoke's end. The degree bound there says that this spoke is at most the next one.
    """
    share, hub = seesaw.share, 1
    sketch = Sketch(directed, order=2, shores=[{hub}], starved=seesaw.starved)
    sketch.add_edge(0, hub, 1)
    previous = 0
    for spoke in range(seesaw.spokes):
        if not directed:
            sketch.tight.append(set(range(sketch.order)))
        end = entry = sketch.add_vertex()
        if spoke < seesaw.spokes - 1:
            entry = sketch.add_vertex()
            sketch.add_edge(end, entry, share if directed else 1)
            if directed:
                sketch.add_edge(entry, end, 1 - share)
            sketch.tight.append({end, entry})
            sketch.shores.append({end})
        sketch.add_edge(hub, end, share)
        sketch.add_edge(previous, entry, 1 - share)
        previous = end
    return sketch


def stacked_fans(inner: Seesaw, outer: Seesaw) -> Sketch:
    """Two fans with adjacent hubs. The outer one is held by the cut of both hubs, so two tight cuts nest."""
    sketch, other = fan(inner, directed=False), fan(outer, directed=False)
    place = [0, *(sketch.add_vertex() for _ in range(1, other.order))]
    sketch.add_edge(1, place[1], 1)
    for (tail, head), value in zip(other.ends[1:], other.x[1:], strict=True):
        sketch.add_edge(place[tail], place[head], value)
    for moved, sets in ((sketch.tight, other.tight), (sketch.shores, other.shores)):
        moved += [{place[vertex] for vertex in inside} | (inside & {1}) for inside in sets]
    return sketch


def book(pairs: Plan, *, directed: bool, spine_in_hub: bool) -> Sketch:
    """`chain_of_pairs` as a graph: each block is a vertex, reached from an end of the spine 0, 1."""
    count = len(pairs.x) // 2
    sketch = Sketch(directed, count + 2, edge_sets=pairs.bounds, starved=pairs.starved)
    for element, value in enumerate(pairs.x):
        sketch.add_edge(element // count, 2 + element % count, value)
    sketch.add_edge(0, 1, 1)
    if spine_in_hub:
        sketch.edge_sets = [[*pairs.bounds[0], len(pairs.x)], *pairs.bounds[1:]]
    if not directed:
        sketch.tight = [{0, 1, 2 + block} for block in range(count)]
    return sketch


def mixed_trees(random: Random, shares: Sequence[Rational], order: int, *, directed: bool) -> Sketch:
    """A mixture of random trees, without bounds."""

    def tree() -> Iterator[Pair]:
        reached = [0]
        for vertex in shuffled(random, range(1, order)):
            parent = random.choice([reached[-1], random.choice(reached)])
            yield (parent, vertex) if directed or parent < vertex else (vertex, parent)
            reached.append(vertex)

    point = mixture(shares, tree)
    sketch = Sketch(directed, order, list(point), list(point.values()))
    if len(shares) > 1:
        sketch.tight = list(_tight_sets(sketch))
    return sketch


def _tight_sets(sketch: Sketch) -> Iterator[set[int]]:
    """The tight sets of two to four vertices. Larger ones are rare in a random mixture."""
    unit = lcm(*(value.denominator for value in sketch.x))
    scaled = [
        (tail, head, int(value * unit)) for (tail, head), value in zip(sketch.ends, sketch.x, strict=True)
    ]
    for count in range(2, min(sketch.order, 5)):
        for inside in map(set, combinations(range(int(sketch.directed), sketch.order), count)):
            within = sum(value for tail, head, value in scaled if tail in inside and head in inside)
            if within == (count - 1) * unit:
                yield inside


def split_into_degrees(random: Random, sketch: Sketch, most: int) -> None:
    """Split vertices until nearly all degrees are integers, and bound those; at most `most` vertices.

    The pieces of a vertex are joined by edges with x = 1, so x stays feasible and tight sets stay tight.
    """
    sides = (0,) if sketch.directed else (0, 1)
    fractional = [edge for edge, value in enumerate(sketch.x) if value.denominator != 1]
    for vertex in range(sketch.order):
        incident = [edge for edge in fractional if any(sketch.ends[edge][side] == vertex for side in sides)]
        pieces = [vertex]
        for group in whole_groups(shuffled(random, incident), sketch.x)[1:]:
            if sketch.order < most:
                pieces.append(grow_leaf(sketch, random.choice(pieces)))
                for edge in group:
                    tail, head = sketch.ends[edge]
                    sketch.ends[edge] = (pieces[-1], head) if tail == vertex else (tail, pieces[-1])
    sketch.shores = [{vertex} for vertex in range(sketch.order)]
    plan = sketch.plan()
    # The hub is the vertex that could exceed its degree by the most.
    slack = {v: len(edges) - plan.load(edges) for v, edges in enumerate(plan.bounds)}
    whole = [vertex for vertex, spare in slack.items() if spare and spare.denominator == 1]
    sketch.shores = [{vertex} for vertex in sorted(whole, key=slack.__getitem__, reverse=True)]


def grow_leaf(sketch: Sketch, anchor: int) -> int:
    """Hang a new vertex on `anchor`, by an edge with x = 1."""
    leaf = sketch.add_vertex()
    sketch.add_edge(anchor, leaf, 1)
    for inside in sketch.tight:
        if anchor in inside:
            inside.add(leaf)
    return leaf
