"""Trees and matroids under any bounds. A matroid is a lattice that is ordered by inclusion."""

from checkers.model import Answer, Instance, Parameters
from refimpl.algorithms.lattice import BothBounds
from refimpl.algorithms.lattice_inclusion import UpperBounds


def solve(instance: Instance, parameters: Parameters) -> Answer:
    return (BothBounds if instance.has_lower_bounds else UpperBounds).solve(instance, parameters)
