"""Numbered edges below a line that counts them, with degree bounds: the benchmarks ANDINST, DR and DE."""

from collections.abc import Sequence
from itertools import takewhile

from checkers.formats.graphs.base import Edge, Graph
from checkers.formats.limits import require_size
from checkers.formats.lines import Line, numbered_vertex, numbers_on
from checkers.formats.sources import note
from checkers.model import Bound, InputError, located
from checkers.model.fields import natural

_CUT_OFF = "is the file cut off?"


def read_andinst(rows: list[Line]) -> Graph:
    """`n m`, then m lines `u v cost` or `u v`, then no more or n lines `v bound`."""
    if [len(row.cells) for row in rows[:2]] == [1, 1]:
        rows = [Line(rows[0].number, [*rows[0].cells, *rows[1].cells]), *rows[2:]]
    n, m = _sizes(rows[0])
    if len(rows) - 1 not in (m, m + n):
        raise InputError(
            f"{rows[0].place}: announces {m} edges and perhaps {n} bounds, but {len(rows) - 1} lines follow;"
            f" {_CUT_OFF}"
        )
    if len(rows) == m + 1:
        note("no degree bounds follow the edges")
    return _graph(n, rows[1 : m + 1], rows[m + 1 :])


def read_dr(rows: list[Line]) -> Graph:
    """`n`, then n lines `v bound`, then lines `u v cost`."""
    with located(rows[0].place):
        if len(rows[0].cells) != 1:
            raise InputError("should give the number of vertices")
        require_size(n := natural(rows[0].cells[0]), 0)
        if len(rows) <= n + (n > 1):
            raise InputError(f"announces {n} bounds and then edges, but {len(rows) - 1} lines follow")
    return _graph(n, rows[n + 1 :], rows[1 : n + 1])


def read_de(rows: list[Line]) -> Graph:
    """`1`, `n m`, n bounds, m triples `u v cost` and one more number, on any lines; then coordinates."""
    if len(rows) < 2 or list(rows[0].cells) != ["1"]:
        raise InputError(f"{rows[0].place}: should be 1, above the numbers of vertices and of edges")
    n, m = _sizes(rows[1])
    body = takewhile(lambda row: not row.cells[0][:1].isalpha(), rows[2:])
    words = [(row.number, cell) for row in body for cell in row.cells]
    if len(words) != n + 3 * m + 1:
        raise InputError(
            f"{rows[1].place}: announces {n} bounds, {m} edges and a last number, but {len(words)} numbers"
            f" follow; {_CUT_OFF}"
        )
    bounds = [Line(line, [str(vertex), cell]) for vertex, (line, cell) in enumerate(words[:n], 1)]
    edges = [Line(words[at][0], [cell for _, cell in words[at : at + 3]]) for at in range(n, n + 3 * m, 3)]
    return _graph(n, edges, bounds)


def _sizes(row: Line) -> tuple[int, int]:
    with located(row.place):
        if len(row.cells) != 2:
            raise InputError("should give the numbers of vertices and of edges")
        n, m = map(natural, row.cells)
        require_size(n, m)
    return n, m


def _graph(n: int, edge_rows: Sequence[Line], bound_rows: Sequence[Line]) -> Graph:
    first = 0 if any("0" in row.cells[:2] for row in edge_rows) else 1
    if edge_rows and len(edge_rows[0].cells) == 2:
        note("the edges have no costs, so each costs 1")
    edges: list[Edge] = []
    for row in edge_rows:
        numbers = numbers_on(row)
        with located(row.place):
            if len(numbers) not in (2, 3) or len(numbers) != len(edge_rows[0].cells):
                raise InputError("should be two vertices and a cost")
            tail, head, cost = [*numbers, 1][:3]
            edges.append((numbered_vertex(tail, n, first), numbered_vertex(head, n, first), cost))
    uppers = {}
    for row in bound_rows:
        with located(row.place):
            if len(row.cells) != 2 or (vertex := numbered_vertex(row.cells[0], n, first)) in uppers:
                raise InputError("should be a vertex that has no bound yet, and its bound")
            uppers[vertex] = natural(row.cells[1])
    bounds = [Bound(vertex=vertex, upper=upper) for vertex, upper in uppers.items()]
    return Graph(range(first, first + n), edges, None, bounds)
