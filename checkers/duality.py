"""Weak duality: the lower bound on cost that multipliers prove."""

import reprlib
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from checkers.bitsets import members_of
from checkers.caching import per_instance
from checkers.linear import common_denominator
from checkers.model import InputError, Instance, Multipliers, Rational, RowKind, RowName, rational, simplest
from checkers.polytopes import NoSuchRow, Row
from checkers.programs import Program
from checkers.wording import number, row_name


class BadMultiplier(Exception):
    """Multipliers that prove nothing; `witness` is the first entry at fault."""

    def __init__(self, message: str, witness: object) -> None:
        super().__init__(message)
        self.witness = witness


class Prices(NamedTuple):
    """Every x that meets the weighted rows costs at least (`constant` + `reduced`·x) / `scale`."""

    constant: Rational
    reduced: dict[int, int]
    scale: int

    def bound(self, ones: Sequence[int] = (), zeros: Sequence[int] = ()) -> Rational:
        """The least of that over 0 ≤ x ≤ 1, with some elements fixed."""
        reduced = self.reduced
        least = sum([cost for cost in reduced.values() if cost < 0])
        least += sum([max(0, reduced[e]) for e in ones]) - sum([min(0, reduced[e]) for e in zeros])
        return simplest(Fraction(self.constant + least, self.scale))


def price(program: Program, multipliers: Multipliers, *, with_costs: bool = True) -> Prices:
    """Subtract the weighted rows from the costs, or from zero for a Farkas ray. Raises BadMultiplier."""
    entries = [_entry(program, index, entry) for index, entry in enumerate(multipliers)]
    costs, cost_scale = integer_costs(program.instance)
    stretch = common_denominator(entry.weight for entry in entries)
    scale = stretch * cost_scale
    if not with_costs:
        stretch = 0

    constant: Rational = 0
    names, bounds, charge = [], [], _Charges()
    for name, row, weight, side in entries:
        if scaled := weight.numerator * (scale // weight.denominator):
            constant += scaled * side
            if name.kind == RowKind.BOUND:
                bounds.append((row.elements, scaled))
            else:
                names.append(name)
                charge.weights.append(scaled)

    chosen, undecided = program.residual.chosen, program.residual.undecided
    constant -= sum(map(charge.__getitem__, program.polytope.incidence(names, chosen))) if chosen else 0
    masks = program.polytope.incidence(names, undecided)
    reduced = {e: stretch * costs[e] - charge[mask] for e, mask in zip(undecided, masks, strict=True)}
    for elements, scaled in bounds:
        for element in elements:
            reduced[element] -= scaled
    return Prices(constant, reduced, scale)


@per_instance
def integer_costs(instance: Instance) -> tuple[Sequence[int], int]:
    """The costs as numerators, and their least common denominator."""
    scale = common_denominator(instance.costs)
    return [cost.numerator * (scale // cost.denominator) for cost in instance.costs], scale


def exact(value: object) -> Rational:
    """`rational`, quick for the numbers that need no reading."""
    return value if type(value) is Fraction else rational(value)


class _Charges(dict[int, int]):
    """For a mask of rows, the sum of their weights. Many elements share one mask."""

    def __init__(self) -> None:
        self.weights: list[int] = []

    def __missing__(self, mask: int) -> int:
        total = self[mask] = sum(map(self.weights.__getitem__, members_of(mask)))
        return total


class _Entry(NamedTuple):
    name: RowName
    row: Row
    weight: Rational
    side: Rational


def _entry(program: Program, index: int, entry: tuple[RowName, Rational]) -> _Entry:
    if not isinstance(entry, tuple | list) or len(entry) != 2:
        raise BadMultiplier(f"{reprlib.repr(entry)} should be a row and a weight", {"entry": index})
    name = entry[0]
    try:
        weight = exact(entry[1])
    except InputError as error:
        raise BadMultiplier(f"weight {index}: {error}", {"entry": index}) from error
    try:
        row = program.sides(name)
    except NoSuchRow as error:
        raise BadMultiplier(str(error), {"entry": index, "row": name}) from error
    sign = weight.numerator
    side = row.lower if sign > 0 else row.upper if sign < 0 else 0
    if side is None:
        allowed, missing = ("at most", "lower") if sign > 0 else ("at least", "upper")
        raise BadMultiplier(
            f"the weight of {row_name(program.instance, name)} is {number(weight)}, "
            f"but should be {allowed} 0: the row has no {missing} side",
            {"entry": index, "row": name, "weight": weight},
        )
    return _Entry(name, row, weight, side)
