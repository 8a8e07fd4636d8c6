"""The order, meet and join of the rank constraints, for every problem whose tight rows uncross to a chain."""

from checkers.model import (
    CutLattice,
    ExplicitLattice,
    IntersectionInstance,
    IntersectionLattice,
    LatticeInstance,
    MatroidInstance,
    MatroidLattice,
    OracleLattice,
    PathLattice,
    RowKind,
    SupermodularSystem,
)
from checkers.problems.lattices.base import NoSuchMember, Operations
from checkers.problems.lattices.given import InclusionOperations, OracleOperations, TableOperations
from checkers.problems.lattices.sets import ClosedSets, CutOperations, IntersectionOperations, SetOperations
from checkers.problems.ranks import supermodular_function

__all__ = ["NoSuchMember", "Operations", "operations_of"]


def operations_of(instance: MatroidInstance | IntersectionInstance | LatticeInstance) -> Operations:
    """The lattice on the instance's rank rows."""
    size = instance.size
    if isinstance(instance, MatroidInstance):
        return SetOperations(RowKind.RANK, ClosedSets(size))
    lattice = (
        instance.lattice if isinstance(instance, LatticeInstance) else IntersectionLattice(instance.functions)
    )
    match lattice:
        case ExplicitLattice():
            return InclusionOperations(lattice) if lattice.order is None else TableOperations(lattice)
        case CutLattice():
            return CutOperations(len(lattice.vertices))
        case PathLattice():
            from checkers.problems.lattices.paths import PathOperations  # loads NetworkX

            return PathOperations(lattice)
        case IntersectionLattice():
            first, second = (supermodular_function(each, size)(range(size)) for each in lattice.functions)
            return IntersectionOperations(size, RowKind.FIRST if first >= second else RowKind.SECOND)
        case SupermodularSystem():
            return SetOperations(RowKind.CLOSED, ClosedSets(size, lattice.implications))
        case MatroidLattice():
            return SetOperations(RowKind.CLOSED, ClosedSets(size))
        case OracleLattice():
            return OracleOperations(lattice)
