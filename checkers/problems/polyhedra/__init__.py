"""The rank constraints of each problem, with exact separation. Only a table is ever listed in full."""

from collections.abc import Callable
from dataclasses import replace

from checkers import kernel
from checkers.model import (
    ArborescenceInstance,
    Instance,
    IntersectionInstance,
    LatticeInstance,
    MatroidInstance,
    SpanningTreeInstance,
)
from checkers.model.instances import for_each_problem
from checkers.problems.bridge import plain
from checkers.problems.polyhedra.base import Polyhedron, Row, Separation
from checkers.problems.polyhedra.graphs import ArborescenceSeparation, TreeSeparation
from checkers.problems.polyhedra.lattices import lattice_separation
from checkers.problems.polyhedra.matroids import MatroidSeparation
from checkers.problems.polyhedra.supermodular import intersection_separation
from checkers.support.caching import per_instance

__all__ = ["Polyhedron", "Row", "kernel_instance", "polyhedron_of"]


def polyhedron_of(instance: Instance, covering: bool = False) -> Polyhedron:
    """The instance's rank constraints; `covering` leaves out an arborescence's in-degree equations.

    Separation assumes the instance's axioms. It raises InputError if a user's oracle breaks its contract.
    """
    return replace(_polytope(instance), covering=True) if covering else _polytope(instance)


def kernel_instance(instance: Instance) -> kernel.Instance:
    """The instance as the kernel derives it. It takes our separation only where it would have to refuse."""
    return _polytope(instance).instance


_separation: Callable[[Instance], Separation] = for_each_problem(
    {
        SpanningTreeInstance: TreeSeparation,
        ArborescenceInstance: ArborescenceSeparation,
        MatroidInstance: lambda instance: MatroidSeparation(instance.matroid, instance.size),
        IntersectionInstance: lambda instance: intersection_separation(instance.functions, instance.size),
        LatticeInstance: lattice_separation,
    }
)


@per_instance
def _polytope(instance: Instance) -> Polyhedron:
    separation = _separation(instance)
    given = plain(instance) | ({"lattice": separation} if isinstance(separation, kernel.Problem) else {})
    return Polyhedron(kernel.instance_of(given, separation.covers), separation)
