"""Matrices in which a cell's place matters: those with labels, and those with blank cells."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checkers.formats.advice import Doubt
from checkers.formats.graphs.costs import looks_numeric
from checkers.formats.lines import Line
from checkers.formats.tables.cells import SPACE
from checkers.formats.tables.decimal_marks import readings
from checkers.formats.tables.headers import is_header, is_total
from checkers.formats.tables.sheets import Fit, Sheet, is_counter, is_small
from checkers.formats.vertices import composed
from checkers.model import InputError

_MOST_TITLES = 4


class Grid(NamedTuple):
    first: Line
    """Its first line in the file."""
    labels: Sequence[str] | None
    rows: list[Line]
    """n rows of n cells, without the labels."""
    fit: Fit = Fit.NONE


def find_grid(sheet: Sheet) -> Grid | None:
    """Of the ways to frame the table as a square, the one with most evidence."""
    if len(sheet.rows) < 3 or len(sheet.rows) > max(sheet.widths) + _MOST_TITLES + 2:
        return None
    grids: list[Grid] = []
    for start, row in enumerate(sheet.rows[: min(_MOST_TITLES + 1, len(sheet.rows) - 1)]):
        grids += _framings(_aligned(sheet.rows[start:], sheet), sheet)
        is_header_of_numbers = all(map(looks_numeric, sheet.rows[start + 1].cells[:1]))
        if len(row.cells) > 1 and (row not in sheet.titles or is_header_of_numbers):
            break
    best = max(grids, key=lambda grid: grid.fit, default=None)
    if best and (bare := next((grid for grid in grids if grid.labels is None and grid.fit), None)):
        best = _unless_costs(best, bare, sheet)
    if best and best.fit and best.labels and is_total(best.labels[-1]):
        raise InputError(f"{best.rows[-1].place}: {best.labels[-1]!r} is no vertex; remove the totals")
    return best


def _unless_costs(labelled: Grid, bare: Grid, sheet: Sheet) -> Grid:
    """Beside an empty diagonal, the first row and column of a symmetric matrix look like its labels."""
    labels = labelled.labels
    if not labels or sheet.options.header or not all(map(sheet.is_entry, labels)):
        return labelled
    if not all(map(is_small, labels)):
        return bare
    if is_counter(sorted(labels, key=int)):
        return labelled
    raise Doubt(f"{bare.first.place} could hold labels or costs", {"header": True}, {"header": False})


def _framings(rows: list[Line], sheet: Sheet) -> Iterator[Grid]:
    """With labels on both sides, above only, on the left only, or nowhere."""
    head, body = rows[0], rows[1:]
    top, left = list(head.cells[-len(body) :]), _first_cells(body)
    corner = head.cells[: -len(body)]
    may_be_header = sheet.options.header or (
        sheet.options.header is None and not any(map(looks_numeric, corner))
    )
    if may_be_header and len(head.cells) - len(body) in (0, 1) and len(body) > 1:
        yield from _labelled_twice(head, top, left, _unlabelled(body), sheet)
    if may_be_header and len(head.cells) == len(body) and _are_labels(top) and not is_header(top):
        names = [str(number) for number in range(1, len(top) + 1)] if _are_made_up(top) else top
        yield from _grid(head, names, body, sheet)
    left = [head.cells[0], *left]
    is_too_wide = max(len(row.cells) for row in rows) > len(rows)
    are_labels = _are_labels(left) and not any(map(sheet.is_absent, left))
    if are_labels and (is_too_wide or not is_counter(left)) and len(rows[-1].cells) > 1:
        yield from _grid(head, left, _unlabelled(rows), sheet)
    if sheet.is_absent(head.cells[0]) or any("" in row.cells for row in rows):
        yield from (grid for grid in _grid(head, None, rows, sheet) if _has_empty_diagonal(grid.rows, sheet))


def _aligned(rows: list[Line], sheet: Sheet) -> list[Line]:
    """If most columns are called as rows are, this is a matrix: its labels go first, and remarks go."""
    head, body = rows[0], rows[1:]
    if sorted(row.cells[-1] for row in body) == sorted(head.cells) and not any(
        map(sheet.is_entry, head.cells)
    ):
        body = [Line(row.number, [row.cells[-1], *row.cells[:-1]]) for row in body]
    columns, names = set(map(_letters, head.cells)), set(map(_letters, _first_cells(body)))
    is_mostly_shared = 2 * sum(not looks_numeric(name) for name in columns & names) > len(columns) > 3
    if sheet.options.header is False or not (
        is_mostly_shared and any(map(sheet.is_entry, body[0].cells[1:]))
    ):
        return rows
    if _is_printed_dist(head.cells[-len(body) :], _unlabelled(body), _first_cells(body)):
        return rows
    for row in body:
        if _letters(row.cells[0]) not in columns:
            raise InputError(f"{row.place}: the matrix has a row {row.cells[0][:40]!r}, but no such column")
    for column, label in enumerate(head.cells[1:], 1):
        if _letters(label) not in names:
            beyond = [cell for row in body for cell in row.cells[column:] if cell]
            if column <= len(body) or not beyond or any(map(sheet.is_entry, beyond)):
                raise InputError(f"{head.place}: the matrix has a column {label[:40]!r}, but no such row")
            return [Line(row.number, row.cells[:column]) for row in rows]
    return [head, *body]


def _is_printed_dist(top: Sequence[str], body: list[Line], left: list[str]) -> bool:
    """R prints distances without the first row and the last column."""
    return list(top[1:]) == left[:-1] and [len(row.cells) for row in body] == list(range(1, len(body) + 1))


def _first_cells(rows: list[Line]) -> list[str]:
    return [row.cells[0] for row in rows]


def _labelled_twice(
    head: Line, top: list[str], left: list[str], body: list[Line], sheet: Sheet
) -> Iterator[Grid]:
    if len(set(top) - {""}) < len(top) or len(set(left) - {""}) < len(left):
        return
    if _is_printed_dist(top, body, left):
        yield from _grid(head, [top[0], *left], [Line(head.number, []), *body], sheet, len(body) > 2)
    elif set(top) == set(left):
        for grid in _grid(head, left, body, sheet, len(body) > 3 or not all(map(looks_numeric, top))):
            column = {name: index for index, name in enumerate(top)}
            rows = [Line(row.number, [row.cells[column[name]] for name in left]) for row in grid.rows]
            yield grid._replace(rows=rows)
    elif is_counter(top) or _are_made_up(top) or list(map(_letters, top)) == list(map(_letters, left)):
        yield from _grid(head, left, body, sheet) if max(len(row.cells) for row in body) == len(top) else ()
    elif is_counter(left) and _are_labels(top) and not is_header(top):
        yield from _grid(head, top, body, sheet) if max(len(row.cells) for row in body) == len(top) else ()


def _grid(
    first: Line, labels: Sequence[str] | None, body: list[Line], sheet: Sheet, is_sure: bool = False
) -> Iterator[Grid]:
    """The square that `body` fills, if it does. Up to three rows may as well be edges."""
    n, widths = len(body), [len(row.cells) for row in body]
    is_upper = widths in (list(range(n, 0, -1)), list(range(n - 1, -1, -1))) and all(
        all(r.cells) for r in body
    )
    is_lower = widths in (list(range(n)), list(range(1, n + 1)))
    may_be_ragged = is_upper or is_lower or sheet.table.delimiter != SPACE
    if max(widths) > n or (min(widths) < n and not may_be_ragged):
        return
    cells = (cell for row in body[:100] for cell in row.cells[:100])
    if not (is_sure and n > 3) and not all(map(sheet.is_entry, cells)):
        return
    rows = []
    for row in body:
        blanks = [""] * (n - len(row.cells))
        rows.append(Line(row.number, [*blanks, *row.cells] if is_upper else [*row.cells, *blanks]))
    is_symmetric = all(rows[u].cells[v] == rows[v].cells[u] for u in range(n) for v in range(u))
    if is_sure:
        fit = Fit.MARKED
    elif n > 2 and (is_symmetric or _has_empty_diagonal(rows, sheet)) and max(widths) >= n - 1:
        has_gaps = any(sheet.is_absent(cell) for row in rows for cell in row.cells[:2])
        fit = (
            Fit.MARKED
            if n > 3 or has_gaps or (is_symmetric and _has_empty_diagonal(rows, sheet))
            else Fit.POSSIBLE
        )
    else:
        fit = Fit.NONE
    yield Grid(first, labels, rows, fit)


def _has_empty_diagonal(rows: list[Line], sheet: Sheet) -> bool:
    cells = {row.cells[index] for index, row in enumerate(rows)}
    return all(map(sheet.is_absent, cells)) or all(0 in readings(cell) for cell in cells)


def _unlabelled(rows: list[Line]) -> list[Line]:
    return [Line(row.number, row.cells[1:]) for row in rows]


def _are_labels(cells: Sequence[str]) -> bool:
    """Whether these cells can be nothing but labels."""
    return len(set(cells) - {""}) == len(cells) and (is_counter(cells) or not any(map(looks_numeric, cells)))


def _are_made_up(cells: Sequence[str]) -> bool:
    """V1, V2, ..., as R calls the columns that have no names."""
    return all(cell == f"V{number}" for number, cell in enumerate(cells, 1))


def _letters(name: str) -> str:
    """R respells the names of columns: "New York" as New.York, and 7 as X7."""
    return re.sub(r"^X(?=\d)|[\W_]", "", composed(name))
