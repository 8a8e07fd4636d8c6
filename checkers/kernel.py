"""The last word on solutions, dual bounds, Farkas proofs and search trees.

    python kernel.py INSTANCE.json ANSWER.json

prints what the answer's certificates prove. It exits 0, or 1 if one of them is wrong, or 2 on bad input.
This file needs only the standard library. It knows no theorem and solves nothing. An answer only names
rows: their coefficients and sides come from the instance. An element is a position in its edges or costs.
"""

import json
import re
import reprlib
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache, lru_cache, partial
from itertools import chain, repeat
from math import ceil, floor, gcd, lcm
from pathlib import Path
from typing import Any, NamedTuple, cast

MAX_DENOMINATOR_BITS = 200_000
MAX_NUMERAL = 200_002
MAX_EXPONENT = 4000
MAX_LISTED = 12  # elements whose subsets are all tried

Number = int | Fraction
Json = Mapping[str, Any]
Ends = Sequence[tuple[int, int]]
Of = tuple[Any, ...]
Multipliers = Sequence[tuple[str, Of, Number]]
SetFunction = Callable[[frozenset[int]], int]
SetTest = Callable[[frozenset[int]], bool]


class LimitReached(Exception):
    """A stated limit of size or time was reached before the question was decided."""


class Wrong(Exception):
    """What should hold does not. The `reason` refers to the `witness` in braces."""

    def __init__(self, reason: str, **witness: Any) -> None:
        self.reason, self.witness = reason, witness

    def at(self, place: str, **witness: object) -> "Wrong":
        return Wrong(f"{place}, {self.reason}", **witness, **self.witness)

    def __str__(self) -> str:
        texts = {k: str(v) if type(v) is Fraction else reprlib.repr(v) for k, v in self.witness.items()}
        return self.reason.format_map(texts)


def require(holds: object, reason: str, **witness: object) -> None:
    if not holds:
        raise Wrong(reason, **witness)


def positions(given: Sequence[Any], count: int, noun: str = "element") -> frozenset[int]:
    """`given`, if it is a set of positions below `count`."""
    for each in given:
        if type(each) is not int or not 0 <= each < count:
            raise Wrong(f"there is no {noun} {{{noun}}}; there are {count}, counted from 0", **{noun: each})
    if len(members := frozenset(given)) < len(given):
        raise Wrong(f"{noun} {{{noun}}} is named twice", **{noun: Counter(given).most_common()[0][0]})
    return members


def position(given: Sequence[Any], count: int, noun: str = "element") -> int:
    require(len(given) == 1, f"it should name one {noun}")
    return min(positions(given, count, noun))


def common_denominator(numbers: Iterable[Number]) -> int:
    scale = 1
    for denominator in {number.denominator for number in numbers}:
        scale = lcm(scale, denominator)
        if scale.bit_length() > MAX_DENOMINATOR_BITS:
            raise LimitReached(f"a common denominator is past the limit of {MAX_DENOMINATOR_BITS} bits")
    return scale


# 1. The problems: what a solution is, and which rows every solution meets.
class Row(NamedTuple):
    """lower ≤ a·x ≤ upper. a is 1, or else `factors`, on `elements`; and 1 from `tails` to `heads`."""

    lower: Number | None
    upper: Number | None
    elements: Sequence[int] = ()
    factors: Sequence[int] = ()
    tails: Collection[int] = ()
    heads: Collection[int] = ()


class Problem:
    """A solution is a set of elements that the problem `accepts`, and has `total` of them if that is set."""

    size: int
    total: int | None = None
    order = 0
    ends: Ends = ()

    def accepts(self, chosen: frozenset[int]) -> bool:
        raise NotImplementedError

    def row(self, kind: str, of: Of) -> Row:
        """The row that the method for its kind derives from the argument `of`."""
        require(hasattr(self, f"{kind}_row"), "this problem has no rows of kind {kind}", kind=str(kind))
        return cast(Row, getattr(self, f"{kind}_row")(of))

    def total_row(self, of: Of) -> Row:
        require(self.total is not None and not of, "this problem has no such total")
        return Row(self.total, self.total, range(self.size))

    def charges(self, weighted: Sequence[tuple[Row, int]], elements: Iterable[int]) -> dict[int, int]:
        """The coefficient of each of `elements` in the weighted sum of the rows."""
        # Bit i of a vertex's mask stands for the i-th row on vertex sets. Many edges share one mask.
        on_sets = [(row, weight) for row, weight in weighted if row.heads]
        ends, tails, heads = self.ends, [0] * self.order, [0] * self.order
        for index, (row, _) in enumerate(on_sets):
            for vertex in row.tails:
                tails[vertex] |= 1 << index
            for vertex in row.heads:
                heads[vertex] |= 1 << index

        @cache
        def weigh(mask: int) -> int:
            return sum(on_sets[index][1] for index, bit in enumerate(reversed(bin(mask))) if bit == "1")

        charge = {e: weigh(tails[ends[e][0]] & heads[ends[e][1]]) if on_sets else 0 for e in elements}
        for row, weight in weighted:
            for element, factor in zip(row.elements, row.factors or repeat(1), strict=False):
                if element in charge:
                    charge[element] += weight * factor
        return charge


