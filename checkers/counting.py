"""Which counts each algorithm rests on."""

from checkers.arguments import chains, tokens
from checkers.arguments.common import basis_count, some_tight_bound_drops
from checkers.arguments.packing import check_packing, decompose
from checkers.arguments.tokens import Count
from checkers.arguments.vertex import FractionalVertex
from checkers.model import Instance, MatroidInstance, Parameters, Point, Residual, SpanningTreeInstance
from checkers.model.report import Check, vacuous
from checkers.runs.rules import rules_of
from checkers.theorems.hypotheses import require_applicable
from checkers.uncrossing.support import checked_point

__all__ = ["check_counting"]

_LEMMA_4: dict[str, Count] = {"inequality-2": chains.two_own_elements, "lemma-4": chains.lemma_4}
_LEMMA_7: dict[str, Count] = {"inequality-3": chains.inequality_3, "lemma-7": chains.lemma_7}
_COUNTS: dict[str, dict[str, Count]] = {
    "singh-lau": {"two-edges-a-set": chains.two_own_elements, "droppable-bound": some_tight_bound_drops},
    "additive": _LEMMA_7,
    "intersection": {"chain-lengths": tokens.chain_lengths, "spare-tokens": tokens.spare_tokens},
    "lattice": {"inequality-2": chains.lattice_inequality_2, "lemma-4": chains.lattice_lemma_4},
    "lattice-inclusion": _LEMMA_7,
    "arborescence-half": {"arc-tokens": tokens.half_tokens},
    "arborescence-tradeoff": {"arc-tokens": tokens.tradeoff_tokens},
    "arborescence-unweighted": {"arc-tokens": tokens.unweighted_tokens},
}
_INTEGRAL = "no element is fractional"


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
    if algorithm in ("laminar", "exact"):
        return []
    x, point = checked_point("counting", instance, residual, x)
    if not point.holds:
        return [point]
    if algorithm == "randomized":
        return [_base_packing(instance, {**dict.fromkeys(residual.chosen, 1), **x})]
    both_sides = algorithm == "additive" and instance.has_lower_bounds
    counts = _LEMMA_4 if both_sides else _COUNTS[algorithm]
    vertex = FractionalVertex(instance, residual, x, rules_of(instance, algorithm, parameters))
    if not vertex.x:
        return [vacuous(name, _INTEGRAL) for name in ("basis-count", *counts)]
    if not (basis := basis_count("basis-count", vertex)).holds:
        return [basis]
    return [basis, *(count(name, vertex) for name, count in counts.items())]


def _base_packing(instance: Instance, x: Point) -> Check:
    assert isinstance(instance, SpanningTreeInstance | MatroidInstance)
    if all(value.denominator == 1 for value in x.values()):
        return vacuous("base-packing", _INTEGRAL)
    return check_packing(instance, x, decompose(instance, x))
