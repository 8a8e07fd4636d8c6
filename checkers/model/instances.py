"""The five problems, as data. An element is a position, from 0, in `edges` or `costs`."""

import reprlib
from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Any, ClassVar, TypeVar, get_args

from checkers.model import fields
from checkers.model.errors import InputError, located
from checkers.model.functions import Function, any_function, fit_functions
from checkers.model.lattices import Lattice, has_full_member
from checkers.model.matroids import Matroid, any_matroid
from checkers.model.numbers import Rational, integer, rational

T = TypeVar("T")
Edge = tuple[Hashable, Hashable, Rational]


@dataclass(frozen=True, kw_only=True, repr=False)
class Bound:
    """Limits on how many elements a solution takes: of `elements`, at a `vertex`, or across a `cut`.

    In an arborescence, a vertex and a cut mean the outgoing arcs. A loop crosses nothing.
    """

    elements: Sequence[int] | None = None
    vertex: Hashable | None = None
    cut: Sequence[Hashable] | None = None
    lower: int | None = None
    upper: int | None = None

    def __post_init__(self) -> None:
        fields.settle(
            self,
            elements=fields.optional(fields.element_set),
            vertex=fields.optional(fields.label),
            cut=fields.optional(fields.set_of(fields.label)),
            lower=fields.optional(integer),
            upper=fields.optional(integer),
        )
        if sum(place is not None for place in (self.elements, self.vertex, self.cut)) != 1:
            raise InputError("a bound needs exactly one of elements, vertex and cut")
        if self.lower is None and self.upper is None:
            raise InputError("a bound needs lower, upper or both")

    @property
    def shore(self) -> Sequence[Hashable] | None:
        """The vertices whose cut is bounded; None for a bound on `elements`."""
        return self.cut if self.vertex is None else (self.vertex,)

    def __repr__(self) -> str:
        given = (f"{name}={value!r}" for name, value in vars(self).items() if value is not None)
        return f"Bound({', '.join(given)})"


_bounds = fields.list_of(fields.one_of(Bound, "a bound"))


class _Bounded:
    """What every instance derives from its bounds."""

    bounds: Sequence[Bound]

    @cached_property
    def bound_elements(self) -> tuple[Sequence[int], ...]:
        """For each bound, the elements that it counts."""
        return tuple(bound.elements or () for bound in self.bounds)

    @cached_property
    def frequency(self) -> int:
        """Δ, the most bounds on one element. It is at least 1, or b + Δ − 1 would be less than b."""
        return max(Counter(chain.from_iterable(self.bound_elements)).values(), default=1)

    @property
    def has_lower_bounds(self) -> bool:
        """Whether some bound has a `lower` that a solution could miss."""
        return any(bound.lower is not None and bound.lower > 0 for bound in self.bounds)


class _Graph(_Bounded):
    directed: ClassVar[bool]
    vertices: Sequence[Hashable]
    edges: Sequence[Edge]

    def __post_init__(self) -> None:
        fields.settle(self, vertices=fields.set_of(fields.label))
        if not self.vertices:
            raise InputError("vertices: a graph needs at least one")
        fields.settle(self, edges=fields.list_of(self._edge), bounds=_bounds)
        for index, bound in enumerate(self.bounds):
            fields.require_elements(f"bounds: entry {index}", [bound.elements or ()], self.size)
            with located(f"bounds: entry {index}"):
                for vertex in bound.shore or ():
                    self._vertex(vertex)

    def _vertex(self, name: Hashable) -> Hashable:
        try:
            return self.vertices[self.position[name]]
        except (KeyError, TypeError):
            raise InputError(f"unknown vertex {reprlib.repr(name)}") from None

    def _edge(self, value: object) -> Edge:
        edge = value if isinstance(value, tuple) else fields.items(value)
        if len(edge) != 3:
            raise InputError(f"{reprlib.repr(value)} should be two vertices and a cost")
        return self._vertex(edge[0]), self._vertex(edge[1]), rational(edge[2])

    @property
    def size(self) -> int:
        return len(self.edges)

    @cached_property
    def position(self) -> Mapping[Hashable, int]:
        return {vertex: index for index, vertex in enumerate(self.vertices)}

    @cached_property
    def ends(self) -> tuple[tuple[int, int], ...]:
        """Each edge as two positions in `vertices`."""
        position = self.position
        return tuple([(position[tail], position[head]) for tail, head, _ in self.edges])

    @cached_property
    def costs(self) -> Sequence[Rational]:
        return tuple([cost for _, _, cost in self.edges])

    @cached_property
    def shores(self) -> tuple[frozenset[int] | None, ...]:
        """For each bound, the positions of the vertices whose cut it bounds, or None."""
        return tuple(
            None if bound.shore is None else frozenset(self.position[vertex] for vertex in bound.shore)
            for bound in self.bounds
        )

    @cached_property
    def bound_elements(self) -> tuple[Sequence[int], ...]:
        ends = self.ends
        leaving: list[list[int]] = [[] for _ in self.vertices]
        for edge, (tail, head) in enumerate(ends):
            if tail != head:
                leaving[tail].append(edge)
                if not self.directed:
                    leaving[head].append(edge)

        def crossing(shore: frozenset[int]) -> Sequence[int]:
            touching = chain.from_iterable(leaving[vertex] for vertex in shore)
            if len(shore) == 1:
                return tuple(touching)
            return tuple(sorted(edge for edge in touching if not shore.issuperset(ends[edge])))

        return tuple(
            bound.elements or () if shore is None else crossing(shore)
            for bound, shore in zip(self.bounds, self.shores, strict=True)
        )


