"""Text as numbered lines of words."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checkers.formats.limits import MAX_ATTRIBUTES, pieces, require_few_rows
from checkers.model import InputError, Rational, rational
from checkers.model.fields import natural


class Line(NamedTuple):
    number: int
    cells: Sequence[str]

    @property
    def place(self) -> str:
        return f"line {self.number}"


def numbered(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, lazily, so that a fault in a header is found before the rest is split."""
    number, position = 1, 0
    for match in re.finditer(r"[^\n]+", text):
        number += match.start() - position
        position = match.end()
        if not match[0].isspace():
            yield number, match[0]


def word_lines(text: str) -> Iterator[Line]:
    """For formats with short lines. The rest of a very long one stays in one piece."""
    require_few_rows(text)
    return (Line(number, line.split(maxsplit=MAX_ATTRIBUTES)) for number, line in numbered(text))


def count_words(text: str, delimiter: str = " ") -> int:
    return sum(len(piece.replace(delimiter, " ").split()) for piece in pieces(text))


def quick_number(word: str) -> Rational:
    """As `rational`, and ten times faster on the short integers that fill most files."""
    return int(word) if len(word) < 20 and word.isdigit() and word.isascii() else rational(word)


def numbers_on(line: Line, start: int = 0) -> list[Rational]:
    try:
        return [quick_number(word) for word in line.cells[start:]]
    except InputError as error:
        raise InputError(f"{line.place}: {error}") from None


def numbered_vertex(value: object, count: int, first: int = 1) -> int:
    """One of `count` vertices that are numbered from `first`."""
    vertex = natural(value)
    if not first <= vertex < first + count:
        raise InputError(f"unknown vertex {vertex}; the vertices are {first} to {first + count - 1}")
    return vertex
