"""Rows of cells, as people and spreadsheets save them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from checkers.formats.advice import Doubt
from checkers.formats.detection import SAMPLE
from checkers.formats.lines import Line, numbered
from checkers.formats.sources import note
from checkers.model import InputError

SPACE = " "
"""As a delimiter: any run of spaces and tabs."""
DELIMITERS = ("\t", ";", "|", ",", SPACE)
MISSING_VALUES = frozenset(("-", "NaN", "nan", "n/a", "N/A", "#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?"))

_COMMENT = re.compile(r"^[ \t]*(?:(?:#+|%+|//)(?:[ \t].*)?|```\w*)$", re.MULTILINE)
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[ \t]*$', re.IGNORECASE | re.MULTILINE)
_WORD = re.compile(r'"([^"]*)"|(\{[^{}]*\}|\S+)')
_ASIDE = re.compile(r"(\{)'[^{}]*(\})$|(?<=\d) +# .*")
"""A dictionary of attributes or a remark at the end of a line, whose commas separate no columns."""
_ENDS_IN_COMMA_NUMBER = re.compile(
    r"[^,]*\s[-+]?(?:[\d.]+,\d+(?:[eE][-+]?\d+)?|\d{1,3}(?:,\d{3})+(?:\.\d+)?)"
)
_R_INDEX = re.compile(r"\[,?(\d+),?\]")


class Table(NamedTuple):
    rows: list[Line]
    delimiter: str
    is_quoted: bool
    """Whether the last row starts with a quote."""


def read_table(text: str, delimiter: str | None, is_header: Callable[[Sequence[str]], bool]) -> Table:
    """The rows that are neither empty nor comments, trimmed. A comment that is a header counts as a row."""
    if text[:SAMPLE].lstrip().startswith("[,1]"):  # a matrix as R prints it
        text = _R_INDEX.sub(r"\1", text)
    if hint := _EXCEL_HINT.match(text):
        delimiter, text = delimiter or hint[1], text[hint.end() :]
    plain = _COMMENT.sub("", text)
    delimiter = delimiter or _detect_delimiter(plain, is_header)
    rows = _without_comments(list(split_rows(plain, delimiter)))
    if len(rows) > 1 and all(re.fullmatch(r"(?::?-{3,}:?)?", cell) for cell in rows[1].cells):
        del rows[1]  # a rule below the header, as in Markdown
    if not rows:
        raise InputError("the file has no rows, only comments or empty cells")
    above = [line for number, line in numbered(text[:SAMPLE]) if number < rows[0].number]
    heading = split_line(above[-1].lstrip("#%/ \t"), delimiter) if above else []
    if is_header(heading) and len(heading) == len(rows[0].cells) and not is_header(rows[0].cells):
        rows.insert(0, Line(rows[0].number - 1, heading))
    margin = min(next(column for column, cell in enumerate(row.cells) if cell) for row in rows)
    is_quoted = plain[-SAMPLE:].rstrip().rpartition("\n")[2].lstrip().startswith('"')
    rows = [Line(row.number, row.cells[margin:]) for row in rows] if margin else rows
    return Table(rows, delimiter, is_quoted)


def split_line(line: str, delimiter: str) -> Sequence[str]:
    """One line's cells; none, if its quotes do not pair up."""
    try:
        return next(split_rows(line, delimiter), Line(1, [])).cells
    except InputError:
        return []


def split_rows(text: str, delimiter: str) -> Iterator[Line]:
    if delimiter == SPACE:
        yield from (Line(number, cells) for number, line in numbered(text) if any(cells := _words(line)))
        return
    text = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 1
    try:
        for raw in reader:
            cells = [cell.strip() for cell in raw]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Line(number, cells)
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {number}: a quote is not closed, or a cell is too long ({error})") from None


def _words(line: str) -> list[str]:
    if '"' in line or line.count("{") == 1:
        words = [quoted or bare for quoted, bare in _WORD.findall(line)]
    else:
        words = line.split()
    return words[: words.index("#")] if "#" in words else words


def _without_comments(rows: list[Line]) -> list[Line]:
    """`#a b 3` is a comment, unless a second column shows that names begin with its mark."""
    marked = [
        row for row in rows if row.cells[0].startswith(("#", "%")) and row.cells[0] not in MISSING_VALUES
    ]
    if not marked:
        return rows
    in_names = {row.cells[1][:1] for row in rows if len(row.cells) > 1}
    comments = {row.number for row in marked if row.cells[0][0] not in in_names}
    if comments:
        note(f"skipped {len(comments)} comment line(s), from line {min(comments)}")
    return [row for row in rows if row.number not in comments]


def _detect_delimiter(text: str, is_header: Callable[[Sequence[str]], bool]) -> str:
    lines = [_ASIDE.sub(r"\1\2", line).strip(" ") for _, line in numbered(text[:SAMPLE])][:200]
    widths = {mark: _usual_width(lines, mark) for mark in DELIMITERS}
    fitting = [mark for mark in DELIMITERS if widths[mark] > 1] or [SPACE]
    for mark in fitting:
        if any(is_header(split_line(line, mark)) for line in lines[:20]):
            return mark
    last_words = lines[-1].split() if lines else []
    if fitting[0] == "\t" and all(word[-1] in ",;" for word in last_words[:-1]) and len(fitting) > 2:
        del fitting[0]  # the tabs only pad
    best = fitting[0]
    numbers = all(re.fullmatch(r"[-+\d.,/eE]+", word) for word in last_words)
    if best == "\t" and numbers and widths[SPACE] > widths[best] and len(set(map(_tabs, lines))) > 1:
        return SPACE
    if best == "," and widths[SPACE] > 2 and _commas_are_in_numbers(lines):
        return SPACE
    rivals = [mark for mark in fitting[1:] if widths[mark] > 2 and (mark != SPACE or best == "\t")]
    if widths[best] == 2 and rivals and re.search(r"\d$", lines[-1]):
        cause = f"the columns could be separated by {best!r} or by {rivals[0]!r}"
        raise Doubt(cause, {"delimiter": best}, {"delimiter": rivals[0]})
    return best


def _tabs(line: str) -> int:
    return line.count("\t")


def _usual_width(lines: Sequence[str], delimiter: str) -> int:
    """The most common number of cells; of two equally common, the larger."""
    counts = Counter(width for line in lines if (width := len(split_line(line, delimiter))))
    return max(counts, key=lambda width: (counts[width], width), default=0)


def _commas_are_in_numbers(lines: Sequence[str]) -> bool:
    return all(_ENDS_IN_COMMA_NUMBER.fullmatch(line) for line in lines[-20:] if "," in line)
