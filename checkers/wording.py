"""How checks of linear programs put numbers and rows into words."""

from decimal import MAX_EMAX, MIN_EMIN, Context

from checkers.model import CutLattice, GraphInstance, Instance, LatticeInstance, Rational, RowKind, RowName
from checkers.naming import bound_name, listed

_EXACT_BITS = 400


def number(value: Rational) -> str:
    """Exact, unless that would fill the screen; the witness has the exact number."""
    if value.numerator.bit_length() + value.denominator.bit_length() <= _EXACT_BITS:
        return str(value)
    rounding = Context(prec=12, Emin=MIN_EMIN, Emax=MAX_EMAX)
    return f"about {rounding.divide(value.numerator, value.denominator)}"


def row_name(instance: Instance, name: RowName) -> str:
    """A row that exists, with the user's vertex names."""
    if name.kind == RowKind.BOUND:
        return bound_name(instance, name.of[0])
    if name.kind == RowKind.TOTAL:
        return "the total"
    members = name.of
    if isinstance(instance, GraphInstance):
        members = tuple(instance.vertices[vertex] for vertex in members)
    elif isinstance(instance, LatticeInstance) and isinstance(instance.lattice, CutLattice):
        members = tuple(instance.lattice.vertices[vertex] for vertex in members)
    return f"{name.kind} row {listed(members)}"