class Graph(Problem):
    """The elements are the edges of a multigraph on 0, ..., `order` − 1. A solution spans it from `root`."""

    def __init__(self, order: int, ends: Ends, directed: bool, root: int = 0) -> None:
        self.order, self.ends, self.directed, self.root = order, ends, directed, root
        self.size, self.vertices = len(ends), frozenset(range(order))
        self.edges_at: list[list[int]] = [[] for _ in range(order)]
        for edge, (tail, head) in enumerate(ends):
            self.edges_at[tail].append(edge)
            if head != tail:
                self.edges_at[head].append(edge)

    def reached(self, edges: Iterable[int]) -> set[int]:
        """The vertices that `edges` lead to from the root."""
        onward = defaultdict(list)
        for tail, head in map(self.ends.__getitem__, edges):
            onward[tail].append(head)
            if not self.directed:
                onward[head].append(tail)
        reached, frontier = {self.root}, [self.root]
        while frontier:
            frontier += (fresh := set(onward[frontier.pop()]) - reached)
            reached |= fresh
        return reached

    def accepts(self, chosen: frozenset[int]) -> bool:
        return len(chosen) == self.order - 1 and self.reached(chosen) == self.vertices

    def leaving(self, shore: frozenset[int]) -> list[int]:
        """What a bound on a vertex or a cut counts: the edges with one end in it, or the arcs out of it."""
        ends, touching = self.ends, chain.from_iterable(self.edges_at[vertex] for vertex in shore)
        if self.directed:
            return [arc for arc in touching if ends[arc][1] not in shore]
        return [edge for edge in touching if not shore.issuperset(ends[edge])]


class Trees(Graph):
    def subtour_row(self, of: Of) -> Row:
        require(inside := positions(of, self.order, "vertex"), "its vertex set is empty")
        return Row(None, len(inside) - 1, tails=inside, heads=inside)


class Arborescences(Graph):
    def indegree_row(self, of: Of) -> Row:
        head = position(of, self.order, "vertex")
        degree = int(head != self.root)
        return Row(degree, degree, [arc for arc in self.edges_at[head] if self.ends[arc][1] == head])

    def entering_row(self, of: Of) -> Row:
        inside = positions(of, self.order, "vertex")
        require(inside and self.root not in inside, "it should hold a vertex, and not the root")
        return Row(1, None, tails=self.vertices - inside, heads=inside)


class Cuts(Graph):
    """A solution meets every cut between the source, vertex 0, and the sink, vertex 1."""

    def accepts(self, chosen: frozenset[int]) -> bool:
        return 1 in self.reached(chosen)

    def leaving_row(self, of: Of) -> Row:
        inside = positions(of, self.order, "vertex")
        require(0 in inside and 1 not in inside, "it should hold the source and not the sink")
        return Row(1, None, tails=inside, heads=self.vertices - inside)


class Paths(Graph):
    """A solution meets every path from the source, vertex 0, to the sink, vertex 1."""

    def accepts(self, chosen: frozenset[int]) -> bool:
        return 1 not in self.reached(set(range(self.size)) - chosen)

    def path_row(self, of: Of) -> Row:
        reached = self.reached(positions(of, self.size, "edge"))
        degrees = Counter(chain.from_iterable(self.ends[edge] for edge in of))
        leaves = {vertex for vertex, degree in degrees.items() if degree == 1}
        # The edges are a tree whose only leaves are the source and the sink.
        require(len(reached) == len(of) + 1 and leaves == {0, 1}, "it is no simple path from source to sink")
        return Row(1, None, of)


class Bases(Problem):
    def __init__(self, size: int, rank: SetFunction) -> None:
        self.size, self.rank, self.total = size, rank, rank(frozenset(range(size)))

    def accepts(self, chosen: frozenset[int]) -> bool:
        return self.rank(chosen) == len(chosen)

    def rank_row(self, of: Of) -> Row:
        return Row(None, self.rank(positions(of, self.size)), of)


class Members(Problem):
    """A solution meets the row of every member of a list."""

    def __init__(self, size: int, members: Sequence[Json]) -> None:
        self.size = size
        self.members = [(positions(each["elements"], size), each["rank"]) for each in members]

    def accepts(self, chosen: frozenset[int]) -> bool:
        return all(len(chosen & elements) >= rank for elements, rank in self.members)

    def member_row(self, of: Of) -> Row:
        elements, rank = self.members[position(of, len(self.members), "member")]
        return Row(rank, None, list(elements))


