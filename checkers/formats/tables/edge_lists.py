"""Edge lists: CSV, TSV and columns separated by spaces."""

import re
import reprlib
from collections.abc import Sequence
from itertools import chain

from checkers.formats.graphs.base import Graph
from checkers.formats.graphs.costs import cost_attribute, read_costs
from checkers.formats.limits import MAX_ATTRIBUTES, require_size
from checkers.formats.lines import Line
from checkers.formats.options import Options
from checkers.formats.sources import note
from checkers.formats.tables.cells import MISSING_VALUES, Table, read_table
from checkers.formats.tables.decimal_marks import number_reader
from checkers.formats.tables.headers import end_columns, is_header, split_header
from checkers.formats.vertices import vertex_labels
from checkers.model import InputError

_DICTIONARY_ENTRY = re.compile(r"'([^']*)': (?:np\.\w+\()?('[^']*'|Fraction\(-?\d+, \d+|[^,})]*)")


def read_edge_list(text: str, options: Options) -> Graph:
    return edge_table(read_table(text, options.delimiter, is_header), options)


def edge_table(table: Table, options: Options) -> Graph:
    """The vertices stand in the order in which the edges first name them."""
    header, rows = split_header(table.rows, options.header)
    if not rows:
        raise InputError("there are no edges below the header; is the file cut off?")
    ends = end_columns(header, options) if header else (0, 1)
    names = _column_names(header, rows, options)
    pairs = [_ends(row, ends) for row in rows]
    attributes = _attributes(rows, names, ends)
    is_third = not (header or options.cost or options.unit_costs) and "3" in attributes[0]
    attribute = "3" if is_third else cost_attribute(attributes, options)
    cells = ((row.number, edge.get(str(attribute), "")) for row, edge in zip(rows, attributes, strict=True))
    read = number_reader(cells, table.delimiter, options.decimal)
    costs = read_costs(attributes, attribute, lambda index: rows[index].place, read)
    label = vertex_labels(name for pair in pairs for name in pair)
    require_size(len(label), len(rows))
    _note_strays(rows, pairs)
    edges = [(label[tail], label[head], cost) for (tail, head), cost in zip(pairs, costs, strict=True)]
    return Graph(list(dict.fromkeys(label.values())), edges, directed=None)


def _note_strays(rows: list[Line], pairs: list[tuple[str, str]]) -> None:
    """A title, a total and a line that was split wrongly can each look like an edge."""
    for index, others in ((0, pairs[1:]), (-1, pairs[:-1])):
        if others and set(pairs[index]).isdisjoint(chain.from_iterable(others)):
            shown = reprlib.repr(pairs[index])
            note(f"{rows[index].place} is read as the edge {shown}, though it meets no other edge")


def _column_names(header: Line | None, rows: list[Line], options: Options) -> Sequence[str]:
    """Without a header, the columns are called by their numbers, from 1."""
    widest = max(rows, key=lambda row: len(row.cells))
    width = len(widest.cells)
    if max(width, len(header.cells) if header else 0) > MAX_ATTRIBUTES:
        raise InputError(f"the table is past the limit of {MAX_ATTRIBUTES:,} columns")
    if header is None:
        if width > 3 and options.cost is None and not options.unit_costs:
            raise InputError(
                f"{widest.place}: has {width} columns, but should have two vertices and a cost;"
                " give the cost's column (--cost 3), or the right --delimiter or --input-format"
            )
        return [str(column + 1) for column in range(width)]
    if width > len(header.cells):
        raise InputError(f"{widest.place}: has {width} columns, but the header has {len(header.cells)}")
    names = [name.casefold() for name in header.cells if name]
    if len(set(names)) < len(names):
        raise InputError(f"{header.place}: two columns have the same name")
    if repeated := next((row for row in rows if row.cells == header.cells), None):
        raise InputError(f"{repeated.place}: repeats the header")
    return header.cells


def _ends(row: Line, columns: tuple[int, int]) -> tuple[str, str]:
    if max(columns) >= len(row.cells) or not (row.cells[columns[0]] and row.cells[columns[1]]):
        raise InputError(f"{row.place}: an edge needs two vertices")
    ends = row.cells[columns[0]], row.cells[columns[1]]
    if not MISSING_VALUES.isdisjoint(ends):
        raise InputError(f"{row.place}: {min(MISSING_VALUES.intersection(ends))} stands for a missing vertex")
    return ends


def _attributes(rows: list[Line], names: Sequence[str], ends: tuple[int, int]) -> list[dict[str, str]]:
    if all(len(row.cells) == 3 and row.cells[2][:1] + row.cells[2][-1:] == "{}" for row in rows):
        return [_dictionary(row.cells[2]) for row in rows]
    others = [(column, name) for column, name in enumerate(names) if column not in ends]
    return [
        {name: row.cells[column] if column < len(row.cells) else "" for column, name in others}
        for row in rows
    ]


def _dictionary(text: str) -> dict[str, str]:
    """NetworkX's `write_edgelist` prints an edge's attributes as a Python dictionary."""
    entries = _DICTIONARY_ENTRY.findall(text)
    return {key: value.strip("'").removeprefix("Fraction(").replace(", ", "/") for key, value in entries}
