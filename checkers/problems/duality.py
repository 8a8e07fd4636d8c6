"""Weak duality: the lower bound on cost that multipliers prove."""

import reprlib
from collections.abc import Sequence
from fractions import Fraction

from checkers.model import InputError, Instance, Multipliers, Rational, RowKind, RowName, rational, simplest
from checkers.model.naming import number, row_name
from checkers.problems.polyhedra import NoSuchRow, Row
from checkers.problems.programs import Program
from checkers.support.bitsets import members_of
from checkers.support.caching import per_instance
from checkers.support.linear import common_denominator


class BadMultiplier(Exception):
    """Multipliers that prove nothing; `witness` is the first entry at fault."""

    def __init__(self, message: str, witness: object) -> None:
        super().__init__(message)
        self.witness = witness


def proved_bound(
    program: Program,
    multipliers: Multipliers,
    *,
    with_costs: bool = True,
    taken: Sequence[int] = (),
    deleted: Sequence[int] = (),
) -> Rational:
    """No point costs less; without costs, a positive bound is a contradiction. Raises BadMultiplier.

    The undecided elements in `taken` and `deleted` are held at 1 and at 0, and count toward the cost.
    """
    entries = [_entry(program, index, entry) for index, entry in enumerate(multipliers)]
    costs, cost_scale = integer_costs(program.instance)
    stretch = common_denominator([weight for _, _, weight, _ in entries])
    scale = stretch * cost_scale

    total: Rational = 0
    names, bounds, charge, most = [], [], _Charges(), 0
    for name, row, weight, side in entries:
        if scaled := weight.numerator * (scale // weight.denominator):
            total += scaled * side
            most += max(0, scaled)
            if name.kind == RowKind.BOUND:
                bounds.append((row.elements, scaled))
            else:
                names.append(name)
                charge.weights.append(scaled)

    chosen, undecided = program.residual.chosen, program.residual.undecided
    if chosen:
        total -= sum(map(charge.__getitem__, program.polyhedron.incidence(names, chosen)))
    if with_costs:
        # No element is charged more than `most`, so a dearer one has a positive reduced cost.
        dear = most // stretch
        priced = {*[e for e in undecided if costs[e] <= dear], *taken}.difference(deleted)
    else:
        priced, stretch = set(undecided).difference(deleted), 0
    masks = program.polyhedron.incidence(names, priced)
    reduced = {e: stretch * costs[e] - charge[mask] for e, mask in zip(priced, masks, strict=True)}
    for elements, scaled in bounds:
        for element in priced.intersection(elements):
            reduced[element] -= scaled
    total += sum(map(reduced.pop, taken)) + sum([cost for cost in reduced.values() if cost < 0])
    return simplest(Fraction(total, scale))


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


def _entry(
    program: Program, index: int, entry: tuple[RowName, Rational]
) -> tuple[RowName, Row, Rational, Rational]:
    """A multiplier's name, row and weight, and the side that the sign of the weight calls for."""
    if not isinstance(entry, (tuple, list)) or len(entry) != 2:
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
    return name, row, weight, side