class Covers(Problem):
    """x(S) ≥ r(S), with an r for each kind of row. For `pairs` (a, b), S holds b if it holds a."""

    def __init__(self, size: int, functions: Mapping[str, Json], pairs: Ends, covers: SetTest | None) -> None:
        self.size, self.functions, self.pairs, self.covers = size, functions, pairs, covers
        self.values = {kind: set_function(function, size) for kind, function in functions.items()}
        positions([*set(chain(*pairs))], size)

    def is_closed(self, members: frozenset[int]) -> bool:
        return all(b in members for a, b in self.pairs if a in members)

    def accepts(self, chosen: frozenset[int]) -> bool:
        return all(self._meets(chosen, self.values[k], self.functions[k]["type"]) for k in self.functions)

    def _meets(self, chosen: frozenset[int], value: SetFunction, kind: str) -> bool:
        if kind in ("spanning", "cover"):
            # An element adds 0 or 1 to these functions, so no set lacks more than that of all the others.
            met = value(frozenset(range(self.size)) - chosen) <= 0
            if met or not self.pairs:
                return met
        if kind != "table" and self.size > MAX_LISTED:
            if self.covers:  # too many sets to try, so the caller's function is trusted
                return self.covers(chosen)
            raise LimitReached(f"a supermodular-system with implications is past {MAX_LISTED} elements")
        sets = (frozenset(e for e in range(self.size) if mask >> e & 1) for mask in range(1 << self.size))
        return all(len(chosen & each) >= value(each) for each in sets if self.is_closed(each))

    def row(self, kind: str, of: Of) -> Row:
        if kind not in self.values:
            return super().row(kind, of)
        require(self.is_closed(members := positions(of, self.size)), "it is not closed")
        return Row(self.values[kind](members), None, of)


# 2. Ranks. Each of the next four says of every element in turn whether it is independent of those before.
def _within(holding: list[list[int]], capacities: Sequence[int], elements: Iterable[int]) -> Iterator[bool]:
    room = list(capacities)
    for element in elements:
        yield (fits := all(room[each] for each in holding[element]))
        for each in holding[element]:
            room[each] -= fits


def _acyclic(order: int, ends: Ends, edges: Iterable[int]) -> Iterator[bool]:
    parent = list(range(order))

    def root(vertex: int) -> int:
        while (above := parent[vertex]) != vertex:
            parent[vertex], vertex = parent[above], above
        return vertex

    for edge in edges:
        first, second = map(root, ends[edge])
        parent[second] = first
        yield first != second


def _matched(holding: list[list[int]], elements: Iterable[int]) -> Iterator[bool]:
    """Search for an alternating path to a set without an element, and shift the matching along it."""
    owner: dict[int, int] = {}
    for element in elements:
        before: dict[int, int | None] = dict.fromkeys(holding[element])
        queue = list(before)
        while queue and queue[-1] in owner:
            last = queue.pop()
            queue += (fresh := [each for each in holding[owner[last]] if each not in before])
            before.update(dict.fromkeys(fresh, last))
        yield bool(queue)
        place = queue[-1] if queue else None
        while place is not None:
            previous = before[place]
            owner[place], place = element if previous is None else owner[previous], previous


def _unspanned(columns: list[list[int]], field: int, elements: Iterable[int]) -> Iterator[bool]:
    pivots: dict[int, list[int]] = {}
    for element in elements:
        vector = columns[element] if len(pivots) < len(columns[element]) else []
        for place, pivot in pivots.items():
            if vector and (entry := vector[place]):
                vector = [pivot[place] * a - entry * b for a, b in zip(vector, pivot, strict=True)]
                vector = _shortened(vector, field)
        yield any(vector)
        if any(vector):
            pivots[next(place for place, entry in enumerate(vector) if entry)] = vector


