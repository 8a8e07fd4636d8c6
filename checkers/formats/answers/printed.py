"""A solution as other programs print it: one edge a line, with or without its cost."""

import re
import reprlib
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checkers.formats.detection import PRINTED_LIST
from checkers.formats.graphs.costs import COST_WORDS, looks_numeric, plain_word
from checkers.formats.lines import numbered
from checkers.formats.plain_answers import GivenEdge, Terms, elements_of
from checkers.formats.sources import note
from checkers.formats.tables.cells import DELIMITERS, MISSING_VALUES, split_line
from checkers.formats.tables.decimal_marks import readings
from checkers.formats.tables.headers import named_ends
from checkers.formats.vertices import VertexNames
from checkers.model import Answer, InputError, located, rational

_LONGEST_LINE = 10**6
_TOTAL = re.compile(
    r"(?:[^\W\d]+ ){0,5}?(?:total|cost|weight|value|length|objective)"
    r"[^\d-]{0,40}[:=,;\s](-?[\d./]+(?:e[-+]?\d+)?)",
    re.IGNORECASE,
)
_DECORATION = re.compile(r"<?--?>|--|[–—→]|(?<=\w)-(?=\w)|\s-\s|\b(?:weight|cost)\b|[()\[\]{}:=,'\"]")
_TUPLE = re.compile(r"\([^()]*\)|\[[^][()]*\]")
_QUOTED = re.compile(r"""'([^']*)'|"([^"]*)"|([^\s,()'"}][^\s,()}]*)""")


class _Header(NamedTuple):
    delimiter: str
    columns: Sequence[int]
    """Of the two ends, and of the cost if there is one."""


def answer_from_lines(text: str, terms: Terms) -> Answer:
    """From a table, lines such as `a - b 3`, or a Python list of tuples.

    "Total cost: 7" claims the cost, and so does a lone number above the edges.
    """
    names = VertexNames(terms.graph.vertices)
    given: list[GivenEdge] = []
    header, total, remarks = None, None, []
    for place, line in _statements(text):
        with located(place):
            if len(line) > _LONGEST_LINE:
                raise InputError(f"is past the limit of {_LONGEST_LINE:,} characters")
            if edge := _edge(place, line, header, names):
                given.append(edge)
            elif not given and (found := _header(line)):
                header = found
            elif _is_comment(line):
                continue
            elif total is None and (claim := _TOTAL.fullmatch(line)):
                total = rational(claim[1])
            elif total is None and not given and _is_number(line):
                remarks.append(f"{place} is read as the cost that the answer claims")
                total = rational(line.strip(",;\t"))
            elif given or place.startswith("entry") or not _is_title(line, names):
                raise _no_edge(line, header, names)
            else:
                remarks.append(f"{place} is skipped as a title")
    if not given:
        raise InputError("this is neither a JSON answer nor a list of edges")
    if text.startswith("0,1\n") and len(given) == len(terms.graph.vertices):
        remarks.append("line 1 is read as an edge; if it is the header that pandas writes, remove it")
    for remark in remarks:
        note(remark)
    return Answer(selected=elements_of(given, terms), cost=total)


def _statements(text: str) -> Iterator[tuple[str, str]]:
    if not PRINTED_LIST.match(text):
        return ((f"line {number}", line.strip(" ")) for number, line in numbered(text))
    if re.sub(r"[\s,]", "", _TUPLE.sub("", text)) not in ("[]", "{}"):
        raise InputError("this list of tuples is not whole; is it cut off?")
    edges = (" ".join(match[0][1:-1].split()) for match in _TUPLE.finditer(text))
    return ((f"entry {index}", f"({edge})") for index, edge in enumerate(edges))


def _header(line: str) -> _Header | None:
    for delimiter in DELIMITERS:
        cells = split_line(line.lstrip("#% "), delimiter)
        if ends := named_ends(cells):
            costs = [column for column, cell in enumerate(cells) if plain_word(cell) in COST_WORDS]
            return _Header(delimiter, [*ends, *costs] if len(costs) == 1 else ends)
    return None


def _splittings(line: str, header: _Header | None) -> Iterator[Sequence[str]]:
    if header:
        cells = split_line(line, header.delimiter)
        yield [cells[column] for column in header.columns] if len(cells) > max(header.columns) else []
        return
    for delimiter in DELIMITERS:
        yield split_line(line.lstrip(delimiter), delimiter)
    yield ["".join(match) for match in _QUOTED.findall(line.replace("{'weight':", ""))]
    yield [part.strip() for part in re.split(r"\s(?:--?>?|[–—→])\s|\t|:", line)]
    yield _DECORATION.sub(" ", line).split()


def _edge(place: str, line: str, header: _Header | None, names: VertexNames) -> GivenEdge | None:
    """The instance's names show how the line is to be split."""
    for cells in _splittings(line, header):
        if len(cells) in (2, 3) and cells[0] in names and cells[1] in names:
            costs = readings(cells[2]) if len(cells) == 3 else []
            if costs or len(cells) == 2:
                return GivenEdge(place, names.find(cells[0]), names.find(cells[1]), costs)
    return None


def _is_comment(line: str) -> bool:
    """Not a spreadsheet's #REF!, which stands where a vertex should."""
    is_marked = line.startswith(("#", "%", "//", "sep=", "```"))
    return not line.startswith(tuple(MISSING_VALUES)) if is_marked else not line.strip(',;|" \t')


def _is_number(line: str) -> bool:
    return re.fullmatch(r"-?[\d./]+(?:[eE][-+]?\d+)?[,;\t]*", line) is not None


def _is_title(line: str, names: VertexNames) -> bool:
    """Not if it could be an edge: to skip a wrong one would let a wrong answer pass."""
    words = re.findall(r"[^\s,;|:()\"'<>–—→-]+", line)
    if len(words) == 3 and looks_numeric(words[2]) and ":" not in line:
        return False
    if any(name in line for name in names.phrases):
        return False
    cells = [cell for splitting in _splittings(line, None) for cell in splitting[:2]]
    return not any(word in names for word in (*words[:2], *cells)) and not any(map(looks_numeric, words[:1]))


def _no_edge(line: str, header: _Header | None, names: VertexNames) -> InputError:
    for cells in _splittings(line, header):
        if len(cells) in (2, 3) and any(name in names for name in cells[:2]):
            for name in cells[:2]:
                names.find(name)
    return InputError(f"{reprlib.repr(line)} should be two vertices of the instance and perhaps a cost")
