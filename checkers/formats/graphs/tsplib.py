"""TSPLIB files of type TSP and ATSP (Reinelt, TSPLIB 95). The vertices are 1 to DIMENSION."""

import re
import reprlib
from collections.abc import Collection
from fractions import Fraction

from checkers.formats.documents.records import known
from checkers.formats.graphs.base import Graph
from checkers.formats.graphs.distances import METRICS, degrees, tsplib_edges
from checkers.formats.graphs.matrices import FULL, LAYOUTS, asymmetry, fill_matrix, matrix_edges
from checkers.formats.limits import require_size
from checkers.formats.lines import Line, numbered, numbered_vertex, numbers_on
from checkers.formats.options import Options
from checkers.formats.sources import note
from checkers.formats.vertices import Coordinates
from checkers.model import InputError, Rational, located
from checkers.model.fields import natural

KEYS = (
    *("NAME", "TYPE", "COMMENT", "DIMENSION", "CAPACITY", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT"),
    *("EDGE_DATA_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE"),
)
_SECTIONS = (
    *("NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION", "FIXED_EDGES_SECTION"),
    *("DEMAND_SECTION", "DEPOT_SECTION", "TOUR_SECTION"),
)
_KEYWORD = re.compile(r"\s*(?!nan\b|inf\b)([a-z]\w*)\s*:?(.*)", re.IGNORECASE)


class _File:
    """The header's values and each section's lines."""

    def __init__(self, text: str) -> None:
        self.values: dict[str, tuple[int, str]] = {}
        self.sections: dict[str, list[Line]] = {}
        section: list[Line] | None = None
        lines = numbered(text)
        for number, line in lines:
            match = _KEYWORD.match(line)
            if match is None and section is not None:
                section.append(Line(number, line.split()))
                continue
            with located(f"line {number}"):
                if match is None:
                    raise InputError(f"{reprlib.repr(line.strip())} stands outside any section")
                if match[1].upper() == "EOF":
                    break
                section = self._enter(number, match[1].upper(), match[2].strip())
        else:
            if section and not text[-1].isspace():
                raise InputError(
                    f"{section[-1].place}: the file ends in mid-line; if it is not cut off, add a line EOF"
                )
        if after := next((number for number, line in lines if line.strip().upper() != "EOF"), None):
            raise InputError(f"line {after}: the file goes on after EOF")

    def _enter(self, number: int, keyword: str, value: str) -> list[Line] | None:
        keyword = known("keyword", keyword, (*KEYS, *_SECTIONS))
        if keyword != "COMMENT" and (keyword in self.values or keyword in self.sections):
            raise InputError(f"{keyword} appears twice")
        if keyword in _SECTIONS:
            return self.sections.setdefault(keyword, [Line(number, value.split())] if value else [])
        if keyword == "DIMENSION":
            with located(keyword):
                size = natural(value)
                require_size(size, size * (size - 1) // 2)
                if not size:
                    raise InputError("a graph needs at least one vertex")
        self.values[keyword] = number, value
        return None

    def value(self, key: str) -> str:
        if key not in self.values:
            raise InputError(f"{key} is missing")
        return self.values[key][1]

    def choice(self, key: str, choices: Collection[str]) -> str:
        """The value's first word; a remark may follow it."""
        word = self.value(key).upper().expandtabs().partition(" ")[0]
        if word not in choices:
            raise InputError(
                f"line {self.values[key][0]}: {key} is {reprlib.repr(word)},"
                f" but should be one of: {', '.join(choices)}"
            )
        return word

    def section(self, name: str) -> list[Line]:
        if name not in self.sections:
            raise InputError(f"{name} is missing; is the file cut off?")
        return self.sections[name]


def read_tsplib(text: str, options: Options) -> Graph:
    file = _File(text)
    n = natural(file.value("DIMENSION"))
    kind = file.choice("TYPE", ("TSP", "ATSP", "CVRP")) if "TYPE" in file.values else "TSP"
    metric = file.choice("EDGE_WEIGHT_TYPE", (*METRICS, "EXPLICIT"))
    if ignored := [name for name in _SECTIONS[3:] if name in file.sections]:
        note(f"ignored {' and '.join(ignored)}: only the distances are read")
    if metric == "EXPLICIT":
        return _explicit_graph(file, n, directed=kind == "ATSP")
    if kind == "ATSP" or "EDGE_WEIGHT_SECTION" in file.sections:
        raise InputError(
            f"EDGE_WEIGHT_TYPE is {metric}, but should be EXPLICIT in a file with a matrix or of type ATSP"
        )
    places = _places(file, "NODE_COORD_SECTION", n, 3 if metric.endswith("3D") else 2)
    edges = tsplib_edges(places, metric)
    if metric == "GEO":
        places = [[degrees(Fraction(east)), degrees(Fraction(north))] for north, east in places]
    return Graph(range(1, n + 1), edges, coordinates=_drawn(places))


def _explicit_graph(file: _File, n: int, directed: bool) -> Graph:
    require_size(n, n * (n - 1) // (1 if directed else 2))
    layout = file.choice("EDGE_WEIGHT_FORMAT", [FULL] if directed else LAYOUTS)
    entries = [number for line in file.section("EDGE_WEIGHT_SECTION") for number in numbers_on(line)]
    with located("EDGE_WEIGHT_SECTION"):
        matrix = fill_matrix(entries, layout, n)
        if not directed and layout == FULL and (pair := asymmetry(matrix)):
            raise InputError(
                f"the distance from {pair[0]} to {pair[1]} differs from its reverse; TYPE should be ATSP"
            )
    drawn = [name for name in ("DISPLAY_DATA_SECTION", "NODE_COORD_SECTION") if name in file.sections]
    places = _places(file, drawn[0], n, 2) if drawn else []
    return Graph(range(1, n + 1), matrix_edges(matrix, directed), directed, coordinates=_drawn(places))


def _drawn(places: list[list[Rational]]) -> Coordinates:
    return {vertex: (place[0], place[1]) for vertex, place in enumerate(places, 1)}


def _places(file: _File, section: str, n: int, axes: int) -> list[list[Rational]]:
    places = {}
    for line in file.section(section):
        numbers = numbers_on(line)
        with located(line.place):
            if len(numbers) != 1 + axes:
                raise InputError(
                    f"has {len(numbers)} numbers, but should have a vertex and {axes} coordinates"
                )
            if (vertex := numbered_vertex(numbers[0], n)) in places:
                raise InputError(f"vertex {vertex} appears twice")
        places[vertex] = numbers[1:]
    if len(places) < n:
        raise InputError(f"{section}: has {len(places)} vertices, but DIMENSION is {n}; is the file cut off?")
    return [places[vertex] for vertex in range(1, n + 1)]
