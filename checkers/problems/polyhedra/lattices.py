"""Lattice polyhedra: x(ρ(S)) ≥ r(S) for every member S."""

import reprlib
from collections import Counter
from collections.abc import Collection, Hashable, Sequence
from fractions import Fraction
from itertools import pairwise

from checkers.model import (
    CutLattice,
    ExplicitLattice,
    InputError,
    IntersectionLattice,
    LatticeInstance,
    MatroidLattice,
    Member,
    OracleLattice,
    PathLattice,
    Point,
    RowKind,
    RowName,
    fields,
    located,
)
from checkers.problems.polyhedra.base import (
    NoSuchRow,
    Polyhedron,
    Row,
    foreign,
    position,
    positions,
    row_on,
    total_row,
)
from checkers.problems.polyhedra.flows import Network
from checkers.problems.polyhedra.supermodular import Demands, SupermodularPolyhedron, intersection_polytope
from checkers.problems.ranks.base import whole
from checkers.support.components import Components
from checkers.support.linear import over_common_denominator

SOURCE, SINK = 0, 1


def lattice_polytope(instance: LatticeInstance) -> Polyhedron:
    lattice, size = instance.lattice, instance.size
    polyhedron: _Explicit | _Oracle | SupermodularPolyhedron
    match lattice:
        case CutLattice():
            return _Cuts(lattice)
        case PathLattice():
            return _Paths(lattice)
        case ExplicitLattice():
            polyhedron = _Explicit(lattice, size)
        case OracleLattice():
            polyhedron = _Oracle(lattice, size)
        case IntersectionLattice():
            polyhedron = intersection_polytope(lattice.functions, size)
        case _:
            system = lattice.system if isinstance(lattice, MatroidLattice) else lattice
            demands = Demands(system.function, size, system.implications)
            polyhedron = SupermodularPolyhedron({RowKind.CLOSED: demands}, size)
    return _BasisForm(polyhedron, polyhedron.full_rank()) if instance.basis else polyhedron


class _BasisForm(Polyhedron):
    def __init__(self, inequalities: Polyhedron, total: int) -> None:
        self._inequalities, self._total = inequalities, total

    def equations(self) -> Sequence[RowName]:
        return [RowName(RowKind.TOTAL)]

    def row(self, name: RowName, among: Collection[int]) -> Row:
        if name.kind == RowKind.TOTAL:
            return total_row(name, among, self._total)
        return self._inequalities.row(name, among)

    def violated(self, x: Point) -> RowName | None:
        return self._inequalities.violated(x)


class _Inequalities(Polyhedron):
    def equations(self) -> Sequence[RowName]:
        return []


class _Explicit(_Inequalities):
    def __init__(self, lattice: ExplicitLattice, size: int) -> None:
        self._members, self._size = lattice.members, size

    def row(self, name: RowName, among: Collection[int]) -> Row:
        if name.kind != RowKind.MEMBER:
            raise foreign(name)
        member = self._members[position(name, len(self._members), "member")]
        return row_on(member.elements, among, lower=member.rank)

    def violated(self, x: Point) -> RowName | None:
        weights, unit = over_common_denominator(x)
        for index, member in enumerate(self._members):
            if sum(weights.get(element, 0) for element in member.elements) < unit * member.rank:
                return RowName.single(RowKind.MEMBER, index)
        return None

    def full_rank(self) -> int:
        return max(member.rank for member in self._members if len(member.elements) == self._size)


