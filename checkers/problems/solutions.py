"""Whether a set of elements is a solution, what it costs, and how it loads the bounds."""

from collections.abc import Iterable, Sequence

from checkers.model import Bound, Instance, Point, Rational, simplest
from checkers.model.naming import counted, element_name, is_position
from checkers.model.report import Check, failed, passed
from checkers.problems.structures import structure_of


def check_solution(instance: Instance, selected: Sequence[int]) -> Check:
    """Whether `selected` is a solution of the instance's problem, bounds aside.

    The witness of a failure is a cycle, a circuit, the unreached vertices or a violated row.
    """
    seen = set()
    for element in selected:
        if not is_position(element) or not 0 <= element < instance.size:
            detail = f"there is no element {element!r}; there are {instance.size}, counted from 0"
            return failed("solution", detail, {"element": element})
        if element in seen:
            return failed(
                "solution", f"{element_name(instance, element)} is selected twice", {"element": element}
            )
        seen.add(element)
    elements, structure = [int(element) for element in selected], structure_of(instance)
    if not structure.fits(elements):
        flaw, witness = structure.excess(elements)
    elif not structure.suffices(elements):
        flaw, witness = structure.shortfall(elements)
    else:
        return passed("solution", f"{structure.noun}, with {counted(len(elements), 'element')}")
    return failed("solution", f"the selection {flaw}, but should be {structure.noun}", witness)


def cost_of(instance: Instance, selected: Iterable[int]) -> Rational:
    return simplest(sum(instance.costs[element] for element in selected))


def value_of(instance: Instance, x: Point) -> Rational:
    return simplest(sum(instance.costs[element] * value for element, value in x.items()))


def loads(instance: Instance, selected: Iterable[int]) -> list[int]:
    """For each bound, how many of its elements are selected."""
    chosen = set(selected)
    return [len(chosen.intersection(elements)) for elements in instance.bound_elements]


def violations(instance: Instance, selected: Iterable[int]) -> list[int]:
    """For each bound, by how much the selection misses it: 0 if it is met."""
    return [
        _miss(bound, load) for bound, load in zip(instance.bounds, loads(instance, selected), strict=True)
    ]


def _miss(bound: Bound, load: int) -> int:
    over = 0 if bound.upper is None else load - bound.upper
    under = 0 if bound.lower is None else bound.lower - load
    return max(0, over, under)