def _shortened(vector: list[int], field: int) -> list[int]:
    divisor = field or gcd(*vector) or 1
    return [entry % field if field else entry // divisor for entry in vector]


def greedy(matroid: Json, size: int) -> Callable[[Iterable[int]], Iterator[bool]]:
    match matroid:
        case {"type": "uniform", "rank": rank} if 0 <= rank <= size:
            return partial(_within, [[0]] * size, [rank])
        case {"type": "partition", "blocks": sets} | {"type": "laminar", "sets": sets}:
            holding, room = _holding(sets, size), matroid["capacities"]
            require(len(room) == len(sets) and min(room, default=0) >= 0, "each set needs a capacity ≥ 0")
            # In a laminar family, all elements of a set agree on the next larger set.
            parents = {pair for each in holding for pair in zip(each, [None, *each], strict=False)}
            require(len(parents) == len(dict(parents)), "two sets of a laminar matroid cross")
            require(matroid["type"] == "laminar" or {1} >= set(map(len, holding)), "blocks: not a partition")
            return partial(_within, holding, room)
        case {"type": "transversal", "sets": sets}:
            return partial(_matched, _holding(sets, size))
        case {"type": "graphic", "edges": edges}:
            return partial(_acyclic, *_numbered(edges, size))
        case {"type": "linear", "columns": columns} if len(columns) == size:
            field, scale = matroid.get("field", 0), common_denominator(chain(*columns))
            require(not field or _is_prime(field), "field: should be 0, or a prime below 2^63")
            require(not field or scale == 1, "columns: in a finite field, they should be whole")
            require(len(set(map(len, columns))) <= 1, "columns: they should have one length")
            whole = [_shortened([int(entry * scale) for entry in column], field) for column in columns]
            return partial(_unspanned, whole, field)
    raise Wrong("{matroid} is not a matroid on these elements", matroid=matroid)


def rank_function(matroid: Json, size: int) -> SetFunction:
    match matroid:
        case {"type": "oracle", "rank": oracle} if callable(oracle):
            return lambda members: oracle(members)
        case {"type": "bases", "bases": given} if given:
            bases = [positions(basis, size) for basis in given]
            return lambda members: max(len(members & basis) for basis in bases)
        case {"type": "dual", "matroid": inner}:
            spanning = set_function({"type": "spanning", "matroid": inner}, size)
            return lambda members: len(members) - spanning(members)
        case {"type": "minor", "matroid": inner}:
            gone = [*matroid.get("delete", ()), *matroid.get("contract", ())]
            kept = sorted(set(range(size + len(gone))) - positions(gone, size + len(gone)))
            rank, contracted = rank_function(inner, size + len(gone)), frozenset(matroid.get("contract", ()))
            offset = rank(contracted)
            return lambda members: rank(contracted.union(kept[element] for element in members)) - offset
    independent = greedy(matroid, size)
    return lru_cache(1024)(lambda members: sum(independent(members)))


def set_function(function: Json, size: int) -> SetFunction:
    match function:
        case {"type": "oracle", "value": oracle} if callable(oracle):
            return lambda members: oracle(members)
        case {"type": "table", "values": values} if len(values) == 1 << size:
            return lambda members: values[sum(1 << element for element in members)]
        case {"type": "spanning", "matroid": matroid}:
            rank, ground = rank_function(matroid, size), frozenset(range(size))
            full = rank(ground)
            return lambda members: full - rank(ground - members)
        case {"type": "cover", "blocks": blocks, "demands": demands}:
            positions([*chain(*blocks)], size)
            require(len(demands) == len(blocks), "each block needs a demand")
            require(all(demand >= 0 for demand in demands), "a demand should be at least 0")
            wants = list(zip(map(frozenset, blocks), demands, strict=True))
            return lambda members: sum(max(0, demand - len(block - members)) for block, demand in wants)
    raise Wrong("{function} is not a function on these elements", function=function)


def _is_prime(n: int) -> bool:
    """Miller and Rabin's test, which no composite this small passes for all bases up to 37."""
    halvings = [(n - 1) >> k for k in range(63) if (n - 1) % 2**k == 0]
    powers = ([pow(base, exponent, n) for exponent in halvings] for base in range(2, min(n, 38)))
    return 1 < n < 2**63 and all(each[-1] == 1 or n - 1 in each[1:] for each in powers)


def _holding(sets: Sequence[Sequence[int]], size: int) -> list[list[int]]:
    """For each element, the positions of the sets that hold it, the largest first."""
    holding: list[list[int]] = [[] for _ in range(size)]
    for index in sorted(range(len(sets)), key=lambda index: -len(sets[index])):
        for element in positions(sets[index], size):
            holding[element].append(index)
    return holding


def _numbered(edges: Sequence[Any], size: int, *first: object) -> tuple[int, Ends]:
    """The number of vertices and the edges, with the vertices numbered as they appear, after `first`."""
    require(len(edges) == size, "edges: there should be one for each cost")
    number = {name: index for index, name in enumerate(dict.fromkeys(chain(first, *edges)))}
    return len(number), [(number[tail], number[head]) for tail, head in edges]


# 3. Instances.
class Instance(NamedTuple):
    """The costs are numerators over `scale`. A bound is a row of listed elements."""

    problem: Problem
    costs: Sequence[int]
    scale: int
    bounds: Mapping[int, Row]

    def row(self, kind: str, of: Of) -> Row:
        if kind != "bound":
            return self.problem.row(kind, of)
        require(len(of) == 1 and type(of[0]) is int and of[0] in self.bounds, "it should name one live bound")
        return self.bounds[of[0]]

    def cost(self, chosen: Iterable[int]) -> Fraction:
        return Fraction(sum(self.costs[element] for element in chosen), self.scale)

    def loads(self, chosen: frozenset[int]) -> list[int]:
        return [len(chosen.intersection(bound.elements)) for bound in self.bounds.values()]

    def misses(self, chosen: frozenset[int]) -> list[int]:
        return [
            int(max(0, 0 if lower is None else lower - load, 0 if upper is None else load - upper))
            for (lower, upper, *_), load in zip(self.bounds.values(), self.loads(chosen), strict=True)
        ]

    def widened(self, by: int) -> "Instance":
        bounds = {
            number: Row(None if low is None else low - by, None if high is None else high + by, elements)
            for number, (low, high, elements, *_) in self.bounds.items()
        }
        return self._replace(bounds=bounds)


def instance_of(given: Json, covers: SetTest | None = None) -> Instance:
    """From Python, an oracle is a function, and a lattice may be a `Problem` of the caller's."""
    number = {name: index for index, name in enumerate(given.get("vertices", ()))}
    on_graph = given["problem"] in ("spanning-tree", "arborescence")
    costs = [cost for _, _, cost in given["edges"]] if on_graph else given["costs"]
    problem, bounds = _graph(given, number) if on_graph else _system(given, len(costs), covers), []
    for bound in given.get("bounds", ()):
        places = bound.keys() - {"lower", "upper"}
        require(len(places) == 1 < len(bound), "a bound needs a side, and one of elements, vertex and cut")
        if "elements" in places or not isinstance(problem, Trees | Arborescences):
            elements = list(positions(bound["elements"], problem.size))
        else:
            shore = [bound["vertex"]] if "vertex" in places else bound["cut"]
            elements = problem.leaving(frozenset(number[name] for name in shore))
        bounds.append(Row(bound.get("lower"), bound.get("upper"), elements))
    scale = common_denominator(costs)
    numerators = [cost.numerator * (scale // cost.denominator) for cost in costs]
    return Instance(problem, numerators, scale, dict(enumerate(bounds)))


def _graph(given: Json, number: Mapping[Any, int]) -> Problem:
    require(0 < len(number) == len(given["vertices"]), "vertices: there should be some, all distinct")
    ends = [(number[tail], number[head]) for tail, head, _ in given["edges"]]
    if given["problem"] == "arborescence":
        return Arborescences(len(number), ends, directed=True, root=number[given["root"]])
    trees = Trees(len(number), ends, directed=False)
    trees.total = len(number) - 1
    return trees


def _system(given: Json, size: int, covers: SetTest | None) -> Problem:
    if given["problem"] == "matroid-basis":
        return Bases(size, rank_function(given["matroid"], size))
    if given["problem"] == "polymatroid-intersection":
        return _lattice({"type": "intersection", "functions": given["functions"]}, size, covers)
    require(given["problem"] == "lattice", "there is no problem {problem}", problem=given["problem"])
    lattice = _lattice(given["lattice"], size, covers)
    if given.get("basis") and isinstance(lattice, Covers):
        lattice.total = max(value(frozenset(range(size))) for value in lattice.values.values())
    elif given.get("basis") and isinstance(lattice, Members):
        lattice.total = max((rank for held, rank in lattice.members if len(held) == size), default=None)
    require(lattice.total is not None or not given.get("basis"), "basis: no member holds every element")
    return lattice


def _lattice(lattice: Json | Problem, size: int, covers: SetTest | None) -> Problem:
    match lattice:
        case Problem():
            return lattice
        case {"type": "explicit", "members": members}:
            return Members(size, members)
        case {"type": "st-cuts", "edges": edges, "source": source, "sink": sink} if source != sink:
            return Cuts(*_numbered(edges, size, source, sink), directed=True)
        case {"type": "planar-paths", "edges": edges, "source": source, "sink": sink} if source != sink:
            return Paths(*_numbered(edges, size, source, sink), directed=lattice.get("directed", False))
        case {"type": "intersection", "functions": [first, second]}:
            return Covers(size, {"first": first, "second": second}, (), covers)
        case {"type": "supermodular-system", "function": function}:
            return Covers(size, {"closed": function}, lattice.get("implications", ()), covers)
        case {"type": "matroid", "matroid": matroid}:
            return Covers(size, {"closed": {"type": "spanning", "matroid": matroid}}, (), covers)
    raise Wrong("{lattice} is not a lattice", lattice=lattice)


# 4. The four claims.
def solution(instance: Instance, selected: Sequence[int]) -> frozenset[int]:
    """`selected`, if it is a solution, bounds aside."""
    problem = instance.problem
    chosen = positions(selected, problem.size)
    require(problem.total in (None, len(chosen)) and problem.accepts(chosen), "the selection is no solution")
    return chosen


class Region(NamedTuple):
    """The points that are 1 on `taken`, between 0 and 1 on `free`, 0 elsewhere, and meet all `rows`."""

    instance: Instance
    taken: frozenset[int]
    free: frozenset[int]
    rows: Callable[[str, Of], Row]
    cuts: Mapping[tuple[int], Row] | None = None  # only a search has them

    @classmethod
    def whole(cls, instance: Instance) -> "Region":
        return cls(instance, frozenset(), frozenset(range(instance.problem.size)), cache(instance.row))

    def row(self, kind: str, of: Of) -> Row:
        if self.cuts is None or kind not in ("cut", "element"):
            return self.rows(kind, of)
        if kind == "element":
            return Row(0, 1, [position(of, self.instance.problem.size)])
        require(of in self.cuts, "no cut above this node has that number")
        return self.cuts[of]

    def weighted_sum(self, multipliers: Multipliers) -> tuple[dict[int, int], Number, int]:
        """a, β and a scale, such that the rows add up to a·x / scale ≥ β."""
        scale = common_denominator(weight for _, _, weight in multipliers) * self.instance.scale
        weighted, sides = [], []
        for entry, (kind, of, weight) in enumerate(multipliers):
            try:
                row = self.row(kind, of)
                scaled = weight.numerator * (scale // weight.denominator)
                side = row.lower if scaled > 0 else row.upper if scaled < 0 else 0
                if side is None:
                    raise Wrong("it has no side for the weight {weight}", weight=weight)
            except Wrong as fault:
                raise fault.at("in row {row}", entry=entry, row=(kind, of)) from None
            weighted.append((row, scaled))
            sides.append(scaled * side)
        charges = self.instance.problem.charges(weighted, chain(self.taken, self.free))
        return charges, Fraction(sum(sides), scale), scale

    def priced(self, multipliers: Multipliers, with_costs: bool) -> tuple[Number, dict[int, int], int]:
        """A bound below every point's cost, the reduced costs of the free elements, and their scale.

        c·x ≥ β + (c − a)·x, and the last term is least with x = 1 wherever c − a is negative.
        """
        reduced, side, scale = self.weighted_sum(multipliers)
        costs, stretch = self.instance.costs, scale // self.instance.scale if with_costs else 0
        for element, charge in reduced.items():
            reduced[element] = stretch * costs[element] - charge
        least = sum(map(reduced.pop, self.taken)) + sum(cost for cost in reduced.values() if cost < 0)
        return side + Fraction(least, scale), reduced, scale

    def dual_bound(self, multipliers: Multipliers) -> Number:
        """No point of the region costs less."""
        return self.priced(multipliers, with_costs=True)[0]

    def refute(self, multipliers: Multipliers) -> None:
        """The region has no point: with all costs 0, one would cost more than 0."""
        bound = self.priced(multipliers, with_costs=False)[0]
        require(bound > 0, "the rows add up to 0 ≥ {bound}, but should give a contradiction", bound=bound)

    def holding(self, element: int, one: bool) -> "Region | None":
        if element not in self.free:
            return self if (element in self.taken) == one else None
        return self._replace(taken=self.taken | {element} if one else self.taken, free=self.free - {element})

    def with_cut(self, multipliers: Multipliers, number: int) -> "Region":
        """From a·x ≥ β follows ⌈a⌉·x ≥ β, as x ≥ 0; and then ⌈a⌉·x ≥ ⌈β⌉, as a solution's x is whole."""
        charges, side, scale = self.weighted_sum(multipliers)
        factors = {element: up for element, charge in charges.items() if (up := -(-charge // scale))}
        cut = Row(ceil(side), None, list(factors), list(factors.values()))
        return self._replace(cuts={**(self.cuts or {}), (number,): cut})

    def narrowed(self, multipliers: Multipliers, beaten: Number | None) -> "Region | None":
        """Hold each element at its cheaper value if, at the other, the multipliers would close a leaf."""
        bound, reduced, scale = self.priced(multipliers, with_costs=beaten is not None)
        if (gap := floor(((beaten or 0) - bound) * scale)) < 0:
            return None
        taken = self.taken.union(element for element, cost in reduced.items() if cost < -gap)
        free = frozenset(element for element, cost in reduced.items() if -gap <= cost <= gap)

        def short_row(kind: str, of: Of, left: frozenset[int] = taken | free) -> Row:
            row = self.instance.row(kind, of)
            return row._replace(elements=list(left.intersection(row.elements)))

        return self._replace(taken=taken, free=free, rows=cache(short_row))


def search(instance: Instance, nodes: Sequence[Json], target: Number | None) -> None:
    """No solution within the bounds costs less than `target`; without one, there is no such solution."""
    # Every cost is a multiple of `step`, so a bound need only exceed the last multiple below the target.
    step = Fraction(gcd(*instance.costs) or 1, instance.scale)
    beaten = None if target is None else (ceil(target / step) - 1) * step
    waiting: list[tuple[Region | None, dict[int, bool]]] = [(Region.whole(instance)._replace(cuts={}), {})]
    cuts = 0
    for index, node in enumerate(nodes):
        require(waiting, "the tree is complete, but goes on at node {node}", node=index)
        region, path = waiting.pop()  # a region that is None has been shown to hold nothing
        try:
            match node:
                case {"branch": e}:
                    position([e], instance.problem.size)
                    require(e not in path, "it branches on element {element} again", element=e)
                    waiting += [(region and region.holding(e, one), path | {e: one}) for one in (False, True)]
                case {"cut": multipliers}:
                    waiting.append((region and region.with_cut(multipliers, cuts), path))
                    cuts += 1
                case {"fix": multipliers}:
                    waiting.append((region and region.narrowed(multipliers, beaten), path))
                case {"farkas": multipliers} if region:
                    region.refute(multipliers)
                case {"cutoff": multipliers} if region and beaten is not None:
                    bound = region.dual_bound(multipliers)
                    require(bound > beaten, "the bound {bound} should be over {low}", bound=bound, low=beaten)
                case _:
                    require(not region, "a leaf should be a Farkas proof, or a cutoff under a cost to beat")
        except Wrong as fault:
            taken, deleted = [e for e in path if path[e]], [e for e in path if not path[e]]
            raise fault.at("at node {node}", node=index, taken=taken, deleted=deleted) from None
    require(not waiting, "the tree ends at node {node}, but should cover every branch", node=len(nodes))


def verify(instance: Instance, answer: Json) -> dict[str, Any]:
    """The facts that the answer proves. Raises Wrong if a part of it is."""
    facts: dict[str, Any] = {}
    if "selected" in answer:
        chosen = solution(instance, answer["selected"])
        facts["cost"], facts["loads"] = instance.cost(chosen), instance.loads(chosen)
        facts["violation"] = max([0, *instance.misses(chosen)])
        _as_stated(answer, "cost", facts["cost"])
    if "dual" in answer.get("lp", {}):
        facts["lp_bound"] = Region.whole(instance).dual_bound(answer["lp"]["dual"])
        _as_stated(answer["lp"], "value", facts["lp_bound"])
    if nearest := answer.get("nearest", {}):
        _as_stated(nearest, "violation", max([0, *instance.misses(solution(instance, nearest["selected"]))]))
    if "search" in answer:
        facts |= _searched(instance, answer, nearest.get("violation"), facts)
    if "farkas" in answer:
        Region.whole(instance).refute(answer["farkas"])
        facts["infeasible"] = "relaxation"
    return facts


def _as_stated(part: Json, key: str, true: Number) -> None:
    if (given := part.get(key, true)) != true:
        raise Wrong(f"the {key} is given as {{given}}, but is shown to be {{true}}", given=given, true=true)


def _searched(instance: Instance, answer: Json, least: int | None, facts: Json) -> dict[str, Any]:
    status, target = answer.get("status", "solved"), answer.get("lower_bound")
    if status == "infeasible":
        require(least != 0, "the nearest solution meets every bound, but none should")
        search(instance.widened(least - 1) if least else instance, answer["search"], None)
        return {"infeasible": "integer"}
    if status == "solved":
        require(facts.get("violation") == 0 and not least, "a finished search needs a solution within bounds")
        _as_stated(answer, "lower_bound", target := facts["cost"])
    if target is None:
        return {}
    search(instance, answer["search"], target)
    return {"integer_bound": Fraction(target)}


def verify_least_degree(given: Json, answer: Json) -> dict[str, Any]:
    """An answer with a `max_degree` is about the instance that ends with that bound on every vertex."""
    degree, bounds = answer["max_degree"], [*given.get("bounds", ())]
    last = [{"vertex": vertex, "upper": degree} for vertex in given["vertices"]]
    own = bounds[: -len(last)] if bounds[-len(last) :] == last else bounds
    facts = verify(instance_of({**given, "bounds": own + last}), answer)
    if own is bounds:  # these facts need not hold for the given instance
        facts = {"with_max_degree": facts}
    if "one_less" in answer:
        less = [bound | {"upper": degree - 1} for bound in last]
        search(instance_of({**given, "bounds": own + less}), answer["one_less"], None)
        facts["degree_bound"] = degree
    return facts


# 5. Reading. A shape is a word, [shape] for a list, a tuple of shapes, a table of keys, or None: not read.
def _keys(names: str, shape: object) -> dict[str, object]:
    return dict.fromkeys(names.split(), shape)


NUMBER, INTEGER, NAME, FLAG = "a number", "an integer", "a name", "true or false"
TYPES = {NUMBER: (int, Fraction), INTEGER: (int,), NAME: (str, int), FLAG: (bool,)}

PART = _keys("type source sink", NAME) | _keys("rank field", INTEGER) | {"directed": FLAG}
PART |= _keys("elements capacities demands values delete contract", [INTEGER]) | {"columns": [[NUMBER]]}
PART |= _keys("blocks sets bases order meet join", [[INTEGER]]) | {"implications": [(INTEGER, INTEGER)]}
PART |= _keys("matroid function", PART) | _keys("members functions", [PART]) | {"edges": [(NAME, NAME)]}
BOUND = _keys("lower upper", INTEGER) | {"elements": [INTEGER], "vertex": NAME, "cut": [NAME]}
INSTANCE = _keys("problem root", NAME) | {"format": INTEGER, "vertices": [NAME], "bounds": [BOUND]}
INSTANCE |= _keys("matroid lattice", PART) | {"functions": [PART], "basis": FLAG}
INSTANCE |= {"edges": [(NAME, NAME, NUMBER)], "costs": [NUMBER]}
# An optional key would not be missed where it belongs, so it is refused under any other type or problem.
HOME = _keys("delete contract", "minor") | {"field": "linear", "implications": "supermodular-system"}
HOME |= {"basis": "lattice", "directed": "planar-paths"}

MULTIPLIERS = [(NAME, [INTEGER], NUMBER)]
ANSWER = _keys("format max_degree", INTEGER) | {"status": NAME, "selected": [INTEGER], "farkas": MULTIPLIERS}
ANSWER |= _keys("cost lower_bound", NUMBER) | _keys("algorithm parameters trace stuck", None)
ANSWER |= _keys("search one_less", [{"branch": INTEGER} | _keys("cut fix cutoff farkas", MULTIPLIERS)])
ANSWER |= {"lp": {"value": NUMBER, "dual": MULTIPLIERS} | _keys("x tight family", None)}
ANSWER |= {"nearest": {"violation": INTEGER, "selected": [INTEGER]}}


def _read(value: object, shape: Any, place: str = "") -> Any:
    match shape, value:
        case str(), _ if type(value) in TYPES[shape]:
            return value
        case "a number" | "an integer", str(text):
            return _read(_number(text, place), shape, place)
        case [inner], list(entries):
            return tuple(_read(entry, inner, place) for entry in entries)
        case tuple(), list(entries) if len(entries) == len(shape):
            return tuple(map(_read, entries, shape, repeat(place)))
        case dict(), dict(given):
            kind = given.get("type", given.get("problem"))
            stray = [key for key in given if key not in shape or HOME.get(key, kind) != kind]
            require(not stray, place + "the keys {keys} do not belong here", keys=stray)
            read = [key for key in given if given[key] is not None and shape[key] is not None]
            return {key: _read(given[key], shape[key], f"{place}{key}: ") for key in read}
    nouns: dict[type, str] = {dict: "an object", list: "a list", tuple: f"a list of {len(shape)}"}
    raise Wrong(f"{place}{{value}} should be {nouns.get(type(shape), shape)}", value=value)


def _number(text: str, place: str = "") -> Number:
    match = re.fullmatch(r"[+-]?(\d+/0*[1-9]\d*|(\d+(\.\d*)?|\.\d+)([eE][+-]?(\d+))?)", text, re.ASCII)
    fits = match and len(text) <= MAX_NUMERAL and int(match[5] or 0) <= MAX_EXPONENT
    require(fits, place + "{text} is not a finite number within the limits", text=text)
    return number.numerator if (number := Fraction(text)).denominator == 1 else number


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    require(len(dict(pairs)) == len(pairs), "a key is repeated in {keys}", keys=[key for key, _ in pairs])
    return dict(pairs)


def load(path: str, shape: Json) -> Any:
    text = Path(path).read_bytes()
    given = _read(json.loads(text, object_pairs_hook=_without_repeats, parse_float=_number), shape)
    require(given.get("format", 1) in (1, 2), "its format is not known")
    require(given.get("status", "solved") in ("solved", "infeasible", "stuck", "undecided"), "unknown status")
    nodes = chain(given.get("search", ()), given.get("one_less", ()))
    require(all(len(node) == 1 for node in nodes), "a search node has exactly one key")
    return given


def main(arguments: Sequence[str]) -> int:
    sys.set_int_max_str_digits(MAX_NUMERAL)
    place, status_if_wrong = "usage", 2
    try:
        require(len(arguments) == 2, "python kernel.py INSTANCE.json ANSWER.json")
        instance = instance_of(given := load(place := arguments[0], INSTANCE))
        answer, status_if_wrong = load(place := arguments[1], ANSWER), 1
        sys.set_int_max_str_digits(0)  # a result can be longer than any number that was read
        facts = verify_least_degree(given, answer) if "max_degree" in answer else verify(instance, answer)
        print(json.dumps(facts, default=str))
    except (Wrong, LimitReached, OSError, ValueError, KeyError, MemoryError, RecursionError) as fault:
        sys.set_int_max_str_digits(0)  # an exponent can make the refused number longer than its numeral
        cause = f"there is no key or vertex {fault}" if isinstance(fault, KeyError) else fault
        print(f"kernel: {place}: {cause}", file=sys.stderr)
        return status_if_wrong if isinstance(fault, Wrong) else 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
