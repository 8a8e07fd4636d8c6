"""A solution as other programs print it: a list of edges, with or without their costs."""

import re
import reprlib
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from checkers.formats.decimal_marks import number_reader
from checkers.formats.graphs.base import VertexNames
from checkers.formats.graphs.costs import looks_numeric
from checkers.formats.graphs.headers import named_ends
from checkers.formats.lines import numbered
from checkers.formats.sources import note
from checkers.formats.tables import DELIMITERS, split_line
from checkers.model import Answer, GraphInstance, InputError, Rational, located, rational
from checkers.model.fields import items, list_of

_TOTAL = re.compile(
    r"(?:[^\W\d]+ ){0,5}?(?:total|cost|weight|value|length)[^\d:=-]{0,40}[:= ] *(-?[\d./]+(?:e[-+]?\d+)?)",
    re.I,
)
_DECORATION = re.compile(
    r"<?-{1,2}>|--|[–—→]|(?<=\w)-(?=\w)|\s-\s|\b(?:weight|cost)\b|[()\[\]{}:=,'\"]", re.I
)
_TUPLE = re.compile(r"\([^()]*\)")


class _Given(NamedTuple):
    place: str
    tail: object
    head: object
    cost: Rational | None


def answer_from_pairs(pairs: object, instance: GraphInstance) -> Answer:
    """From a JSON list of [u, v] and [u, v, cost]."""

    def read(value: object) -> tuple[object, object, Rational | None]:
        edge = items(value)
        if len(edge) not in (2, 3):
            raise InputError(f"{reprlib.repr(value)} should be two vertices and perhaps a cost")
        return edge[0], edge[1], rational(edge[2]) if len(edge) == 3 else None

    given = [_Given(f"entry {index}", *edge) for index, edge in enumerate(list_of(read)(pairs))]
    return Answer(selected=_elements(given, instance))


def answer_from_lines(text: str, instance: GraphInstance) -> Answer:
    """One edge a line, or a Python list of tuples. A line such as "Total cost: 7" claims the cost."""
    names = VertexNames(instance.vertices)
    rows: list[tuple[int, Sequence[str]]] = []
    totals = []
    for number, line in _statements(text):
        with located(f"line {number}"):
            if cells := _edge_cells(line, names):
                rows.append((number, cells))
            elif total := _TOTAL.fullmatch(line):
                totals.append(rational(total[1]))
            elif line.startswith(("#", "%", "//")) or not line.strip(",;| \t"):
                continue
            elif rows or not _is_heading(line, names):
                raise _no_edge(line, names)
            else:
                note(f"line {number} is skipped as a heading")
    if not rows:
        raise InputError("this is neither a JSON answer nor a list of edges")
    if len(set(totals)) > 1:
        raise InputError(f"gives two totals, {totals[0]} and {next(t for t in totals if t != totals[0])}")
    # The instance's own costs confirm the reading, so the decimal mark can be the one that is there.
    read = number_reader(
        (), "", "," if any("," in cells[-1] for _, cells in rows if len(cells) == 3) else "."
    )
    given = []
    for number, cells in rows:
        with located(f"line {number}"):
            given.append(_Given(f"line {number}", cells[0], cells[1], read(cells[2]) if cells[2:] else None))
    return Answer(selected=_elements(given, instance), cost=totals[0] if totals else None)


def _statements(text: str) -> Iterator[tuple[int, str]]:
    is_list = text.lstrip().startswith(("[(", "{("))
    if is_list and (
        _TUPLE.sub("", text).replace(",", "").split() not in (["[]"], ["[", "]"], ["{}"], ["{", "}"])
    ):
        raise InputError("this list of tuples is not whole; is it cut off?")
    for number, line in numbered(text):
        if not line.lower().startswith("sep="):
            yield from ((number, part.strip()) for part in (_TUPLE.findall(line) if is_list else [line]))


def _splittings(line: str) -> Iterator[Sequence[str]]:
    for delimiter in DELIMITERS:
        yield split_line(line, delimiter)
    yield [quoted or bare for quoted, bare in re.findall(r"'([^']*)'|([^\s,()']+)", line)]
    yield [part.strip() for part in re.split(r"\s(?:-{1,2}>?|[–—→])\s|\t|:", line)]
    yield _DECORATION.sub(" ", line).split()


def _edge_cells(line: str, names: VertexNames) -> Sequence[str] | None:
    """The vertices' names show how the line is to be split."""
    for cells in _splittings(line):
        if (
            len(cells) in (2, 3)
            and cells[0] in names
            and cells[1] in names
            and all(map(looks_numeric, cells[2:]))
        ):
            return cells
    return None


def _is_heading(line: str, names: VertexNames) -> bool:
    if any(named_ends(cells) == (0, 1) for cells in _splittings(line)):
        return True
    words = re.findall(r"[^\s,;|:()]+", line)
    return not any(word in names for word in words[:2]) and not any(map(looks_numeric, words[:1]))


def _no_edge(line: str, names: VertexNames) -> InputError:
    for cells in _splittings(line):
        if len(cells) in (2, 3) and (cells[0] in names or cells[1] in names):
            for name in cells[:2]:
                names.find(name)
    return InputError(f"{reprlib.repr(line)} should be two vertices of the instance and perhaps a cost")


def _elements(given: Sequence[_Given], instance: GraphInstance) -> list[int]:
    """An edge that is listed more often than it exists is repeated, for the checker to reject."""
    names = VertexNames(instance.vertices)

    def key(tail: int, head: int) -> tuple[int, int]:
        return (tail, head) if instance.directed or tail < head else (head, tail)

    def position(name: object) -> int:
        is_exact = type(name) is int and name in instance.position
        return instance.position[name if is_exact else names.find(name)]

    wanted = []
    for edge in given:
        with located(edge.place):
            wanted.append(key(position(edge.tail), position(edge.head)))
    between: dict[Hashable, list[int]] = {pair: [] for pair in wanted}
    for element, ends in enumerate(instance.ends):
        if (pair := key(*ends)) in between:
            between[pair].append(element)
    used: Counter[int] = Counter()
    selected = []
    for edge, pair in zip(given, wanted, strict=True):
        with located(edge.place):
            selected.append(min(_alike(edge, between[pair], instance), key=used.__getitem__))
        used[selected[-1]] += 1
    return selected


def _alike(edge: _Given, elements: list[int], instance: GraphInstance) -> list[int]:
    """The elements that `edge` can mean, provided that no check could tell them apart."""
    what = f"arc {edge.tail}→{edge.head}" if instance.directed else f"edge {edge.tail}–{edge.head}"
    if not elements:
        raise InputError(f"the instance has no {what}")
    matching = [element for element in elements if edge.cost in (None, instance.costs[element])]
    if not matching:
        costs = " or ".join(dict.fromkeys(str(instance.costs[element]) for element in elements))
        raise InputError(f"the {what} costs {costs}, not {edge.cost}; correct the costs, or leave them out")
    if len({instance.costs[element] for element in matching}) > 1:
        raise InputError(f"the {what} could be any of the elements {matching}; add its cost")
    for bound in instance.bounds if len(matching) > 1 else ():
        if 0 < len(set(matching).intersection(bound.elements or ())) < len(matching):
            raise InputError(
                f"the {what} could be any of the elements {matching}, which a bound tells apart;"
                ' use {{"selected": [...]}}'
            )
    return matching
