"""Where an edge list's data begins, and what its columns are called."""

import re
from collections.abc import Sequence
from itertools import takewhile

from checkers.formats.graphs.costs import BOOKKEEPING, COST_WORDS, looks_numeric, plain_word
from checkers.formats.lines import Line
from checkers.formats.options import Options
from checkers.formats.sources import note
from checkers.model import InputError

_SUFFIX = "(node|vertex)?(id|name)?"
_TAIL = re.compile(rf"(from|source|src|tail|origin|start|von|u|i|(node|vertex)a|(node|vertex|v)1){_SUFFIX}")
_HEAD = re.compile(
    rf"(to|target|dst|dest|destination|head|end|nach|v|j|(node|vertex)b|(node|vertex|v)2){_SUFFIX}"
)
_AXIS = re.compile(r"x(coord(inate)?)?|lat(itude)?")
_MOST_TITLE_ROWS = 20


def named_ends(cells: Sequence[str]) -> tuple[int, int] | None:
    """The columns of the two ends, if these cells are a header that names them."""
    words = [plain_word(cell[:40]) for cell in cells[:100]]
    tails = [column for column, word in enumerate(words) if _TAIL.fullmatch(word)]
    heads = [column for column, word in enumerate(words) if _HEAD.fullmatch(word)]
    if len(tails) != 1 or len(heads) != 1 or any(map(looks_numeric, cells)):
        return None
    return tails[0], heads[0]


def is_header(cells: Sequence[str]) -> bool:
    return named_ends(cells) is not None


def end_columns(header: Line, options: Options) -> tuple[int, int]:
    """The columns that the header names as ends, or else the first two that can be."""
    if ends := named_ends(header.cells):
        return ends
    words = [plain_word(cell) for cell in header.cells]
    if COST_WORDS.isdisjoint(words) and options.cost is None and any(map(_AXIS.fullmatch, words)):
        raise InputError(
            f"{header.place}: this looks like a table of coordinates;"
            " for edges, give --cost or a header from,to; for points, give --input-format points"
        )
    others = {*COST_WORDS, *BOOKKEEPING, plain_word(options.cost or "")}
    free = [
        column for column, word in enumerate(words) if word not in others or len(word) == 1 < len(words) < 3
    ]
    if len(free) < 2:
        raise InputError(f"{header.place}: the header should name two ends, as in from,to,cost")
    note(
        f"{header.place} is the header; edges go from {header.cells[free[0]]!r} to {header.cells[free[1]]!r}"
    )
    return free[0], free[1]


def split_header(rows: list[Line], has_header: bool | None) -> tuple[Line | None, list[Line]]:
    """The header, if there is one, and the data. Titles above them are skipped."""
    titles = len(list(takewhile(lambda row: sum(map(bool, row.cells)) == 1, rows[:_MOST_TITLE_ROWS])))
    if titles == len(rows):
        raise InputError(
            f"{rows[0].place}: an edge needs two vertices; if the columns run together, give --delimiter"
        )
    position = None if has_header is False else _named_header(rows, titles, has_header)
    if position is None and has_header is not False:
        position = titles if has_header else _unnamed_header(rows, titles)
        if position is not None and not has_header and len(rows[position].cells) < len(rows[-1].cells):
            titles, position = position + 1, None
    if skipped := titles if position is None else position:
        note(f"everything above {rows[skipped].place} is skipped as a title")
    return (None, rows[titles:]) if position is None else (rows[position], rows[position + 1 :])


def _named_header(rows: list[Line], start: int, has_header: bool | None) -> int | None:
    for position in range(start, min(len(rows), _MOST_TITLE_ROWS)):
        row = rows[position]
        if (ends := named_ends(row.cells)) is None:
            continue
        below = {cell for later in rows[position + 1 :] for cell in later.cells}
        if any(below.intersection(filter(None, above.cells[:2])) for above in rows[start:position]):
            return None
        if has_header or COST_WORDS.intersection(map(plain_word, row.cells)):
            return position
        names = [row.cells[column] for column in ends]
        could_be_vertices = len(names[0]) < 3 or names[0][-1].isdigit()
        if below.isdisjoint(names) and (position == start or not could_be_vertices):
            return position
        if position == start and not could_be_vertices:
            raise _in_doubt(row)
    return None


def _unnamed_header(rows: list[Line], start: int) -> int | None:
    """The last of the leading rows that hold no number and no vertex, where rows of numbers follow."""
    position = start
    while position < min(len(rows) - 1, _MOST_TITLE_ROWS) and _stands_apart(rows, position):
        row, following = rows[position], rows[position + 1 :]
        if any(map(looks_numeric, row.cells)):
            if not looks_numeric(row.cells[0]) and all(later.cells[0].isdigit() for later in following):
                raise _in_doubt(row)
            break
        if not any(map(looks_numeric, following[-1].cells)):
            raise _in_doubt(row)
        position += 1
    return position - 1 if position > start else None


def _stands_apart(rows: list[Line], position: int) -> bool:
    names = set(filter(None, rows[position].cells[:2]))
    return all(names.isdisjoint(row.cells) for row in rows[position + 1 :])


def _in_doubt(row: Line) -> InputError:
    return InputError(f"{row.place} could be a header or an edge; give --header or --no-header")
