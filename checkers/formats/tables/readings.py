"""Every reading that a table can have, and the choice among them.

Each reading weighs its own evidence, and knows nothing of the others. The one that fits best is taken. A tie
is never broken, not even by which reading succeeds: a damaged matrix must not pass as an edge list.
"""

from collections.abc import Callable, Mapping
from functools import partial
from math import isqrt
from typing import NamedTuple

from checkers.formats.advice import Doubt, Fault
from checkers.formats.detection import SAMPLE
from checkers.formats.graphs.base import Graph
from checkers.formats.limits import MAX_ATTRIBUTES, MAX_EDGES, require_few_rows
from checkers.formats.lines import count_words
from checkers.formats.options import MATRIX_FORMATS, Options
from checkers.formats.sources import muted, note
from checkers.formats.tables import counted, edge_lists, matrices, points
from checkers.formats.tables.cells import read_table
from checkers.formats.tables.headers import is_header
from checkers.formats.tables.sheets import Fit, Sheet
from checkers.model import InputError


class Reading(NamedTuple):
    fit: Callable[[Sheet], Fit]
    read: Callable[[Sheet], Graph]


READINGS: Mapping[str, Reading] = {
    "edges": Reading(edge_lists.fit, edge_lists.read),
    **{name: Reading(partial(matrices.fit, name), partial(matrices.read, name)) for name in MATRIX_FORMATS},
    "points": Reading(points.fit, points.read),
    "andinst": Reading(counted.fit_andinst, counted.read_andinst),
    "orlib": Reading(counted.fit_orlib, counted.read_orlib),
    "dr": Reading(counted.fit_dr, counted.read_dr),
    "de": Reading(counted.fit_de, counted.read_de),
}
"""By the names of `--input-format`."""


def read_table_graph(text: str, name: str | None, options: Options) -> Graph:
    """In the reading of that name, or else in the one that fits best."""
    _require_few_numbers(text, name, options)
    sheet = Sheet(read_table(text, options.delimiter, is_header), options)
    name = name or _best_reading(sheet)
    options.require_use(name)
    graph = READINGS[name].read(sheet)
    if options.input_format is None and name not in ("edges", "andinst"):
        note(f"read as a graph on {len(graph.vertices)} vertices, by --input-format {name}")
    return graph


def _best_reading(sheet: Sheet) -> str:
    options = sheet.options
    if options.cost is not None or options.ends is not None:
        return "edges"
    fits = {name: reading.fit(sheet) for name, reading in READINGS.items()}
    if options.no_edge is not None and any(fits[name] for name in MATRIX_FORMATS):
        fits = {name: fits[name] for name in MATRIX_FORMATS}
    best = [name for name, fit in fits.items() if fit == max(fits.values())]
    if options.header is not None and fits["matrix"] is not Fit.MARKED:
        return "edges"
    if fits[best[0]] < Fit.POSSIBLE:
        cause = f"its {sum(sheet.widths)} numbers show no known layout, so the file may be cut off"
        raise Fault(cause, *({"input_format": name} for name in READINGS))
    remote = [name for name, fit in fits.items() if fit is Fit.REMOTE and fits[best[0]] is Fit.POSSIBLE]
    if len(best) > 1:
        choices = ({"input_format": name} for name in best + remote)
        raise Doubt(f"the table could be read as {' or as '.join(best + remote)}", *choices)
    for name in remote:
        note(f"nothing shows that this is a {best[0]}; for the other reading, give --input-format {name}")
    return best[0]


def _require_few_numbers(text: str, name: str | None, options: Options) -> None:
    """Refuse a matrix or a list of points that is past the limits, before its cells are split."""
    if len(text) <= 2 * MAX_EDGES:
        return
    require_few_rows(text)
    start = text[: text.rfind("\n", SAMPLE, 4 * SAMPLE) + 1 or SAMPLE]
    with muted():
        top = Sheet(read_table(start.replace('"', ""), options.delimiter, is_header), options)
    may_be_edges = name == "edges" or options.cost or options.ends or options.unit_costs or not top.is_bare
    if max(top.widths) <= (MAX_ATTRIBUTES if may_be_edges else 3) or counted.fit_de(top):
        return
    count, most = count_words(text, top.table.delimiter), isqrt(2 * MAX_EDGES)
    # A full matrix has two numbers for an edge, and may have its size, or labels on two sides.
    side = isqrt(count)
    is_square = count - side * side in (0, 1, side, 2 * side) or max(top.widths) - side in (-1, 0, 1)
    if count > MAX_EDGES + most and not (is_square and side <= most + (not top.is_bare)):
        raise InputError(f"{count:,} numbers are past the limit of {MAX_EDGES:,} edges")
