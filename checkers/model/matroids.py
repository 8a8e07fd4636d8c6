"""Matroids on the elements 0, 1, ..., as data.

A matroid learns its size from the instance that holds it, which calls `fit`. Rank functions are not here:
each package writes its own.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import ClassVar

from checkers.model import fields
from checkers.model.errors import InputError, located
from checkers.model.numbers import Rational, integer, rational

MAX_FIELD = 2**63
"""A field's order stays below this, where the primality test is a proof."""


@dataclass(frozen=True)
class UniformMatroid:
    """Any `rank` elements are a basis."""

    type: ClassVar[str] = "uniform"
    rank: int

    def __post_init__(self) -> None:
        fields.settle(self, rank=fields.natural)

    def fit(self, size: int) -> None:
        if self.rank > size:
            raise InputError(f"rank: {self.rank} is more than the {size} elements")


@dataclass(frozen=True)
class PartitionMatroid:
    """A set is independent if it takes at most each block's capacity. Every element is in one block."""

    type: ClassVar[str] = "partition"
    blocks: Sequence[Sequence[int]]
    capacities: Sequence[int]

    def __post_init__(self) -> None:
        fields.settle(self, blocks=disjoint_blocks, capacities=fields.list_of(fields.natural))
        fields.require_length("capacities", self.capacities, len(self.blocks), "block")

    def fit(self, size: int) -> None:
        fields.require_elements("blocks", self.blocks, size)
        if missing := set(range(size)).difference(*self.blocks):
            raise InputError(f"blocks: element {min(missing)} is in no block")


@dataclass(frozen=True)
class LaminarMatroid:
    """A set is independent if it takes at most each set's capacity. Elements in no set are free."""

    type: ClassVar[str] = "laminar"
    sets: Sequence[Sequence[int]]
    capacities: Sequence[int]

    def __post_init__(self) -> None:
        fields.settle(
            self, sets=fields.list_of(fields.element_set), capacities=fields.list_of(fields.natural)
        )
        fields.require_length("capacities", self.capacities, len(self.sets), "set")

    def fit(self, size: int) -> None:
        fields.require_elements("sets", self.sets, size)


@dataclass(frozen=True)
class TransversalMatroid:
    """A set is independent if its elements can be matched to distinct `sets` that contain them."""

    type: ClassVar[str] = "transversal"
    sets: Sequence[Sequence[int]]

    def __post_init__(self) -> None:
        fields.settle(self, sets=fields.list_of(fields.element_set))

    def fit(self, size: int) -> None:
        fields.require_elements("sets", self.sets, size)


@dataclass(frozen=True)
class GraphicMatroid:
    """The forests of a multigraph, with one edge for each element."""

    type: ClassVar[str] = "graphic"
    edges: Sequence[tuple[Hashable, Hashable]]

    def __post_init__(self) -> None:
        fields.settle(self, edges=fields.list_of(fields.pair_of(fields.label)))

    def fit(self, size: int) -> None:
        fields.require_length("edges", self.edges, size, "element")


@dataclass(frozen=True)
class LinearMatroid:
    """Linear independence of `columns`, over the rationals (`field` 0) or modulo a prime."""

    type: ClassVar[str] = "linear"
    columns: Sequence[Sequence[Rational]]
    field: int = 0

    def __post_init__(self) -> None:
        fields.settle(self, field=_field_order)
        fields.settle(self, columns=fields.list_of(fields.list_of(integer if self.field else rational)))
        for element, column in enumerate(self.columns):
            fields.require_length(f"columns: entry {element}", column, len(self.columns[0]), "row")

    def fit(self, size: int) -> None:
        fields.require_length("columns", self.columns, size, "element")


@dataclass(frozen=True)
class BasesMatroid:
    """A matroid given by the list of all its bases."""

    type: ClassVar[str] = "bases"
    bases: Sequence[Sequence[int]]

    def __post_init__(self) -> None:
        fields.settle(self, bases=fields.list_of(fields.element_set))
        if not self.bases:
            raise InputError("bases: a matroid has at least one basis; for rank 0, give [[]]")

    def fit(self, size: int) -> None:
        fields.require_elements("bases", self.bases, size)


@dataclass(frozen=True)
class DualMatroid:
    """Its bases are the complements of the bases of `matroid`."""

    type: ClassVar[str] = "dual"
    matroid: Matroid

    def __post_init__(self) -> None:
        fields.settle(self, matroid=any_matroid)

    def fit(self, size: int) -> None:
        with located("matroid"):
            self.matroid.fit(size)


@dataclass(frozen=True)
class MinorMatroid:
    """`matroid` with some elements deleted and some contracted; the rest are renumbered in order."""

    type: ClassVar[str] = "minor"
    matroid: Matroid
    delete: Sequence[int] = ()
    contract: Sequence[int] = ()

    def __post_init__(self) -> None:
        fields.settle(self, matroid=any_matroid, delete=fields.element_set, contract=fields.element_set)
        with located("delete and contract"):
            fields.require_distinct(chain(self.delete, self.contract))

    def inner_size(self, size: int) -> int:
        """How many elements `matroid` has, when the minor has `size`."""
        return size + len(self.delete) + len(self.contract)

    def inner_elements(self, size: int) -> list[int]:
        """For each element of the minor, its number in `matroid`."""
        return sorted(set(range(self.inner_size(size))).difference(self.delete, self.contract))

    def fit(self, size: int) -> None:
        fields.require_elements("delete and contract", [self.delete, self.contract], self.inner_size(size))
        with located("matroid"):
            self.matroid.fit(self.inner_size(size))


@dataclass(frozen=True)
class OracleMatroid:
    """Your own matroid: `rank` takes a frozenset of elements. It has no file form."""

    type: ClassVar[str] = "oracle"
    rank: Callable[[frozenset[int]], int]

    def __post_init__(self) -> None:
        fields.settle(self, rank=fields.function)

    def fit(self, size: int) -> None:
        """An oracle fits any size."""


Matroid = (
    UniformMatroid
    | PartitionMatroid
    | LaminarMatroid
    | TransversalMatroid
    | GraphicMatroid
    | LinearMatroid
    | BasesMatroid
    | DualMatroid
    | MinorMatroid
    | OracleMatroid
)
any_matroid = fields.one_of(Matroid, "a matroid")


def disjoint_blocks(value: object) -> tuple[tuple[int, ...], ...]:
    blocks = fields.list_of(fields.element_set)(value)
    with located("not disjoint"):
        fields.require_distinct(chain.from_iterable(blocks))
    return blocks


def _field_order(value: object) -> int:
    order = fields.natural(value)
    if order >= MAX_FIELD:
        raise InputError("the order is past the limit of 2^63")
    if order not in (0, 2, 3, 5, 7):  # the usual fields are not worth SymPy's start-up time
        from sympy import isprime

        if not isprime(order):
            raise InputError(f"{order} is neither 0 nor a prime")
    return order
