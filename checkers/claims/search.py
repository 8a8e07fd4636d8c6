"""Search trees: that a solution is optimal, that none is cheaper than a bound, or that there is none."""

from typing import Any

from checkers import kernel
from checkers.model import Answer, Branch, Instance, LimitReached, SearchNode, Status
from checkers.model.naming import counted, number
from checkers.model.report import Check, passed, undecided
from checkers.problems.bridge import as_int, exact, refusal, triples
from checkers.problems.polyhedra import kernel_instance


def check_search(instance: Instance, answer: Answer) -> Check:
    """Judge, as `search`, the proof in `answer.search`. It costs one pass over the elements for each leaf.

    A solved answer passes if `selected` meets every constraint and nothing is cheaper. An infeasible one
    passes if there is no solution and, with `nearest`, that one's violation is the least possible.
    An undecided one passes if nothing is cheaper than its `lower_bound`.
    """
    if answer.search is None:
        return undecided("search", "the answer has no search tree")
    try:
        facts = kernel.verify(kernel_instance(instance), _plain(answer))
    except kernel.Wrong as fault:
        return refusal("search", fault)
    except LimitReached as limit:
        return undecided("search", str(limit))
    if "integer_bound" in facts:
        claim = f"no solution costs less than {number(facts['integer_bound'])}"
    elif answer.status == Status.INFEASIBLE:
        least = f", and the least violation is {answer.nearest.violation}" if answer.nearest else ""
        claim = f"there is no solution{least}"
    else:
        return undecided("search", f"an answer that is {answer.status} claims nothing for a search to prove")
    return passed("search", f"{claim}, by a search tree of {counted(len(answer.search), 'node')}")


def _plain(answer: Answer) -> dict[str, Any]:
    parts: dict[str, Any] = {"status": answer.status, "search": [_node(node) for node in answer.search or ()]}
    if answer.selected is not None:
        parts["selected"] = [*map(as_int, answer.selected)]
    if answer.lower_bound is not None:
        parts["lower_bound"] = exact(answer.lower_bound)
    if nearest := answer.nearest:
        parts["nearest"] = {"violation": nearest.violation, "selected": [*map(as_int, nearest.selected)]}
    return parts


def _node(node: SearchNode) -> dict[str, Any]:
    kernel.require(isinstance(node, SearchNode), "{given} is not a node of a search tree", given=node)
    return {node.key: as_int(node.element) if isinstance(node, Branch) else triples(node.multipliers)}
