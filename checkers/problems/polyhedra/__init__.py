"""The rank constraints of each problem, with exact separation. Only a table is ever listed in full."""

from checkers.model import (
    ArborescenceInstance,
    Instance,
    IntersectionInstance,
    MatroidInstance,
    SpanningTreeInstance,
)
from checkers.problems.polyhedra.base import NoSuchRow, Polyhedron, Row
from checkers.problems.polyhedra.graphs import ArborescencePolytope, TreePolytope
from checkers.problems.polyhedra.lattices import lattice_polytope
from checkers.problems.polyhedra.matroids import MatroidPolytope
from checkers.problems.polyhedra.supermodular import intersection_polytope
from checkers.support.caching import per_instance

__all__ = ["NoSuchRow", "Polyhedron", "Row", "polyhedron_of"]


def polyhedron_of(instance: Instance, covering: bool = False) -> Polyhedron:
    """The instance's rank constraints; `covering` leaves out an arborescence's in-degree equations.

    Separation assumes the instance's axioms. It raises InputError if a user's oracle breaks its contract.
    """
    if covering and isinstance(instance, ArborescenceInstance):
        return ArborescencePolytope(instance, covering=True)
    return _polytope(instance)


@per_instance
def _polytope(instance: Instance) -> Polyhedron:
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
