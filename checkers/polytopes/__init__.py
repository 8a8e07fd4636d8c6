"""The rank constraints of each problem, with exact separation. Only a table is ever listed in full."""

from checkers.caching import per_instance
from checkers.model import (
    ArborescenceInstance,
    Instance,
    IntersectionInstance,
    MatroidInstance,
    SpanningTreeInstance,
)
from checkers.polytopes.base import NoSuchRow, Polytope, Row
from checkers.polytopes.graphs import ArborescencePolytope, TreePolytope
from checkers.polytopes.lattices import lattice_polytope
from checkers.polytopes.matroids import MatroidPolytope
from checkers.polytopes.supermodular import intersection_polytope

__all__ = ["NoSuchRow", "Polytope", "Row", "polytope_of"]


def polytope_of(instance: Instance, covering: bool = False) -> Polytope:
    """The instance's rank constraints; `covering` leaves out an arborescence's in-degree equations.

    Separation assumes the instance's axioms. It raises InputError if a user's oracle breaks its contract.
    """
    if covering and isinstance(instance, ArborescenceInstance):
        return ArborescencePolytope(instance, covering=True)
    return _polytope(instance)


@per_instance
def _polytope(instance: Instance) -> Polytope:
    match instance:
        case SpanningTreeInstance():
            return TreePolytope(instance)
        case ArborescenceInstance():
            return ArborescencePolytope(instance, covering=False)
        case MatroidInstance():
            return MatroidPolytope(instance.matroid, instance.size)
        case IntersectionInstance():
            return intersection_polytope(instance.functions, instance.size)
        case _:
            return lattice_polytope(instance)