@dataclass(frozen=True)
class SpanningTreeInstance(_Graph):
    """A solution is a spanning tree of the multigraph."""

    problem: ClassVar[str] = "spanning-tree"
    directed: ClassVar[bool] = False
    vertices: Sequence[Hashable]
    edges: Sequence[Edge]
    bounds: Sequence[Bound] = ()


@dataclass(frozen=True)
class ArborescenceInstance(_Graph):
    """A solution is a spanning arborescence out of `root`. An edge is (tail, head, cost)."""

    problem: ClassVar[str] = "arborescence"
    directed: ClassVar[bool] = True
    vertices: Sequence[Hashable]
    edges: Sequence[Edge]
    root: Hashable
    bounds: Sequence[Bound] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        fields.settle(self, root=self._vertex)


class _GroundSet(_Bounded):
    costs: Sequence[Rational]

    def __post_init__(self) -> None:
        fields.settle(self, costs=fields.list_of(rational), bounds=_bounds)
        for index, bound in enumerate(self.bounds):
            if bound.elements is None:
                raise InputError(f"bounds: entry {index}: only a graph has vertices and cuts; use elements")
            fields.require_elements(f"bounds: entry {index}", [bound.elements], self.size)

    @property
    def size(self) -> int:
        return len(self.costs)


@dataclass(frozen=True)
class MatroidInstance(_GroundSet):
    """A solution is a basis of `matroid`."""

    problem: ClassVar[str] = "matroid-basis"
    costs: Sequence[Rational]
    matroid: Matroid
    bounds: Sequence[Bound] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        fields.settle(self, matroid=any_matroid)
        with located("matroid"):
            self.matroid.fit(self.size)


@dataclass(frozen=True)
class IntersectionInstance(_GroundSet):
    """A solution takes at least r(S) elements of every set S, for both `functions` r."""

    problem: ClassVar[str] = "polymatroid-intersection"
    costs: Sequence[Rational]
    functions: tuple[Function, Function]
    bounds: Sequence[Bound] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        fields.settle(self, functions=fields.pair_of(any_function))
        fit_functions(self.functions, self.size)


@dataclass(frozen=True)
class LatticeInstance(_GroundSet):
    """A solution takes at least r(S) elements of ρ(S) for every member S; with `basis`, r(E) in all."""

    problem: ClassVar[str] = "lattice"
    costs: Sequence[Rational]
    lattice: Lattice
    bounds: Sequence[Bound] = ()
    basis: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        fields.settle(self, lattice=fields.one_of(Lattice, "a lattice"), basis=fields.flag)
        with located("lattice"):
            self.lattice.fit(self.size)
        if self.basis and not has_full_member(self.lattice, self.size):
            raise InputError("basis: x(E) = r(E) needs a member that holds every element, and none is given")


GraphInstance = SpanningTreeInstance | ArborescenceInstance
Instance = GraphInstance | MatroidInstance | IntersectionInstance | LatticeInstance


def for_each_problem(parts: Mapping[type, Callable[[Any], T]]) -> Callable[[Instance], T]:
    """The function that hands an instance to the part for its problem. No problem may lack one."""
    if missing := [kind.problem for kind in get_args(Instance) if kind not in parts]:
        raise TypeError(f"there is no part for {', '.join(missing)}")
    by_name = {kind.problem: parts[kind] for kind in get_args(Instance)}
    return lambda instance: by_name[instance.problem](instance)
