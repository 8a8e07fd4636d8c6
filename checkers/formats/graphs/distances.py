"""TSPLIB's rounded distances, exactly: no rounding error can move one across an integer."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from math import isqrt, lcm

from checkers.formats.graphs import geography
from checkers.formats.graphs.base import Edge
from checkers.formats.limits import MAX_COORDINATE_DIGITS
from checkers.model import InputError, Rational

_Point = Sequence[int]
_Metric = Callable[[_Point, Sequence[_Point], int], list[int]]
"""The distances from one point to others, all of which were multiplied by a scale."""


def _squares(here: _Point, others: Sequence[_Point]) -> list[int]:
    if len(here) == 2:  # several times faster than the general case
        x, y = here
        return [(x - a) * (x - a) + (y - b) * (y - b) for a, b in others]
    return [sum((a - b) ** 2 for a, b in zip(here, there, strict=True)) for there in others]


def _euclidean(here: _Point, others: Sequence[_Point], scale: int) -> list[int]:
    return [(isqrt(4 * square) + scale) // (2 * scale) for square in _squares(here, others)]


def _ceiling(here: _Point, others: Sequence[_Point], scale: int) -> list[int]:
    return [square and isqrt(square - 1) // scale + 1 for square in _squares(here, others)]


def _att(here: _Point, others: Sequence[_Point], scale: int) -> list[int]:
    """TSPLIB rounds √(d²/10) to nearest and adds 1 if that went down, which is the ceiling."""
    return [square and isqrt(10 * square - 1) // (10 * scale) + 1 for square in _squares(here, others)]


def _along_axes(combine: Callable[[Iterable[int]], int]) -> _Metric:
    def metric(here: _Point, others: Sequence[_Point], scale: int) -> list[int]:
        lengths = (combine(abs(a - b) for a, b in zip(here, there, strict=True)) for there in others)
        return [(2 * length + scale) // (2 * scale) for length in lengths]

    return metric


_METRICS: Mapping[str, _Metric] = {
    **dict.fromkeys(("EUC_2D", "EUC_3D"), _euclidean),
    **dict.fromkeys(("MAN_2D", "MAN_3D"), _along_axes(sum)),
    **dict.fromkeys(("MAX_2D", "MAX_3D"), _along_axes(max)),
    "CEIL_2D": _ceiling,
    "ATT": _att,
}
METRICS = (*_METRICS, "GEO")


def complete_edges(places: Sequence[Sequence[Rational]], metric: str) -> list[Edge]:
    """The edges (1, 2), (1, 3), ..., (n − 1, n), each with the distance between its two places."""
    scale = _common_scale([number for place in places for number in place])
    vertices = list(range(1, len(places) + 1))
    if metric == "GEO":
        vectors = [geography.unit_vector(place) for place in places]
        rows = ([geography.distance(vectors[u - 1], there) for there in vectors[u:]] for u in vertices)
    else:
        points = [[int(number * scale) for number in place] for place in places]
        rows = (_METRICS[metric](points[u - 1], points[u:], scale) for u in vertices)
    edges: list[Edge] = []
    for u, row in zip(vertices, rows, strict=True):
        edges += zip([u] * len(row), vertices[u:], row, strict=True)
    return edges


def _common_scale(numbers: Sequence[Rational]) -> int:
    """The least factor that makes every coordinate whole."""
    scale, largest = 1, max(1, max(numbers, default=0), -min(numbers, default=0))
    for denominator in {number.denominator for number in numbers}:
        scale = lcm(scale, denominator)
        if scale * largest >= 10**MAX_COORDINATE_DIGITS:
            raise InputError(f"the coordinates span more than the limit of {MAX_COORDINATE_DIGITS} digits")
    return scale
