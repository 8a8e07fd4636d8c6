"""The rank constraints of each problem, with their separation."""

from typing import assert_never

from checkers.model import (
    ArborescenceInstance,
    Instance,
    IntersectionInstance,
    LatticeInstance,
    MatroidInstance,
    SpanningTreeInstance,
)
from refimpl.polyhedra.arborescences import ArborescencePolytope
from refimpl.polyhedra.base import Polyhedron
from refimpl.polyhedra.lattices import intersection_of, lattice_of
from refimpl.polyhedra.matroid_bases import MatroidPolytope
from refimpl.polyhedra.matroids import matroid_of
from refimpl.polyhedra.trees import TreePolytope


def polyhedron_of(instance: Instance) -> Polyhedron:
    match instance:
        case SpanningTreeInstance():
            return TreePolytope(instance)
        case ArborescenceInstance():
            return ArborescencePolytope(instance)
        case MatroidInstance():
            return MatroidPolytope(matroid_of(instance.matroid, instance.size))
        case IntersectionInstance():
            return intersection_of(instance.functions, instance.size)
        case LatticeInstance():
            lattice = lattice_of(instance.lattice, instance.size)
            if instance.basis:
                lattice.in_basis_form()
            return lattice
    assert_never(instance)
