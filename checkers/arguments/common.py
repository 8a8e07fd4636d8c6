"""The first and the last step of every argument."""

from collections.abc import Collection

from checkers.arguments.vertex import FractionalVertex
from checkers.model.naming import bound_name, counted
from checkers.model.report import Check, failed, passed


def basis_count(name: str, vertex: FractionalVertex) -> Check:
    """|E′| = |L| + |B|."""
    elements, rows, bounds = len(vertex.x), len(vertex.family), len(vertex.tight_bounds)
    numbers = {"fractional": elements, "family": list(vertex.family), "bounds": vertex.tight_bounds}
    if elements != rows + bounds:
        return failed(
            name, f"|L| + |B| is {rows} + {bounds}, but at a vertex should be |E′| = {elements}", numbers
        )
    return passed(name, f"|E′| = |L| + |B|: {elements} = {rows} + {bounds}", numbers)


def some_bound_drops(
    name: str, vertex: FractionalVertex, candidates: Collection[int], count: str = ""
) -> Check:
    """The conclusion. `count` is the inequality that leads to it."""
    lead = f"{count}; " if count else ""
    bound = vertex.droppable(candidates)
    if bound is None:
        left = {number: vertex.left(number) for number in candidates}
        fewest = f" (the smallest keeps {min(left.values())} elements)" if left else ""
        detail = f"{lead}of {counted(len(left), 'bound')} none can be dropped{fewest}, but one should be"
        return failed(name, detail, {"left": left, "x": vertex.x})
    sides = vertex.bounds[bound]
    given = [
        f"{side} = {value}" for side, value in (("a′", sides.lower), ("b′", sides.upper)) if value is not None
    ]
    detail = f"{bound_name(vertex.instance, bound)} can be dropped, with {vertex.left(bound)} left at "
    return passed(name, lead + detail + " and ".join(given), {"bound": bound, "left": vertex.left(bound)})


def some_tight_bound_drops(name: str, vertex: FractionalVertex) -> Check:
    return some_bound_drops(name, vertex, vertex.tight_bounds)
