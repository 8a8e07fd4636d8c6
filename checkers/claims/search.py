"""Branch-and-bound proofs: that a solution is optimal, or that there is none."""

import reprlib
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from math import gcd

from checkers.model import (
    Answer,
    Branch,
    Cutoff,
    Farkas,
    Instance,
    LimitReached,
    LiveBound,
    Rational,
    Residual,
    SearchNode,
    Status,
)
from checkers.model.naming import counted, is_position, number
from checkers.model.report import Check, failed, passed, undecided
from checkers.problems.duality import BadMultiplier, integer_costs, proved_bound
from checkers.problems.programs import Program
from checkers.support.linear import indicator


class _Refuted(Exception):
    def __init__(self, detail: str, **witness: object) -> None:
        self.check = failed("search", detail, witness)


def check_search(instance: Instance, answer: Answer) -> Check:
    """Judge, as `search`, the proof in `answer.search`. It costs one pass over the elements for each leaf.

    A solved answer passes if `selected` meets every constraint and nothing is cheaper. An infeasible one
    passes if there is no solution and, with `nearest`, that one's violation is the least possible.
    """
    if answer.search is None:
        return undecided("search", "the answer has no search tree")
    try:
        if answer.status == Status.SOLVED:
            claim = _prove_optimal(instance, answer, answer.search)
        elif answer.status == Status.INFEASIBLE:
            claim = _prove_infeasible(instance, answer, answer.search)
        else:
            return undecided(
                "search", f"an answer that is {answer.status} claims nothing for a search to prove"
            )
    except _Refuted as refuted:
        return refuted.check
    except LimitReached as limit:
        return undecided("search", str(limit))
    return passed("search", f"{claim}, by a search tree of {counted(len(answer.search), 'node')}")


def _prove_optimal(instance: Instance, answer: Answer, nodes: Sequence[SearchNode]) -> str:
    if answer.nearest is not None and answer.nearest.violation != 0:
        raise _Refuted("a solved answer gives a least violation, but it should be 0", nearest=answer.nearest)
    program = _widened(instance, 0)
    cost = _cost_of_solution(program, answer.selected, "the solution")
    costs, scale = integer_costs(instance)
    # If all costs are 0, they are multiples of any step.
    _walk(program, nodes, cheaper=cost - Fraction(gcd(*costs) or 1, scale))
    return f"no solution costs less than {number(cost)}"


def _prove_infeasible(instance: Instance, answer: Answer, nodes: Sequence[SearchNode]) -> str:
    if answer.nearest is None:
        _walk(_widened(instance, 0), nodes, cheaper=None)
        return "there is no solution"
    least = answer.nearest.violation
    if not is_position(least) or least < 1:
        detail = f"the least violation is given as {reprlib.repr(least)}, but should be a positive integer"
        raise _Refuted(detail, violation=least)
    _cost_of_solution(_widened(instance, least), answer.nearest.selected, "the nearest solution")
    _walk(_widened(instance, least - 1), nodes, cheaper=None)
    return f"there is no solution, and the least violation is {least}"


def _widened(instance: Instance, margin: int) -> Program:
    initial = Residual.initial(instance)
    bounds = {
        index: LiveBound(
            elements, None if lower is None else lower - margin, None if upper is None else upper + margin
        )
        for index, (elements, lower, upper) in initial.bounds.items()
    }
    return Program(instance, replace(initial, bounds=bounds))


def _cost_of_solution(program: Program, selected: Sequence[int] | None, what: str) -> Rational:
    """The solutions are the integer points of the relaxation."""
    if selected is None:
        raise _Refuted(f"{what} is missing, but the search should have one to prove optimal", selected=None)
    undecided = program.residual.undecided
    if not all(is_position(e) and e in undecided for e in selected) or len(set(selected)) < len(selected):
        raise _Refuted(f"{what} should list distinct elements", selected=selected)
    x = indicator(map(int, selected))
    if violation := program.violation(x):
        raise _Refuted(f"in {what}, {violation.describe(program.instance)}", **violation.witness())
    return program.cost(x)


def _walk(program: Program, nodes: Sequence[SearchNode], cheaper: Rational | None) -> None:
    """The leaves must cover the cube, and hold no solution that costs at most `cheaper`, or none at all."""
    path: dict[int, bool] = {}
    for index, node in enumerate(nodes):
        if isinstance(node, Branch):
            element = node.element
            if not is_position(element) or element not in program.residual.undecided or element in path:
                detail = (
                    f"node {index} branches on {reprlib.repr(element)}, but should on an undecided element"
                )
                raise _Refuted(detail, node=index, element=element)
            path[element] = True
            continue
        _check_leaf(program, index, node, path, cheaper)
        while path:
            element, taken = path.popitem()
            if taken:
                path[element] = False
                break
        else:
            if index + 1 < len(nodes):
                detail = f"the search has {len(nodes)} nodes, but should end with its tree, at {index + 1}"
                raise _Refuted(detail, node=index + 1)
            return
    raise _Refuted("the search ends early, but should cover every branch", **_fixed(path))


def _check_leaf(
    program: Program, index: int, leaf: Cutoff | Farkas, path: dict[int, bool], cheaper: Rational | None
) -> None:
    fixed = _fixed(path)
    threshold = 0 if isinstance(leaf, Farkas) else cheaper if isinstance(leaf, Cutoff) else None
    if threshold is None:
        allowed = "a Farkas certificate" if cheaper is None else "a cutoff or a Farkas certificate"
        raise _Refuted(f"node {index} should be a branch or {allowed}", node=index, **fixed)
    try:
        bound = proved_bound(program, leaf.multipliers, with_costs=isinstance(leaf, Cutoff), **fixed)
    except BadMultiplier as error:
        raise _Refuted(f"at node {index}, {error}", node=index, multiplier=error.witness) from error
    if bound <= threshold:
        detail = (
            f"node {index} proves a bound of {number(bound)}, but should prove more than {number(threshold)}"
        )
        raise _Refuted(detail, node=index, bound=bound, **fixed)


def _fixed(path: dict[int, bool]) -> dict[str, list[int]]:
    return {
        "taken": [element for element, taken in path.items() if taken],
        "deleted": [element for element, taken in path.items() if not taken],
    }
