"""Where vertices and edges go. A position is a complex number."""

import cmath
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import SupportsFloat

import networkx as nx
import numpy as np

from checkers.model import GraphInstance, InputError, LimitReached

MAX_LAID_OUT = 2000
_SAMPLES = 16

Curve = Sequence[complex]


def given_places(
    instance: GraphInstance, coordinates: Mapping[Hashable, Sequence[SupportsFloat]]
) -> list[complex]:
    """The caller's coordinates, with y downward; none, unless they place every vertex and differ."""
    if any(vertex not in coordinates for vertex in instance.vertices):
        return []
    places = []
    for vertex in instance.vertices:
        try:
            x, y = (float(Fraction(float(number))) for number in coordinates[vertex])
        except (TypeError, ValueError, OverflowError):
            raise InputError(f"coordinates: vertex {vertex!r} should have two finite numbers") from None
        places.append(complex(x, -y))
    return places if len(set(places)) > 1 else []


def stress_layout(order: int, pairs: Iterable[tuple[int, int]]) -> list[complex]:
    """Positions whose distances resemble those in the graph, by stress majorization, widest side across.

    NetworkX's layouts of this kind need SciPy.
    """
    if order > MAX_LAID_OUT:
        raise LimitReached(f"a graph without coordinates is drawn up to {MAX_LAID_OUT} vertices, not {order}")
    hops = np.full((order, order), np.nan)
    graph = nx.empty_graph(order)
    graph.add_edges_from(pairs)
    for source, lengths in nx.all_pairs_shortest_path_length(graph):
        hops[source, list(lengths)] = list(lengths.values())
    hops[np.isnan(hops)] = np.nanmax(hops) + 1
    weights = np.divide(1, hops**2, out=np.zeros_like(hops), where=hops > 0)
    solver = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / order)
    random = np.random.default_rng(0)

    def settled() -> tuple[float, list[complex]]:
        points = _principal_axes(hops**2) + random.normal(scale=0.5 if order <= 30 else 0.1, size=(order, 2))
        for _ in range(200 if order <= 300 else 30):
            places = points @ (1, 1j)
            gaps = np.abs(places[:, None] - places)
            pull = weights * hops / np.maximum(gaps, 1e-9)
            points = solver @ (pull.sum(axis=1)[:, None] * points - pull @ points)
        return float((weights * (gaps - hops) ** 2).sum()), list(map(complex, places))

    places = min(
        (settled() for _ in range(8 if order <= 30 else 1)), key=lambda attempt: round(attempt[0], 6)
    )[1]
    turn = cmath.exp(-0.5j * cmath.phase(sum(place * place for place in places)))
    return _coiled([place * turn for place in places])


def _coiled(places: list[complex]) -> list[complex]:
    """A long, thin layout, as low degrees give, is wound into a spiral, which fills the page."""
    start, span = extent(places)
    if span.real < max(12, 4 * span.imag):
        return places
    pitch = span.imag + 1.5
    radii = [(pitch**2 + pitch * (place - start).real / cmath.pi) ** 0.5 for place in places]
    return [
        (radius + (place - start).imag) * cmath.exp(2j * cmath.pi * radius / pitch)
        for radius, place in zip(radii, places, strict=True)
    ]


def _principal_axes(squares: np.ndarray) -> np.ndarray:
    """Classical scaling, which starts the search near an untangled picture."""
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    axes: np.ndarray = vectors[:, -2:] * np.sqrt(np.maximum(values[-2:], 0))
    return axes


def extent(places: Sequence[complex]) -> tuple[complex, complex]:
    """The top left corner of the places' box, and its size."""
    xs, ys = [place.real for place in places], [place.imag for place in places]
    return complex(min(xs), min(ys)), complex(max(xs) - min(xs), max(ys) - min(ys))


def fitted(places: Sequence[complex], corner: complex, size: complex) -> list[complex]:
    """The places, scaled alike in both directions and centred in a box."""
    start, span = extent(places)
    shrink = max(span.real / size.real, span.imag / size.imag) or 1
    return [corner + size / 2 + (place - start - span / 2) / shrink for place in places]


def spread(places: Sequence[complex], distance: float) -> list[complex]:
    """The places, with any that are closer than `distance` pushed apart."""
    points = np.array(places) + 0.01 * np.exp(1j * np.arange(len(places)))
    for _ in range(40):
        steps = points[:, None] - points
        gaps = np.maximum(np.abs(steps), 1e-9)
        points += 0.4 * (steps / gaps * np.maximum(distance - gaps, 0)).sum(axis=1)
    return list(map(complex, points))


def edge_curves(
    instance: GraphInstance, edges: Collection[int], places: Sequence[complex]
) -> dict[int, Curve]:
    """Points along each edge, from tail to head. Parallel edges fan out, and a loop is a circle."""
    bundles = defaultdict(list)
    for edge in sorted(edges):
        bundles[tuple(sorted(instance.ends[edge]))].append(edge)
    steps = [index / _SAMPLES for index in range(_SAMPLES + 1)]
    curves: dict[int, Curve] = {}
    for (u, v), bundle in bundles.items():
        start, along = places[u], places[v] - places[u]
        across = 1j * along / (abs(along) or 1) * min(20, abs(along) / 4, 100 / len(bundle))
        for index, edge in enumerate(bundle):
            bulge = across * (index - (len(bundle) - 1) / 2)
            if u == v:
                curves[edge] = [
                    start + (12 + 4 * index) * 1j * (cmath.exp(2j * cmath.pi * t) - 1) for t in steps
                ]
            else:
                curve = [start + along * t + bulge * 4 * t * (1 - t) for t in steps]
                curves[edge] = curve if instance.ends[edge][0] == u else curve[::-1]
    return curves


def emptiest_direction(place: complex, curves: Iterable[Curve], taken: Iterable[complex] = ()) -> complex:
    """The unit step from `place` that keeps farthest from the curves that end there, and from `taken`."""
    leaving = [curve[2] if abs(curve[0] - place) < abs(curve[-1] - place) else curve[-3] for curve in curves]
    used = [*taken, *((point - place) / abs(point - place) for point in leaving if point != place)]
    choices = [-1j * cmath.exp(2j * cmath.pi * index / 16) for index in range(16)]
    return max(choices, key=lambda choice: round(min((abs(choice - other) for other in used), default=0), 6))
