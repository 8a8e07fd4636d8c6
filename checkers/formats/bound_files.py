"""A table of degree bounds: lines `vertex upper` or `vertex lower upper`."""

from collections.abc import Hashable, Sequence

from checkers.formats.graphs.base import VertexNames
from checkers.formats.graphs.costs import looks_numeric, plain_word
from checkers.formats.lines import Line
from checkers.formats.sources import note
from checkers.formats.tables import read_table
from checkers.model import Bound, InputError, located
from checkers.model.fields import natural

_HEADINGS = {
    "vertex": {"vertex", "node", "name", "id", "v", "label"},
    "lower": {"lower", "lowerbound", "min", "minimum", "mindegree", "lb"},
    "upper": {
        "upper",
        "upperbound",
        "max",
        "maximum",
        "maxdegree",
        "ub",
        "bound",
        "degree",
        "degreebound",
        "limit",
        "b",
    },
}


def parse_bounds(text: str, vertices: Sequence[Hashable]) -> list[Bound]:
    """A vertex that is not listed, like an empty cell, gets no bound. A header may reorder the columns."""
    names = VertexNames(vertices)
    rows = read_table(text, None, lambda cells: _named_columns(cells) is not None).rows
    start = next((index for index, row in enumerate(rows) if _is_data(row, names)), len(rows))
    if start == len(rows):
        raise InputError("there are no lines 'vertex upper' here")
    columns = _named_columns(rows[start - 1].cells) if start else None
    if start > (columns is not None):
        note(f"everything above {rows[start].place} is skipped as a title")
    width = len(rows[start - 1].cells) if columns else min(3, max(len(row.cells) for row in rows[start:]))
    columns = columns or ({"vertex": 0, "lower": 1, "upper": 2} if width == 3 else {"vertex": 0, "upper": 1})
    bounds: dict[Hashable, Bound | None] = {}
    for row in rows[start:]:
        with located(row.place):
            if len(row.cells) > width or (
                len(row.cells) < width and columns.keys() == _HEADINGS.keys() and not start
            ):
                raise InputError(f"has {len(row.cells)} columns, but should have {width}")
            cells = {
                key: row.cells[column]
                for key, column in columns.items()
                if any(row.cells[column : column + 1])
            }
            vertex = names.find(cells.pop("vertex", ""))
            if vertex in bounds:
                raise InputError(f"vertex {vertex!r} appears twice")
            if not cells and not start:
                raise InputError(f"vertex {vertex!r} has no bound; is the file cut off?")
            sides = {side: natural(cell) for side, cell in cells.items()}
            bounds[vertex] = (
                Bound(vertex=vertex, lower=sides.get("lower"), upper=sides.get("upper")) if sides else None
            )
    return [bound for bound in bounds.values() if bound]


def _is_data(row: Line, names: VertexNames) -> bool:
    if _named_columns(row.cells):
        return False
    return row.cells[0] in names or (len(row.cells) > 1 and any(map(looks_numeric, row.cells)))


def _named_columns(cells: Sequence[str]) -> dict[str, int] | None:
    found = [
        (key, column)
        for column, cell in enumerate(cells)
        for key in _HEADINGS
        if plain_word(cell) in _HEADINGS[key]
    ]
    columns = dict(found)
    if len(columns) < len(found) or not columns.keys() - {"vertex"} or any(map(looks_numeric, cells)):
        return None
    if "vertex" not in columns and 0 in columns.values():
        return None
    return {"vertex": 0} | columns
