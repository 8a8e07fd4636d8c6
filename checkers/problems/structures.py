"""Partial solutions of each problem, bounds aside: for enumeration, witnesses and vacuity.

A set is a solution if it `fits` (which its subsets then do) and `suffices` (which its supersets then do).
"""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice

from checkers import kernel
from checkers.model import (
    ArborescenceInstance,
    GraphInstance,
    Instance,
    IntersectionInstance,
    LatticeInstance,
    MatroidInstance,
    Rational,
    RowName,
    SpanningTreeInstance,
)
from checkers.model.instances import for_each_problem
from checkers.model.naming import counted, listed
from checkers.problems.polyhedra import kernel_instance, polyhedron_of
from checkers.problems.ranks import rank_function
from checkers.support.components import Components

Flaw = tuple[str, dict[str, object]]
"""What is wrong with a set, and the witness."""


class Structure(ABC):
    instance: Instance
    noun: str
    cardinality: int | None
    """The size of every solution, if they all have the same."""

    @abstractmethod
    def fits(self, elements: Collection[int]) -> bool:
        """False only if no solution contains `elements`."""

    @abstractmethod
    def suffices(self, elements: Collection[int]) -> bool:
        """False only if `elements` contain no solution."""

    @abstractmethod
    def excess(self, elements: Sequence[int]) -> Flaw:
        """Why `elements` do not fit."""

    @abstractmethod
    def shortfall(self, elements: Sequence[int]) -> Flaw:
        """Why `elements` do not suffice."""

    @abstractmethod
    def most(self, elements: Collection[int]) -> int:
        """No solution takes more of `elements`."""

    @abstractmethod
    def fewest(self, elements: Collection[int]) -> int:
        """No solution takes fewer of `elements`."""

    @abstractmethod
    def may_cost_more(self, limit: Rational, solution: Sequence[int]) -> bool:
        """False only if no solution costs more than `limit`. A known `solution` can shorten the search."""

    def others(self, elements: Collection[int]) -> list[int]:
        excluded = set(elements)
        return [element for element in range(self.instance.size) if element not in excluded]


class _Bases(Structure):
    """In a matroid, every estimate is exact."""

    cardinality: int

    @abstractmethod
    def greedy(self, elements: Iterable[int]) -> Iterator[int]:
        """The elements that are independent of those before them."""

    def rank(self, elements: Collection[int]) -> int:
        return sum(1 for _ in islice(self.greedy(elements), self.cardinality))

    def fits(self, elements: Collection[int]) -> bool:
        return self.rank(elements) == len(elements)

    def suffices(self, elements: Collection[int]) -> bool:
        return self.rank(elements) == self.cardinality

    def most(self, elements: Collection[int]) -> int:
        return self.rank(elements)

    def fewest(self, elements: Collection[int]) -> int:
        return self.cardinality - self.rank(self.others(elements))

    def may_cost_more(self, limit: Rational, solution: Sequence[int]) -> bool:
        cost = self.instance.costs.__getitem__
        if solution:
            # One exchange usually settles it, without sorting: any element but a loop can enter a basis.
            dearest = max(range(self.instance.size), key=cost)
            exchanged = sum(map(cost, solution)) + cost(dearest) - max(map(cost, solution))
            if exchanged > limit and self.fits([dearest]):
                return True
        dearest_first = sorted(range(self.instance.size), key=cost, reverse=True)
        return sum(map(cost, islice(self.greedy(dearest_first), self.cardinality))) > limit


class _Trees(_Bases):
    instance: SpanningTreeInstance
    noun = "a spanning tree"

    def __init__(self, instance: SpanningTreeInstance) -> None:
        self.instance = instance
        self.cardinality = len(instance.vertices) - 1

    def greedy(self, elements: Iterable[int]) -> Iterator[int]:
        components, ends = Components(len(self.instance.vertices)), self.instance.ends
        return (edge for edge in elements if components.join(*ends[edge]))

    def excess(self, elements: Sequence[int]) -> Flaw:
        import networkx as nx

        graph: nx.MultiGraph[int] = nx.MultiGraph()
        for edge in elements:
            graph.add_edge(*self.instance.ends[edge], key=edge)
        cycle = nx.find_cycle(graph)
        vertices = [self.instance.vertices[tail] for tail, _, _ in cycle]
        witness: dict[str, object] = {"cycle": [edge for _, _, edge in cycle], "vertices": vertices}
        return f"has a cycle through {listed(vertices)}", witness

    def shortfall(self, elements: Sequence[int]) -> Flaw:
        return _unreached(self.instance, elements)


class _MatroidBases(_Bases):
    noun = "a basis"

    def __init__(self, instance: MatroidInstance) -> None:
        self.instance = instance
        self._rank = rank_function(instance.matroid, instance.size)
        self.cardinality = self._rank(range(instance.size))

    def rank(self, elements: Collection[int]) -> int:
        return self._rank(elements)

    def greedy(self, elements: Iterable[int]) -> Iterator[int]:
        independent: list[int] = []
        for element in elements:
            if self.fits([*independent, element]):
                independent.append(element)
                yield element

    def excess(self, elements: Sequence[int]) -> Flaw:
        circuit = set(elements)
        for element in elements:
            if not self.fits(circuit - {element}):
                circuit.remove(element)
        return f"holds the circuit {listed(sorted(circuit))}", {"circuit": sorted(circuit)}

    def shortfall(self, elements: Sequence[int]) -> Flaw:
        rank = self.rank(elements)
        missing = next((e for e in self.others(elements) if self.rank([*elements, e]) > rank), None)
        return f"has rank {rank} of {self.cardinality}", {"rank": rank, "unspanned": missing}


