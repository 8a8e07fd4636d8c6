"""TSPLIB's rounded distances, exactly: no rounding error can move one across an integer."""

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from math import isqrt

from checkers.formats.graphs.base import Edge
from checkers.formats.limits import MAX_COORDINATE_DIGITS
from checkers.model import InputError, Rational

Place = Sequence[Rational]

_PI = Fraction("3.141592")
_RADIUS = Fraction("6378.388")
_GEO_MARGIN = 1e-10
_GEO_DIGITS = 1000


def _nearest(squares: list[int], scale: int) -> list[int]:
    return [(isqrt(4 * square) + scale) // (2 * scale) for square in squares]


def _ceiling(squares: list[int], scale: int) -> list[int]:
    return [square and isqrt(square - 1) // scale + 1 for square in squares]


def _att(squares: list[int], scale: int) -> list[int]:
    """TSPLIB rounds √(d²/10) to nearest and adds 1 if that went down, which is the ceiling."""
    return _ceiling([10 * square for square in squares], 10 * scale)


_ROUNDINGS: Mapping[str, Callable[[list[int], int], list[int]]] = {
    "EUC_2D": _nearest,
    "CEIL_2D": _ceiling,
    "ATT": _att,
}
"""Each takes squared distances between points that were multiplied by `scale`."""

METRICS = (*_ROUNDINGS, "GEO")


def complete_edges(places: Sequence[Place], metric: str) -> list[Edge]:
    """The edges (1, 2), (1, 3), ..., (n − 1, n), each with the distance between its two places."""
    scale = math.lcm(*{number.denominator for place in places for number in place})
    points = [(int(x * scale), int(y * scale)) for x, y in places]
    if max([scale, *(abs(number) for point in points for number in point)]) >= 10**MAX_COORDINATE_DIGITS:
        raise InputError(f"the coordinates span more than the limit of {MAX_COORDINATE_DIGITS} digits")
    if metric == "GEO":
        return _geographic_edges(places)
    vertices = list(range(1, len(points) + 1))
    edges: list[Edge] = []
    for u, (x, y) in zip(vertices, points, strict=True):
        squares = [(x - a) * (x - a) + (y - b) * (y - b) for a, b in points[u:]]
        edges += zip([u] * len(squares), vertices[u:], _ROUNDINGS[metric](squares, scale), strict=True)
    return edges


def degrees(coordinate: Rational) -> Rational:
    """GEO writes degrees and minutes as DDD.MM."""
    whole = int(coordinate)
    return whole + (coordinate - whole) * Fraction(5, 3)


def _geographic_edges(places: Sequence[Place]) -> list[Edge]:
    if (largest := max(abs(int(number)) for place in places for number in place)) > 1000:
        raise InputError(f"the GEO coordinate {largest} is not an angle in degrees")
    exact = [[_PI * degrees(number) / 180 for number in place] for place in places]
    rough = [_unit_vector(float(latitude), float(longitude)) for latitude, longitude in exact]
    edges: list[Edge] = []
    for u, here in enumerate(rough):
        for v in range(u + 1, len(rough)):
            distance = _clear_distance(here, rough[v]) or _precise_distance(exact[u], exact[v])
            edges.append((u + 1, v + 1, distance))
    return edges


def _unit_vector(latitude: float, longitude: float) -> tuple[float, float, float]:
    return (
        math.cos(latitude) * math.cos(longitude),
        math.cos(latitude) * math.sin(longitude),
        math.sin(latitude),
    )


def _clear_distance(here: Sequence[float], there: Sequence[float]) -> int | None:
    """⌊R·θ⌋ + 1 for the angle θ between two unit vectors, or None if floats cannot settle it.

    The arccosine, which is ill-conditioned, only proposes k = ⌊R·θ⌋. That is confirmed by
    cos(k/R) > cos θ > cos((k + 1)/R), since the cosine falls on [0, π]. Each side is at most a dozen
    operations on angles below 18 and on values within [−1, 1], with errors of at most 2e-15 each that no
    operation amplifies. So it is off by less than 1e-13, a thousandth of the margin.
    """
    radius = float(_RADIUS)
    cosine = here[0] * there[0] + here[1] * there[1] + here[2] * there[2]
    k = int(radius * math.acos(max(-1.0, min(1.0, cosine))))
    at_least = k == 0 or math.cos(k / radius) > cosine + _GEO_MARGIN
    below_next = k + 1 < radius * 3.1415 and cosine > math.cos((k + 1) / radius) + _GEO_MARGIN
    return k + 1 if at_least and below_next else None


def _precise_distance(here: Place, there: Place) -> int:
    """The same with a thousand digits, of which the arccosine loses at most half."""
    if here[1] == there[1] and (along_meridian := abs(Fraction(here[0] - there[0]))) < 3:
        return int(_RADIUS * along_meridian) + 1
    import sympy

    (a, b), (c, d) = (
        [sympy.Float(sympy.Rational(angle), _GEO_DIGITS) for angle in place] for place in (here, there)
    )
    cosine = sympy.sin(a) * sympy.sin(c) + sympy.cos(a) * sympy.cos(c) * sympy.cos(b - d)
    distance = sympy.Rational(_RADIUS) * sympy.acos(max(-1, min(1, cosine))).evalf(_GEO_DIGITS)
    if abs(distance - round(distance)) < sympy.Rational(1, 10 ** (_GEO_DIGITS // 3)):
        raise InputError("a GEO distance is too near a whole number to be rounded with certainty")
    return int(distance) + 1
