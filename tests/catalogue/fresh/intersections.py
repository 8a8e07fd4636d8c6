"""Polymatroid intersection."""

import numpy as np
from scipy.optimize import LinearConstraint, milp

from crossbound import CoverFunction, IntersectionInstance, Promise
from refimpl.algorithms.intersection import Intersection

from .entry import DOUBLES, EXACT, INFEASIBLE, UNBOUNDED, by_cost, entry, random_bounds, rounded

INTERSECTION = "polymatroid-intersection"
TWICE = Promise(cost_ratio=2, load="any")


def demands(instance):
    return [pair for cover in instance.functions for pair in zip(cover.blocks, cover.demands, strict=True)]


def assignment(random, side, count, width, upper, offset=0):
    size = side * side
    rows = CoverFunction([range(i * side, (i + 1) * side) for i in range(side)], [1] * side)
    columns = CoverFunction([range(i, size, side) for i in range(side)], [1] * side)
    costs = [offset + random.randrange(1, 40) for _ in range(size)]
    return IntersectionInstance(costs, (rows, columns), random_bounds(random, size, count, width, upper))


def small_assignment(random):
    return assignment(random, 4, 3, 6, 1)


def dear_assignment(random):
    return assignment(random, 6, 8, 12, 2, offset=10**6)


def one_of_three(_):
    return IntersectionInstance([1, 1, 1], (CoverFunction([[0, 1, 2]], [1]),) * 2)


def two_spares(_):
    first, second = CoverFunction([[0, 1]], [1]), CoverFunction([[1, 0]], [1])
    return IntersectionInstance([1, 1], (first, second))


@entry("vertex", "intersection", INTERSECTION, small_assignment, 73)
def charges_in_full(instance, flawed):
    """An element that is rounded up lowers its bounds by 1, and not by x."""

    class Rules(Intersection):
        def charges(self, run):
            return {e: 1 if flawed else x for e, x in super().charges(run).items()}

    return rounded(Rules, instance)


@entry("magnitude", EXACT, INTERSECTION, dear_assignment, 1, functions=["cover"], **DOUBLES)
def default_mip_gap(instance, flawed):
    """SciPy's `milp` is called with its own relative gap, 10^-4."""
    rows = [(block, demand, None) for block, demand in demands(instance)]
    rows += [
        (some, b.lower, b.upper) for some, b in zip(instance.bound_elements, instance.bounds, strict=True)
    ]
    if not instance.size:
        return INFEASIBLE if any((lower or 0) > 0 or (upper or 0) < 0 for _, lower, upper in rows) else []
    constraints = [
        LinearConstraint(np.isin(range(instance.size), some), lower or 0, np.inf if upper is None else upper)
        for some, lower, upper in rows
    ]
    costs, options = np.array(instance.costs, dtype=float), {} if flawed else {"mip_rel_gap": 0}
    result = milp(costs, constraints=constraints, integrality=1, bounds=(0, 1), options=options)
    return INFEASIBLE if result.x is None else np.flatnonzero(result.x > 0.5).tolist()


@entry("ties", TWICE, INTERSECTION, one_of_three, functions=["cover"], negative_costs=False, **UNBOUNDED)
def threshold_takes_ties(instance, flawed):
    """For the k cheapest of a block, it takes all that cost no more than the k-th."""
    chosen = set()
    for block, demand in demands(instance):
        cheapest = by_cost(instance, block)[: max(demand, 0)]
        if flawed and cheapest:
            cheapest = [e for e in block if instance.costs[e] <= instance.costs[cheapest[-1]]]
        chosen.update(cheapest)
    return sorted(chosen)


@entry("other", TWICE, INTERSECTION, two_spares, functions=["cover"], negative_costs=False, **UNBOUNDED)
def prunes_against_old_cover(instance, flawed):
    """It joins two cheapest covers, and tests each element for need against the cover before any pruning."""
    blocks = demands(instance)
    joined = {e for block, demand in blocks for e in by_cost(instance, block)[: max(demand, 0)]}
    chosen = set(joined)
    for element in by_cost(instance, joined)[::-1]:
        rest = (joined if flawed else chosen) - {element}
        if all(len(rest.intersection(block)) >= demand for block, demand in blocks):
            chosen.remove(element)
    return sorted(chosen)
