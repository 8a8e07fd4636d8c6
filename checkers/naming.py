"""How checks name elements and bounds: in a graph, by the user's own vertex names."""

from collections.abc import Iterable
from numbers import Integral

from checkers.model import GraphInstance, Instance

_SHOWN = 8


def listed(members: Iterable[object]) -> str:
    """A set in braces, cut short if it is long."""
    names = [str(member) for member in members]
    rest = f", … {len(names) - _SHOWN} more" if len(names) > _SHOWN else ""
    return f"{{{', '.join(names[:_SHOWN])}{rest}}}"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def element_name(instance: Instance, element: int) -> str:
    if not isinstance(instance, GraphInstance):
        return f"element {element}"
    tail, head, _ = instance.edges[element]
    return f"arc {element} ({tail}→{head})" if instance.directed else f"edge {element} ({tail}–{head})"


def bound_name(instance: Instance, number: int) -> str:
    """Numbers past the instance's own are those that a `laminar` run gave to merged bounds."""
    if number >= len(instance.bounds):
        return f"bound {number}"
    bound = instance.bounds[number]
    if bound.vertex is not None:
        return f"bound {number} (vertex {bound.vertex})"
    if bound.cut is not None:
        return f"bound {number} (cut {listed(bound.cut)})"
    return f"bound {number} (elements {listed(bound.elements or ())})"


def is_position(value: object) -> bool:
    """Whether `value` is a whole number; True and 1.0 are not, though a set takes them for 1."""
    return type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))
