"""Reading another solver's floats. The tolerance picks exact numbers; only those are judged."""

from dataclasses import replace

from checkers.extreme_points import nearby_vertex
from checkers.model import Instance, LPSolution, Point, Prover, Rational, Residual
from checkers.model.rounded import is_near
from checkers.problems.bridge import exact, exact_point
from checkers.problems.solutions import value_of


def snap_number(claimed: Rational, true: Rational, tolerance: Rational) -> Rational:
    """`true` if the claim is near it, else the claim."""
    return true if is_near(exact(claimed), true, tolerance) else exact(claimed)


def distance(first: Point, second: Point) -> Rational:
    first, second = exact_point(first), exact_point(second)
    differences = [first.get(element, 0) - second.get(element, 0) for element in {*first, *second}]
    return max((max(difference, -difference) for difference in differences), default=0)


def snap_lp(
    instance: Instance, residual: Residual, lp: LPSolution, tolerance: Rational, prover: Prover | None
) -> LPSolution | None:
    """`lp` at the exact vertex near its point, or None if none is found.

    Multipliers that were rounded prove nothing, so they are set aside if a prover can replace them.
    """
    x = nearby_vertex(instance, lp.x, tolerance, residual)
    if x is None:  # a coarse tolerance can miss even a point that is exact
        x = nearby_vertex(instance, lp.x, 0, residual)
    if x is None:
        return None
    value = None if lp.value is None else snap_number(lp.value, value_of(instance, x), tolerance)
    return replace(lp, x=x, value=value, dual=lp.dual if prover is None else None)
