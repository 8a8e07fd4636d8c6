"""Which reader takes an answer that is not our own JSON."""

import re
from contextlib import suppress

from checkers.formats.answers.printed import answer_from_lines
from checkers.formats.answers.sequences import decode, hint
from checkers.formats.answers.solvers import answer_from_solver, is_solver_file
from checkers.formats.answers.trees import answer_from_graph, answer_from_tour
from checkers.formats.detection import SAMPLE, detect_format
from checkers.formats.limits import MAX_EDGES, require_few_rows
from checkers.formats.lines import count_words
from checkers.formats.options import GRAPH_FORMATS
from checkers.formats.plain_answers import SEQUENCES, Terms
from checkers.formats.sources import muted
from checkers.formats.vertices import VertexNames
from checkers.model import Answer, InputError

_TOUR = re.compile(r"^[ \t]*TOUR_SECTION", re.IGNORECASE | re.MULTILINE)
_MOST_HINTED = 2**20
_WORD = re.compile(r"""'([^'\n]*)'|"([^"\n]*)"|->|((?:(?!->)[^\s,;\[\]()→])+)""")


def answer_from_text(text: str, terms: Terms) -> Answer:
    """In the format that `terms` name. Else in one that the text shows, or as printed edges."""
    require_few_rows(text)
    name = terms.answer_format
    if name in (None, "tour") and _TOUR.search(text, 0, SAMPLE):
        return answer_from_tour(text, terms)
    if name in SEQUENCES:
        return Answer(selected=decode(_words(text), terms))
    try:
        return _listed_answer(text, terms)
    except InputError as error:
        if name is not None or len(text) > _MOST_HINTED:
            raise
        raise InputError(f"{error}{hint(_words(text), terms) or _table_hint(text, terms)}") from None


def _table_hint(text: str, terms: Terms) -> str:
    """The end of a message, if the reader of some table finds as many edges as a tree has."""
    for name in ("edges", "andinst", "matrix"):
        with suppress(InputError), muted():
            if (
                len(answer_from_graph(text, name, None, terms).selected or ())
                == len(terms.graph.vertices) - 1
            ):
                return f"; if this table is the tree, give --answer-format {name}"
    return ""


def _listed_answer(text: str, terms: Terms) -> Answer:
    name, names = terms.answer_format, VertexNames(terms.graph.vertices)
    is_open = name in (None, "arcs")
    if name == "sol" or (is_open and is_solver_file(text, names)):
        return answer_from_solver(text, terms)
    detected = detect_format(text)
    if name in GRAPH_FORMATS:
        return answer_from_graph(text, name, detected, terms)
    if detected and (is_open or name == "json") and (detected != "json" or '"nodes"' in text):
        return answer_from_graph(text, detected, detected, terms)
    return answer_from_lines(text, terms)


def _words(text: str) -> list[str]:
    """A flat list as any language prints it."""
    if count_words(text, ",") > MAX_EDGES:
        raise InputError(f"the list is past the limit of {MAX_EDGES:,} entries")
    matches = _WORD.finditer(re.sub(r"(?m)^[ \t]*#.*", "", text))
    words = [match[match.lastindex] for match in matches if match.lastindex]
    return [{"True": "1", "False": "0", "TRUE": "1", "FALSE": "0"}.get(word, word) for word in words]