class _Arborescences(Structure):
    instance: ArborescenceInstance
    noun = "a spanning arborescence"

    def __init__(self, instance: ArborescenceInstance) -> None:
        self.instance = instance
        self.cardinality = len(instance.vertices) - 1
        self.root = instance.position[instance.root]

    def _heads(self, arcs: Iterable[int]) -> Counter[int]:
        """How many of the arcs enter each vertex; loops and arcs into the root are of no use."""
        ends = (self.instance.ends[arc] for arc in arcs)
        return Counter(head for tail, head in ends if head not in (tail, self.root))

    def fits(self, elements: Collection[int]) -> bool:
        return len(self._heads(elements)) == len(elements)

    def suffices(self, elements: Collection[int]) -> bool:
        return len(_reached(self.instance, elements)) == len(self.instance.vertices)

    def excess(self, elements: Sequence[int]) -> Flaw:
        entering: dict[int, int] = {}
        for arc in elements:
            tail, head = self.instance.ends[arc]
            vertex = self.instance.vertices[head]
            if head in (tail, self.root):
                fault = "is a loop at" if head == tail else "enters the root"
                return f"has arc {arc}, which {fault} {vertex}", {"arcs": [arc], "vertex": vertex}
            if entering.setdefault(head, arc) != arc:
                break
        arcs = [entering[head], arc]
        return f"enters vertex {vertex} by both arcs {listed(arcs)}", {"arcs": arcs, "vertex": vertex}

    def shortfall(self, elements: Sequence[int]) -> Flaw:
        return _unreached(self.instance, elements)

    def most(self, elements: Collection[int]) -> int:
        return len(self._heads(elements))

    @cached_property
    def _in_degrees(self) -> Counter[int]:
        return self._heads(range(self.instance.size))

    def fewest(self, elements: Collection[int]) -> int:
        return sum(count == self._in_degrees[head] for head, count in self._heads(elements).items())

    def may_cost_more(self, limit: Rational, solution: Sequence[int]) -> bool:
        dearest: dict[int, Rational] = {}
        for (tail, head), cost in zip(self.instance.ends, self.instance.costs, strict=True):
            if head not in (tail, self.root):
                dearest[head] = max(cost, dearest.get(head, cost))
        return sum(dearest.values()) > limit


class _Covers(Structure):
    """Sets that meet every rank constraint; in a lattice's basis form, with r(E) elements in all."""

    noun = "a cover of every rank constraint"

    def __init__(self, instance: IntersectionInstance | LatticeInstance) -> None:
        self.instance = instance
        self.polyhedron = polyhedron_of(instance)
        self.cardinality = self.polyhedron.instance.problem.total

    def _violated(self, elements: Collection[int]) -> RowName | None:
        if len(elements) < (self.cardinality or 0):
            return self.polyhedron.equations()[0]
        return self.polyhedron.violated(dict.fromkeys(elements, 1))

    def fits(self, elements: Collection[int]) -> bool:
        return self.cardinality is None or len(elements) <= self.cardinality

    def suffices(self, elements: Collection[int]) -> bool:
        return self._violated(elements) is None

    def excess(self, elements: Sequence[int]) -> Flaw:
        detail = f"has {counted(len(elements), 'element')}, where r(E) = {self.cardinality}"
        return detail, {"size": len(elements), "rank": self.cardinality}

    def shortfall(self, elements: Sequence[int]) -> Flaw:
        name = self._violated(elements)
        assert name is not None
        row = self.polyhedron.row(name, range(self.instance.size))
        members, taken = sorted(row.elements), len(set(elements).intersection(row.elements))
        detail = (
            f"takes {taken} of the elements {listed(members)}, where a {name.kind} row asks for {row.lower}"
        )
        return detail, {"row": name, "elements": members, "taken": taken, "rank": row.lower}

    def most(self, elements: Collection[int]) -> int:
        return len(elements) if self.cardinality is None else min(len(elements), self.cardinality)

    def fewest(self, elements: Collection[int]) -> int:
        others = self.others(elements)
        return max((self.cardinality or 0) - len(others), 0 if self.suffices(others) else 1)

    def may_cost_more(self, limit: Rational, solution: Sequence[int]) -> bool:
        if self.cardinality is None:
            return sum(cost for cost in self.instance.costs if cost > 0) > limit
        return sum(sorted(self.instance.costs, reverse=True)[: self.cardinality]) > limit


def _reached(graph: GraphInstance, edges: Iterable[int]) -> set[int]:
    problem = kernel_instance(graph).problem
    assert isinstance(problem, kernel.Graph)
    return problem.reached(edges)


def _unreached(graph: GraphInstance, edges: Iterable[int]) -> Flaw:
    reached = _reached(graph, edges)
    missed = [vertex for position, vertex in enumerate(graph.vertices) if position not in reached]
    source = graph.root if isinstance(graph, ArborescenceInstance) else graph.vertices[0]
    return f"does not reach {listed(missed)} from vertex {source}", {"from": source, "unreached": missed}


def disconnection(instance: Instance) -> str | None:
    """The plainest reason that a graph has no solution."""
    if not isinstance(instance, GraphInstance):
        return None
    match _unreached(instance, range(instance.size))[1]:
        case {"from": root, "unreached": [vertex, *_]} if instance.directed:
            return f"the graph is not connected from its root: no path leads from {root} to {vertex}"
        case {"from": source, "unreached": [vertex, *_]}:
            return f"the graph is not connected: no path joins {source} and {vertex}"
    return None


structure_of = for_each_problem(
    {
        SpanningTreeInstance: _Trees,
        ArborescenceInstance: _Arborescences,
        MatroidInstance: _MatroidBases,
        IntersectionInstance: _Covers,
        LatticeInstance: _Covers,
    }
)
