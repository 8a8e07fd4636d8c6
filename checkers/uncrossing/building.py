"""From any basis of the tight rank rows to an uncrossed one."""

from checkers.model import GraphInstance, InputError, Instance, Point, Residual, RowName
from checkers.problems.lattices import operations_of
from checkers.support.linear import Span
from checkers.uncrossing.chains import uncross_to_chain
from checkers.uncrossing.laminar import uncross_to_laminar
from checkers.uncrossing.support import Support, checked_point


def build_family(instance: Instance, residual: Residual, x: Point) -> list[RowName]:
    """Independent, uncrossed rank rows that span all those that are tight at x, lowest first.

    It is a laminar family for trees and arborescences, a chain for matroids and lattices (Lemma 6), and a
    chain for each function of an intersection. x need not be a vertex. The time is polynomial, unless a
    lattice's joins are not least. It assumes the axioms, and raises InputError if x is not feasible.
    """
    return uncrossed_basis(instance, feasible_support(instance, residual, x))


def feasible_support(instance: Instance, residual: Residual, x: Point) -> Support:
    x, point = checked_point("family", instance, residual, x)
    if not point.holds:
        raise InputError(point.detail)
    return Support(instance, residual, x)


def uncrossed_basis(instance: Instance, support: Support) -> list[RowName]:
    if isinstance(instance, GraphInstance):
        uncrossed = uncross_to_laminar(instance, support.tight_rank_rows)
    else:
        uncrossed = uncross_to_chain(operations_of(instance), support.tight_rank_rows, support.vector)
    span = Span()
    return [row for row in uncrossed if span.add(support.vector(row))]