class _Oracle(_Inequalities):
    """Without a list of members, whatever the user's `elements` and `rank` accept counts as one."""

    def __init__(self, lattice: OracleLattice, size: int) -> None:
        self._lattice, self._size = lattice, size

    def row(self, name: RowName, among: Collection[int]) -> Row:
        if name.kind != RowKind.MEMBER:
            raise foreign(name)
        if not isinstance(name.of, tuple) or len(name.of) != 1:
            raise NoSuchRow("it should name one member")
        if self._lattice.members is not None and name.of[0] not in self._lattice.members:
            raise NoSuchRow("the lattice does not list this member")
        try:
            member = self._member(name.of[0])
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            raise NoSuchRow(f"the lattice's oracle does not take this member: {error}") from error
        return row_on(member.elements, among, lower=member.rank)

    def violated(self, x: Point) -> RowName | None:
        values = tuple(Fraction(x.get(element, 0)) for element in range(self._size))
        found = self._lattice.separate(values)
        if found is None:
            return None
        member = self._member(found)
        if (total := sum(values[element] for element in member.elements)) >= member.rank:
            raise InputError(
                f"the lattice's separate returned {reprlib.repr(found)}, which is not violated: "
                f"x gives it {total}, and its rank is {member.rank}"
            )
        return RowName.single(RowKind.MEMBER, found)

    def full_rank(self) -> int:
        return self._member(self._lattice.top).rank

    def _member(self, key: Hashable) -> Member:
        rank = whole(self._lattice.rank(key), "the lattice's rank", key)
        with located(f"the lattice's member {reprlib.repr(key)}"):
            member = Member(fields.items(self._lattice.elements(key)), rank)
            fields.require_elements("elements", [member.elements], self._size)
        return member


class _Cuts(_Inequalities):
    def __init__(self, lattice: CutLattice) -> None:
        self._order, self._ends = len(lattice.vertices), lattice.ends

    def row(self, name: RowName, among: Collection[int]) -> Row:
        if name.kind != RowKind.LEAVING:
            raise foreign(name)
        inside, ends = positions(name, self._order, "vertex"), self._ends
        if SOURCE not in inside or SINK in inside:
            raise NoSuchRow("it should hold the source and not the sink")
        return Row(
            sorted(arc for arc in among if ends[arc][0] in inside and ends[arc][1] not in inside), 1, None
        )

    def violated(self, x: Point) -> RowName | None:
        weights, unit = over_common_denominator(x)
        network = Network((*self._ends[arc], weight) for arc, weight in weights.items())
        starved = network.starved_set({SOURCE}, SINK, unit)
        return None if starved is None else RowName.on(RowKind.LEAVING, set(range(self._order)) - starved)


class _Paths(_Inequalities):
    def __init__(self, lattice: PathLattice) -> None:
        self._order, self._ends = len(lattice.vertices), lattice.ends

    def row(self, name: RowName, among: Collection[int]) -> Row:
        if name.kind != RowKind.PATH:
            raise foreign(name)
        edges = positions(name, len(self._ends), "edge")
        pairs = [self._ends[edge] for edge in edges]
        # A forest whose only leaves are the source and the sink is a path between them.
        degrees = Counter(vertex for pair in pairs for vertex in pair)
        leaves = {vertex for vertex, degree in degrees.items() if degree == 1}
        join = Components(self._order).join
        if leaves != {SOURCE, SINK} or not all(join(*pair) for pair in pairs):
            raise NoSuchRow("its edges are not a simple path from the source to the sink")
        return row_on(edges, among, lower=1)

    def violated(self, x: Point) -> RowName | None:
        import networkx as nx

        weights, unit = over_common_denominator(x)
        graph: nx.Graph[int] = nx.Graph()
        graph.add_nodes_from((SOURCE, SINK))
        # The lightest of parallel edges comes last, and replaces the others.
        for edge in sorted(range(len(self._ends)), key=lambda edge: -weights.get(edge, 0)):
            graph.add_edge(*self._ends[edge], weight=weights.get(edge, 0), element=edge)
        try:
            _, path = nx.single_source_dijkstra(graph, SOURCE, SINK, cutoff=unit - 1)
        except nx.NetworkXNoPath:
            return None
        return RowName.on(RowKind.PATH, (graph[u][v]["element"] for u, v in pairwise(path)))
