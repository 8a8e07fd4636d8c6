"""A table of degree bounds: lines `vertex upper` or `vertex lower upper`."""

import re
from collections.abc import Hashable, Mapping, Sequence

from checkers.formats.graphs.costs import listed, looks_numeric, plain_word
from checkers.formats.limits import MAX_VERTICES, require_few_rows
from checkers.formats.lines import Line
from checkers.formats.sources import note
from checkers.formats.tables.cells import read_table
from checkers.formats.tables.decimal_marks import readings
from checkers.formats.tables.headers import has_row_names
from checkers.formats.vertices import VertexNames
from checkers.model import Bound, InputError, located
from checkers.model.fields import natural

_HEADING = re.compile(
    r"(?P<vertex>(vertex|node)(id|name)?|name|id|label|v)"
    r"|(?P<lower>(lower|min|minimum)(bound|deg|degree)?|lb)"
    r"|(?P<upper>(upper|max|maximum)(bound|deg|degree)?|ub|(degree)?(bound|limit)|degree|b)"
)


def parse_bounds(text: str, vertices: Sequence[Hashable]) -> list[Bound]:
    """A vertex that is not listed gets no bound. A header may reorder the columns, and add others."""
    names = VertexNames(vertices)
    require_few_rows(text, MAX_VERTICES + 1)
    table = read_table(text, None, lambda cells: _named_columns(cells) is not None)
    rows = _without_series_marks(table.rows)
    start = next((index for index, row in enumerate(rows) if _is_data(row, names)), None)
    if start is None:
        raise InputError("there are no lines 'vertex upper' here")
    if start and has_row_names(above := rows[start - 1], rows[start:], table):
        rows[start - 1] = Line(above.number, ["", *above.cells])
    columns = _header_columns(rows[start - 1], rows[start]) if start else None
    widths = range(1, len(rows[start - 1].cells) + 1) if columns else [3 if rows[start].cells[2:] else 2]
    columns = columns or ({"vertex": 0, "lower": 1, "upper": 2} if 3 in widths else {"vertex": 0, "upper": 1})
    bounds: dict[Hashable, Bound] = {}
    for row in rows[start:]:
        with located(row.place):
            if len(row.cells) not in widths:
                raise InputError(f"should have {widths[-1]} columns, not {len(row.cells)}")
            bound = _bound(row, columns, names)
            if bounds.setdefault(bound.vertex, bound) is not bound:
                raise InputError(f"vertex {bound.vertex!r} appears twice")
    return list(bounds.values())


def _without_series_marks(rows: list[Line]) -> list[Line]:
    """pandas heads a Series without a name by 0, and prints its type below it."""
    first = next((row for row in rows[:-1] if len(row.cells) > 1), None)
    if first and len(first.cells) == 2 and plain_word(first.cells[0]) in ("", "vertex", "node"):
        rows = rows[rows.index(first) + 1 :] if 0 in readings(first.cells[1]) else rows
    return rows[:-1] if "dtype:" in rows[-1].cells else rows


def _header_columns(above: Line, first: Line) -> dict[str, int] | None:
    """The columns that the line above the data names; None if it is a title."""
    columns = _named_columns(above.cells)
    if columns is None and len(above.cells) == len(first.cells) > 2:
        raise InputError(f"{above.place}: the columns should be called vertex, lower and upper")
    if columns is None:
        note(f"everything above {first.place} is skipped as a title; the last column is the upper bound")
    elif unused := [name for index, name in enumerate(above.cells) if name and index not in columns.values()]:
        note(f"these columns are ignored: {listed(unused)}")
    return columns


def _bound(row: Line, columns: Mapping[str, int], names: VertexNames) -> Bound:
    cells = {key: row.cells[column] for key, column in columns.items() if column < len(row.cells)}
    vertex = names.find(cells.pop("vertex", ""))
    sides = {side: natural(cell) for side, cell in cells.items() if cell}
    if not sides:
        raise InputError(f"vertex {vertex!r} has no bound; give one, or leave the line out")
    if len(sides) == 2 and sides["lower"] > sides["upper"]:
        raise InputError(f"the lower bound {sides['lower']} is above the upper bound {sides['upper']}")
    return Bound(vertex=vertex, lower=sides.get("lower"), upper=sides.get("upper"))


def _is_data(row: Line, names: VertexNames) -> bool:
    if _named_columns(row.cells):
        return False
    return row.cells[0] in names or (len(row.cells) > 1 and any(map(looks_numeric, row.cells)))


def _named_columns(cells: Sequence[str]) -> dict[str, int] | None:
    matches = [_HEADING.fullmatch(plain_word(cell)) for cell in cells]
    found = [(str(match.lastgroup), column) for column, match in enumerate(matches) if match]
    columns = {"vertex": 0} | dict(found)
    is_clear = len(dict(found)) == len(found) and len(set(columns.values())) == len(columns) > 1
    return columns if is_clear and not any(map(looks_numeric, cells)) else None
