"""The solution files of MIP solvers: Gurobi, SCIP, HiGHS, CBC and CPLEX. A variable names an edge's ends."""

import html
import re
import reprlib
from collections.abc import Iterator
from typing import NamedTuple

from checkers.formats.answers.sequences import is_one
from checkers.formats.detection import SAMPLE
from checkers.formats.graphs.costs import listed
from checkers.formats.lines import numbered
from checkers.formats.plain_answers import GivenEdge, Terms, elements_of
from checkers.formats.sources import note
from checkers.formats.vertices import VertexNames
from checkers.model import Answer, InputError, Status, located, rational

_NUMBER = r"[-+]?[\d.]+(?:e[-+]?\d+)?"
_NAME = r"(?P<stem>[a-z][a-z0-9_]{0,30}?)(?P<index>_?[\[(][^\])]{0,200}[\])]|[_#][^\s\[(]{1,200})"
_VARIABLE = re.compile(rf"\s*(?:\*\*\s+)?(?:\d+\s+)?{_NAME}(?:\s*[=:,;]\s*|\s+)(?P<value>\S+)(?:\s.*)?", re.I)
_IN_XML = re.compile(rf'\s*<variable\s+name="{_NAME}".*\svalue="(?P<value>[^"]*)".*', re.I)
_OBJECTIVE = re.compile(rf'(?:\bobjective ?(?:value)?|^=obj=)[ \t:="]+({_NUMBER})(?![\w.])', re.I | re.M)
_INFEASIBLE = re.compile(r"\A\s*(?:solution status: |model status\s+|integer |=)?infeas(?:ible\b|=)", re.I)
_END = re.compile(r"# (?:Rows|Dual solution)")
"""HiGHS goes on to list the constraints as it lists the variables."""


class _Variable(NamedTuple):
    place: str
    stem: str
    indices: str
    value: str


def is_solver_file(text: str, names: VertexNames) -> bool:
    sample = text[:SAMPLE]
    if "<CPLEXSolution" in sample or (_INFEASIBLE.match(sample) and re.search("status|objective", sample)):
        return True
    variables = _variables(sample)
    return any(each.stem + each.indices not in names and _ends(each.indices, names) for each in variables)


def answer_from_solver(text: str, terms: Terms) -> Answer:
    """The edges whose variables are 1. The objective value claims the cost."""
    if _INFEASIBLE.match(text):
        return Answer(status=Status.INFEASIBLE)
    names = VertexNames(terms.graph.vertices)
    variables = list(_variables(text))
    stem = _edge_stem(variables, names)
    edges = []
    for variable in (each for each in variables if each.stem == stem):
        with located(f"{variable.place}: {stem}{variable.indices}"):
            if is_one(variable.value, terms):
                if not (ends := _ends(variable.indices, names)):
                    raise InputError("should name two vertices of the instance, and in only one way")
                edges.append(GivenEdge(variable.place, names.find(ends[0]), names.find(ends[1])))
    objectives = _OBJECTIVE.findall(text)
    if len(set(objectives)) > 1:
        raise InputError(f"has several objective values, {reprlib.repr(objectives)}; keep one solution")
    return Answer(selected=elements_of(edges, terms), cost=rational(objectives[0]) if objectives else None)


def _variables(text: str) -> Iterator[_Variable]:
    for number, line in numbered(text):
        if _END.match(line):
            return
        if match := _IN_XML.fullmatch(line) or _VARIABLE.fullmatch(line):
            index = html.unescape(match["index"]) if match.re is _IN_XML else match["index"]
            yield _Variable(f"line {number}", match["stem"], index, match["value"])


def _edge_stem(variables: list[_Variable], names: VertexNames) -> str:
    """A model may also have flows on its edges. The choice goes by names, and never by values."""
    stems: dict[str, None] = {}
    for variable in variables:
        if variable.stem not in stems and _ends(variable.indices, names):
            stems[variable.stem] = None
    if not stems:
        raise InputError("no variable names two vertices of the instance, as x[a,b] and x_a_b would")
    chosen = [stem for stem in stems if len(stems) == 1 or stem.lower() == "x"]
    if len(chosen) != 1:
        raise InputError(f"the edges could be the variables {listed(list(stems), 'or')}; call them x")
    if len(stems) > 1:
        note(f"the edges are read from the variables {chosen[0]!r}, of {listed(list(stems))}")
    return chosen[0]


def _ends(index: str, names: VertexNames) -> tuple[str, str] | None:
    """The only way to cut an index into two vertices. PuLP writes (0, 1) as _(0,_1), and quotes strings."""
    inner = re.sub(r"""\A[_#]?[\[(]?|[\])]\Z|(?<![^\W_])['"]|['"](?![^\W_])""", "", index)
    cuts = [(inner[: mark.start()], inner[mark.end() :]) for mark in re.finditer(r",[_ ]?|[_#]", inner)]
    # A variable's name can hold no spaces.
    spelt = [[name if name in names else name.replace("_", " ") for name in cut] for cut in cuts]
    found = [(tail, head) for tail, head in spelt if tail in names and head in names]
    return found[0] if len(found) == 1 else None
