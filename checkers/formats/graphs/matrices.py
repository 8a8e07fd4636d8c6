"""Graphs from the entries of a matrix, in TSPLIB's layouts."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence

from checkers.formats.advice import flag_text
from checkers.formats.graphs.base import Edge, Graph
from checkers.formats.numerals import number_text
from checkers.formats.options import Options
from checkers.formats.sources import note
from checkers.model import InputError, Rational, rational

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

Entry = Rational | None
"""None where there is no edge."""
Matrix = list[list[Entry]]


def row_lengths(layout: str, n: int) -> list[int]:
    return [len(LAYOUTS[layout](row, n)) for row in range(n)]


def fill_matrix(entries: Sequence[Entry], layout: str, n: int) -> Matrix:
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


def has_diagonal(matrix: Matrix, is_full: bool = True) -> bool:
    """Whether a full matrix is symmetric, or its diagonal stands out: as all 0, empty, or the maximum."""
    values = {entry for row in matrix for entry in row}
    if is_full and len(values) > 1 and asymmetry(matrix) is None:
        return True
    diagonal = {row[v] for v, row in enumerate(matrix)}
    if diagonal not in ({0}, {None}, {max((value for value in values if value is not None), default=0)}):
        return False
    others = sum(row.count(matrix[0][0]) for row in matrix) - len(matrix)
    # Many zeros can be chance, unless they are the missing edges of a full matrix.
    return others < len(matrix) * (1 if is_full else 2) or (is_full and len(matrix) > 4 and len(values) > 1)


def matrix_edges(
    vertices: Sequence[Hashable], matrix: Matrix, directed: bool, options: Options
) -> list[Edge]:
    """Row by row, without the diagonal; an undirected edge is in the upper triangle."""
    absent, names = no_edge_value(options), list(vertices)
    return [
        (names[u], names[v], cost)
        for u, row in enumerate(matrix)
        for v, cost in enumerate(row)
        if (u < v or (directed and u != v)) and cost is not None and cost != absent
    ]


def matrix_graph(
    vertices: Sequence[Hashable], matrix: Matrix, options: Options, is_full: bool = True
) -> Graph:
    """A full matrix is directed if there is a root, or if its two triangles are filled and differ."""
    directed = is_full and options.root is not None
    if is_full and not directed and (pair := asymmetry(matrix)):
        if filled := _only_triangle(matrix, no_edge_value(options)):
            note("one triangle of the matrix is empty or all 0, so the other gives the edges")
            matrix = filled
        else:
            note(
                f"the entry from {vertices[pair[0] - 1]} to {vertices[pair[1] - 1]} differs from its reverse"
            )
            directed = True
    edges = matrix_edges(vertices, matrix, directed, options)
    note_suspects(edges, [0, -1, matrix[0][0] if matrix else None], options)
    return Graph(vertices, edges, directed)


def _only_triangle(matrix: Matrix, absent: Entry) -> Matrix | None:
    """The matrix or its transpose, if one of them has nothing below the diagonal."""
    for each in (matrix, [list(column) for column in zip(*matrix, strict=True)]):
        if {entry for u, row in enumerate(each) for entry in row[:u]} in ({None}, {0}, {absent}):
            return each
    return None


def no_edge_value(options: Options) -> Entry:
    """The number that `--no-edge` names. A word, such as inf, is for the reader of cells."""
    try:
        return rational(options.no_edge)
    except InputError:
        return None


def note_suspects(edges: Sequence[Edge], suspects: Iterable[Entry], options: Options) -> None:
    """Name the costs that other programs write for a missing edge."""
    if options.no_edge is not None:
        return
    costs = [cost for _, _, cost in edges]
    for value in dict.fromkeys(suspects):
        if value is not None and (count := costs.count(value)):
            text = number_text(value)
            note(
                f"{count} of the {len(costs)} edges cost {text}; if {text} means that there is no edge,"
                f" give {flag_text({'no_edge': text})}"
            )
