"""Matrix Market. SciPy's reader turns decimals into floats. The vertices are 1 to n."""

from collections.abc import Iterator
from itertools import islice

from checkers.formats.graphs.base import Graph
from checkers.formats.graphs.matrices import (
    FULL,
    Entry,
    fill_matrix,
    matrix_graph,
    no_edge_value,
    note_suspects,
)
from checkers.formats.limits import require_size
from checkers.formats.lines import Line, numbered_vertex, numbers_on, word_lines
from checkers.formats.options import Options
from checkers.model import InputError, Rational, located
from checkers.model.fields import natural

_BANNER = (("matrix",), ("coordinate", "array"), ("real", "integer", "pattern"), ("general", "symmetric"))
_Entries = dict[tuple[int, int], Rational]


def read_matrix_market(text: str, options: Options) -> Graph:
    lines = word_lines(text)
    banner = next(lines, Line(1, []))
    words = [word.lower().replace("unsigned-", "") for word in banner.cells[1:]]
    if len(words) != 4 or any(word not in choices for word, choices in zip(words, _BANNER, strict=True)):
        raise InputError(f"{banner.place}: should be %%MatrixMarket {' '.join(map('|'.join, _BANNER))}")
    is_sparse, has_costs, is_symmetric = (
        words[1] == "coordinate",
        words[2] != "pattern",
        words[3] != "general",
    )
    lines = (line for line in lines if not line.cells[0].startswith("%"))
    sizes = next(lines, Line(banner.number + 1, []))
    with located(sizes.place):
        counts = [natural(word) for word in sizes.cells]
        if len(counts) != 2 + is_sparse or counts[0] != counts[1]:
            raise InputError("should give the size of a square matrix" + ", and of its entries" * is_sparse)
        n = counts[0]
        require_size(n, counts[2] if is_sparse else n * (n - 1) // 2)
    if is_sparse:
        entries = _entries(lines, n, counts[2], has_costs)
        return _sparse_graph(n, entries, is_symmetric, has_costs, options)
    numbers = list(islice(_array(lines), n * n + 1))
    columns = fill_matrix(numbers, "LOWER_DIAG_COL" if is_symmetric else FULL, n)
    return matrix_graph(range(1, n + 1), [list(row) for row in zip(*columns, strict=True)], options)


def _array(lines: Iterator[Line]) -> Iterator[Entry]:
    for line in lines:
        yield from [None] if " ".join(line.cells).lower() in ("inf", "infinity", "nan") else numbers_on(line)


def _entries(lines: Iterator[Line], n: int, count: int, has_costs: bool) -> _Entries:
    entries: _Entries = {}
    for line in lines:
        numbers = numbers_on(line)
        with located(line.place):
            if len(numbers) != 2 + has_costs:
                raise InputError("should be a row and a column" + ", and their entry" * has_costs)
            if (pair := (numbered_vertex(numbers[0], n), numbered_vertex(numbers[1], n))) in entries:
                raise InputError(f"the entry {pair} appears twice")
            if len(entries) == count:
                raise InputError(f"the file goes on after the {count} entries that it announces")
        entries[pair] = numbers[2] if has_costs else 1
    if len(entries) < count:
        raise InputError(f"has {len(entries)} entries, but announces {count}; is the file cut off?")
    return entries


def _sparse_graph(n: int, stored: _Entries, is_symmetric: bool, has_costs: bool, options: Options) -> Graph:
    """The edges keep the file's order. A general matrix is undirected if symmetric, or one triangle."""
    absent = no_edge_value(options)
    entries = {(u, v): cost for (u, v), cost in stored.items() if u != v and cost != absent}
    if is_symmetric and (twice := next(((u, v) for u, v in entries if (v, u) in entries), None)):
        raise InputError(f"the entry {twice} is given both ways, but a symmetric matrix lists one triangle")
    if options.root is not None:
        directed = True
        entries |= {(v, u): cost for (u, v), cost in entries.items() if is_symmetric}
    elif all(entries.get((v, u)) == cost for (u, v), cost in entries.items()):
        directed = False
        entries = {(u, v): cost for (u, v), cost in entries.items() if u < v}
    else:
        directed = not is_symmetric and len({u < v for u, v in entries}) > 1
    edges = [(u, v, cost) for (u, v), cost in entries.items()]
    note_suspects(edges, [0], options)
    return Graph(range(1, n + 1), edges, directed, has_costs=has_costs)
