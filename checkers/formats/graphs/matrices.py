"""Complete graphs from the entries of a matrix, in TSPLIB's layouts."""

from collections.abc import Callable, Mapping, Sequence

from checkers.formats.graphs.base import Edge
from checkers.model import InputError, Rational

FULL = "FULL_MATRIX"

_ROW_LAYOUTS: Mapping[str, Callable[[int, int], range]] = {
    FULL: lambda row, n: range(n),
    "UPPER_ROW": lambda row, n: range(row + 1, n),
    "LOWER_ROW": lambda row, n: range(row),
    "UPPER_DIAG_ROW": lambda row, n: range(row, n),
    "LOWER_DIAG_ROW": lambda row, n: range(row + 1),
}
LAYOUTS = {
    **_ROW_LAYOUTS,
    "UPPER_COL": _ROW_LAYOUTS["LOWER_ROW"],
    "LOWER_COL": _ROW_LAYOUTS["UPPER_ROW"],
    "UPPER_DIAG_COL": _ROW_LAYOUTS["LOWER_DIAG_ROW"],
    "LOWER_DIAG_COL": _ROW_LAYOUTS["UPPER_DIAG_ROW"],
}
"""The columns that a row lists. In a symmetric matrix, one triangle's columns are the other's rows."""

Matrix = list[list[Rational]]


def row_lengths(layout: str, n: int) -> list[int]:
    return [len(LAYOUTS[layout](row, n)) for row in range(n)]


def fill_matrix(entries: Sequence[Rational], layout: str, n: int) -> Matrix:
    """The n × n matrix. A triangle is mirrored, and a missing diagonal is 0."""
    if len(entries) != (needed := sum(row_lengths(layout, n))):
        doubt = "; is the file cut off?" if len(entries) < needed else ""
        raise InputError(
            f"has {len(entries)} numbers, but {layout} on {n} vertices should have {needed}{doubt}"
        )
    matrix: Matrix = [[0] * n for _ in range(n)]
    remaining = iter(entries)
    for row in range(n):
        for column, entry in zip(LAYOUTS[layout](row, n), remaining, strict=False):
            matrix[row][column] = entry
            if layout != FULL:
                matrix[column][row] = entry
    return matrix


def asymmetry(matrix: Matrix) -> tuple[int, int] | None:
    """Two vertices, from 1, whose entries differ."""
    pairs = ((u, v) for u in range(len(matrix)) for v in range(u + 1, len(matrix)))
    return next(((u + 1, v + 1) for u, v in pairs if matrix[u][v] != matrix[v][u]), None)


def matrix_edges(matrix: Matrix, directed: bool) -> list[Edge]:
    """Row by row on the vertices 1 to n, without the diagonal; an undirected (u, v) has u < v."""
    vertices = list(range(1, len(matrix) + 1))
    return [
        (u, v, cost)
        for u, row in zip(vertices, matrix, strict=True)
        for v, cost in zip(vertices, row, strict=True)
        if u < v or (directed and u != v)
    ]
