"""Files of bare numbers, as in the degree-constrained tree benchmarks, and how to tell them apart."""

from collections.abc import Sequence
from math import isqrt

from checkers.formats.graphs.base import Graph
from checkers.formats.graphs.costs import listed, looks_numeric
from checkers.formats.graphs.distances import rounded_edges
from checkers.formats.graphs.matrices import FULL, asymmetry, fill_matrix, matrix_edges, row_lengths
from checkers.formats.limits import require_size
from checkers.formats.lines import Line
from checkers.formats.options import Options
from checkers.formats.sources import note
from checkers.formats.tables.cells import SPACE, Table, read_table
from checkers.formats.tables.counted import read_andinst, read_de, read_dr
from checkers.formats.tables.decimal_marks import number_reader, readings
from checkers.formats.tables.edge_lists import edge_table
from checkers.formats.tables.headers import is_header
from checkers.model import InputError, Rational

_MATRICES = {
    "triangle": "LOWER_ROW",
    "upper-triangle": "UPPER_ROW",
    "triangle-diagonal": "LOWER_DIAG_ROW",
    "upper-triangle-diagonal": "UPPER_DIAG_ROW",
    "matrix": FULL,
}
_COUNTED = {"andinst": read_andinst, "dr": read_dr, "de": read_de}
LAYOUTS = (*_MATRICES, "points", *_COUNTED)
_EDGES = "edges"
_SAMPLE_ROWS = 200


def read_bare_table(text: str, options: Options, layout: str | None = None) -> Graph:
    """In `layout`, or else in the only one that the evidence leaves."""
    if text.startswith("%%MatrixMarket"):  # its line of sizes would pass for an edge
        raise InputError("Matrix Market is not read; remove the lines above the entries to get an edge list")
    table = read_table(text, options.delimiter, is_header)
    layout = layout or _only_layout(table, options)
    if layout == _EDGES:
        return edge_table(table, options)
    if (body := _below_titles(table)).rows[0] is not table.rows[0]:
        note(f"everything above {body.rows[0].place} is skipped as a title")
    table = body
    if layout in _COUNTED:
        return _COUNTED[layout](table.rows)
    graph = _points(table, options) if layout == "points" else _matrix(table, layout, options)
    if options.input_format is None:
        note(f"read as a complete graph on {len(graph.vertices)} vertices, by --input-format {layout}")
    return graph


def _below_titles(table: Table) -> Table:
    start = next((index for index, row in enumerate(table.rows) if any(map(looks_numeric, row.cells))), 0)
    return Table(table.rows[start:], table.delimiter)


def _numbers(table: Table, rows: Sequence[Line], options: Options) -> list[Rational]:
    read = number_reader(
        ((row.number, cell) for row in rows for cell in row.cells), table.delimiter, options.decimal
    )
    numbers: list[Rational] = []
    for row in rows:
        try:
            numbers += map(read, row.cells)
        except InputError as error:
            raise InputError(f"{row.place}: {error}") from None
    return numbers


def _order(layout: str, count: int) -> int | None:
    """The number of vertices on which a matrix layout has `count` entries."""
    side = isqrt(count if layout == "matrix" else 2 * count)
    return next((n for n in (side, side + 1) if sum(row_lengths(_MATRICES[layout], n)) == count), None)


def _below_size(rows: list[Line]) -> list[Line]:
    """A full matrix may follow a line with its size."""
    first, size = rows[0].cells, isqrt(rest := sum(len(row.cells) for row in rows[1:]))
    return rows[1:] if list(first) == [str(size)] and size * size == rest > 1 else rows


