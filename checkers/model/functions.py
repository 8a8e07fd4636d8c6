"""Supermodular functions on sets of elements, as data."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from checkers.model import fields
from checkers.model.errors import InputError, located
from checkers.model.matroids import Matroid, any_matroid, disjoint_blocks
from checkers.model.numbers import integer


@dataclass(frozen=True)
class TableFunction:
    """One value for each set; bit i of a value's position says whether element i is in the set."""

    type: ClassVar[str] = "table"
    values: Sequence[int]

    def __post_init__(self) -> None:
        fields.settle(self, values=fields.list_of(integer))

    def fit(self, size: int) -> None:
        if len(self.values) != 1 << size:
            raise InputError(f"values: has {len(self.values)} entries, but {size} elements need 2^{size}")


@dataclass(frozen=True)
class SpanningFunction:
    """r(S) = rank(E) − rank(E∖S). The sets that cover it are the spanning sets of `matroid`."""

    type: ClassVar[str] = "spanning"
    matroid: Matroid

    def __post_init__(self) -> None:
        fields.settle(self, matroid=any_matroid)

    def fit(self, size: int) -> None:
        with located("matroid"):
            self.matroid.fit(size)


@dataclass(frozen=True)
class CoverFunction:
    """r(S) = Σ max(0, demand − |block∖S|). A set covers it if it takes each block's demand."""

    type: ClassVar[str] = "cover"
    blocks: Sequence[Sequence[int]]
    demands: Sequence[int]

    def __post_init__(self) -> None:
        fields.settle(self, blocks=disjoint_blocks, demands=fields.list_of(fields.natural))
        fields.require_length("demands", self.demands, len(self.blocks), "block")

    def fit(self, size: int) -> None:
        fields.require_elements("blocks", self.blocks, size)


@dataclass(frozen=True)
class OracleFunction:
    """Your own function: `value` takes a frozenset of elements. It has no file form."""

    type: ClassVar[str] = "oracle"
    value: Callable[[frozenset[int]], int]

    def __post_init__(self) -> None:
        fields.settle(self, value=fields.function)

    def fit(self, size: int) -> None:
        """An oracle fits any size."""


Function = TableFunction | SpanningFunction | CoverFunction | OracleFunction
any_function = fields.one_of(Function, "a supermodular function")


def fit_functions(functions: Sequence[Function], size: int) -> None:
    for position, function in enumerate(functions):
        with located(f"functions: entry {position}"):
            function.fit(size)
