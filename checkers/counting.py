"""The argument that each algorithm makes progress, with its actual numbers at one vertex."""

from checkers.model import Instance, Parameters, Point, Residual
from checkers.model.report import Check
from checkers.runs.base import Vertex
from checkers.theorems import require_applicable, theorem

__all__ = ["check_counting"]


def check_counting(
    instance: Instance, algorithm: str, parameters: Parameters, residual: Residual, x: Point
) -> list[Check]:
    """The counts of the algorithm's proof, at the vertex x of the residual LP, once its 0s and 1s are fixed.

    A count whose premise does not hold at x is `vacuous`. Lemma 4 is false for lattices, so its
    `inequality-2` may be false on a correct run: while a bound can be dropped it is then `vacuous`, and
    keeps its witness; it fails, with `lemma-4`, only where no step applies. `laminar` has lemmas about whole
    runs instead, and `exact` has none. It assumes the axioms, and raises HypothesisError if the algorithm
    does not apply.
    """
    require_applicable(instance, algorithm)
    return theorem(algorithm).argument.at_vertex(instance, parameters, Vertex(residual, x))