def _matrix(table: Table, layout: str, options: Options) -> Graph:
    entries = _numbers(table, _below_size(table.rows) if layout == "matrix" else table.rows, options)
    if (n := _order(layout, len(entries))) is None:
        raise InputError(f"{len(entries)} numbers do not fill a {layout}; is the file cut off?")
    require_size(n, n * (n - 1) // 2)
    matrix = fill_matrix(entries, _MATRICES[layout], n)
    directed = layout == "matrix" and (options.root is not None or asymmetry(matrix) is not None)
    return Graph(range(1, n + 1), matrix_edges(matrix, directed), directed)


def _points(table: Table, options: Options) -> Graph:
    rows = (
        [Line(row.number, row.cells[1:]) for row in table.rows] if _are_numbered(table.rows) else table.rows
    )
    numbers = _numbers(table, rows, options)
    if len(numbers) % 2:
        raise InputError(f"{len(numbers)} numbers are not pairs x y; is the file cut off?")
    places = list(zip(numbers[::2], numbers[1::2], strict=True))
    require_size(len(places), len(places) * (len(places) - 1) // 2)
    edges = rounded_edges(range(1, len(places) + 1), places)
    return Graph(range(1, len(places) + 1), edges, coordinates=dict(enumerate(places, 1)))


def _are_numbered(rows: Sequence[Line]) -> bool:
    return all(len(row.cells) == 3 and row.cells[0] == str(number) for number, row in enumerate(rows, 1))


def _only_layout(titled: Table, options: Options) -> str:
    table = _below_titles(titled)
    rows = table.rows
    has_header = any(len(row.cells) > 1 for row in titled.rows[: -len(rows)])
    says_edges = has_header or options.cost is not None or options.header is not None
    if says_edges or not all(looks_numeric(cell) for row in rows[:2] for cell in row.cells[:100]):
        return _EDGES
    widths = [len(row.cells) for row in rows]
    if (widths[:2] == [2, 3] or widths[:3] == [1, 1, 3]) and table.delimiter == SPACE and max(widths) == 3:
        return "andinst"
    if widths[:2] == [1, 2] and rows[0].cells[0] == str(widths.count(2)) and widths[-1] == 3 == max(widths):
        return "dr"
    narrow = max(widths) <= 3 and min(widths[1:-1] or widths[:1]) > 1
    layouts = _narrow_layouts(table, options) if narrow else _wide_layouts(table, options)
    if len(layouts) == 1:
        return layouts[0]
    if layouts:
        raise InputError(
            f"its {sum(widths)} numbers fit several layouts; give --input-format {listed(layouts, 'or')}"
        )
    raise InputError(
        f"its {sum(widths)} numbers show no known layout; if the file is not cut off, give --input-format"
        " (for an edge list with more columns, --cost 3)"
    )


def _narrow_layouts(table: Table, options: Options) -> list[str]:
    """Lines of two or three numbers are edges, unless they make no sense as edges."""
    rows = table.rows
    widths = [len(row.cells) for row in rows]
    if widths in ([1, 2, 3], [3, 2, 1]):
        return _wide_layouts(table, options)
    if widths == [1, 3, 3, 3] and _below_size(rows) is not rows:
        return [_EDGES, "matrix"]
    if len(set(widths)) > 1 or len(rows) < 3:
        return [_EDGES]
    names = {cell for row in rows for cell in row.cells[:2]}
    scattered = len(names) > len(rows) + 1  # too many vertices to be connected
    beyond = not all(_is_small(name) and int(name) <= 2 * len(rows) for name in names)
    if scattered and beyond and (widths[0] == 2 or _are_numbered(rows)):
        return [_EDGES, "points"]
    is_square = widths == [3, 3, 3] and all(readings(cell) for row in rows for cell in row.cells)
    if is_square and _has_diagonal(_numbers(table, rows, options), "matrix", 3):
        return [_EDGES, "matrix"]
    for row in rows[:_SAMPLE_ROWS]:
        if odd := [cell for cell in row.cells[:2] if _is_fractional(cell)]:
            raise InputError(f"{row.place}: if {odd[0]} is the name of a vertex, give --input-format edges")
    return [_EDGES, "andinst"] if widths[0] == 2 and _could_count(rows, names) else [_EDGES]


def _could_count(rows: Sequence[Line], names: set[str]) -> bool:
    """Whether the first of these pairs could be the numbers of vertices and of edges."""
    n, m = rows[0].cells
    if m != str(len(rows) - 1) or not all(map(_is_small, names)):
        return False
    return all(int(cell) <= int(n) for row in rows[1:] for cell in row.cells)


def _is_fractional(cell: str) -> bool:
    return any(number.denominator > 1 for number in readings(cell))


def _is_small(name: str) -> bool:
    return name.isdecimal() and len(name) < 9


def _wide_layouts(table: Table, options: Options) -> list[str]:
    """Lines that are a matrix's rows, or a diagonal, settle it; else only the count of numbers is left."""
    if _below_size(table.rows) is not table.rows:
        return ["matrix"]
    widths = [len(row.cells) for row in table.rows]
    entries = _numbers(table, table.rows, options)
    fitting = {layout: n for layout in _MATRICES if (n := _order(layout, len(entries)))}
    by_diagonal = [layout for layout, n in fitting.items() if _has_diagonal(entries, layout, n)]
    by_lines = [
        layout
        for layout, n in fitting.items()
        if layout.endswith("triangle") and widths == list(filter(None, row_lengths(_MATRICES[layout], n)))
    ]
    if by_diagonal or by_lines:
        return by_diagonal or by_lines
    layouts = ["triangle"] if "triangle" in fitting else []
    if len(entries) % 2 == 0 and (layouts or not any(width % 2 for width in widths)):
        layouts.append("points")
    if set(widths) == {len(widths)}:
        layouts.append("matrix")
    could_be_edges = len(set(widths)) == 1 and 3 < widths[0] < 7 and len(widths) > 1
    return [*layouts, _EDGES] if could_be_edges and layouts else layouts


def _has_diagonal(entries: Sequence[Rational], layout: str, n: int) -> bool:
    """Whether a full matrix is symmetric, or the diagonal stands out by being all 0 or all the maximum."""
    if layout.endswith("triangle") or n < 3:
        return False
    matrix = fill_matrix(entries, _MATRICES[layout], n)
    diagonal = {matrix[v][v] for v in range(n)}
    if layout == "matrix" and asymmetry(matrix) is None and len(set(entries)) > 1:
        return True
    return diagonal in ({0}, {max(entries)}) and entries.count(matrix[0][0]) < 2 * n
