"""Optimal vertices of an instance's relaxation and of residual LPs after it, for tests of the proofs."""

from collections import Counter
from dataclasses import fields
from fractions import Fraction

from hypothesis import given

from checkers.model import Farkas, LiveBound, Residual
from checkers.testing.strategies import Features, instances_for
from refimpl import prove

_CHOICES = {field.name: field.metadata.get("choices") for field in fields(Features)}
EVERY_TYPE = {name: _CHOICES[name] for name in ("matroids", "functions", "lattices")}


def vertices_along_a_rounding(instance):
    """Yield (residual, x). Between two, the 0s and 1s are fixed and the last bound is dropped.

    Where the problem only asks for a cover, elements with x ≥ 1/2 are taken too, and charged their x.
    """
    covers = instance.problem in ("arborescence", "polymatroid-intersection")
    residual = Residual.initial(instance)
    while not isinstance(lp := prove(instance, residual), Farkas):
        yield residual, lp.x
        if all(value.denominator == 1 for value in lp.x.values()):
            return
        taken = {e for e, value in lp.x.items() if value >= (Fraction(1, 2) if covers else 1)}
        undecided = frozenset(e for e, value in lp.x.items() if value) - taken
        bounds = {}
        for number, (elements, *sides) in list(residual.bounds.items())[:-1]:
            charge = sum(lp.x[e] for e in elements if e in taken)
            sides = [None if side is None else side - charge for side in sides]
            bounds[number] = LiveBound([e for e in elements if e in undecided], *sides)
        residual = Residual(residual.chosen | taken, undecided, bounds, instance.problem == "arborescence")


def tally(algorithm, examine, **features):
    """Call examine(instance, residual, x) at many vertices, and count what it yields."""
    seen = Counter()

    @given(instances_for(algorithm, Features(infeasible=False, **EVERY_TYPE | features)))
    def visit(instance):
        for residual, x in vertices_along_a_rounding(instance):
            seen.update(examine(instance, residual, x))

    visit()
    return seen
