"""Every function, file, test and check that the notes cite exists, and the index leaves nothing out."""

import pkgutil
import re

import pytest

from checkers.theorems import ALGORITHMS
from tests.files import ROOT

FOLDER = ROOT / "proofs_notes"
INDEX = FOLDER / "README.md"
PAGES = sorted(FOLDER.glob("*.md"))
NOTES = [page for page in PAGES if page.name not in ("README.md", "errata.md")]


def found_in(folder, pattern):
    sources = (path.read_text("utf-8") for path in (ROOT / folder).rglob("*.py"))
    return {name for source in sources for name in re.findall(pattern, source, re.MULTILINE)}


TESTS = found_in("tests", r"^def (test_\w+)")
NAMES = found_in("checkers", r'"([a-z][a-z\d-]*)"') | set(ALGORITHMS)
"""A check's name is a string in the checkers' source."""


def exists(citation):
    if re.fullmatch(r"(checkers|refimpl|crossbound)(\.\w+)+", citation):
        try:
            pkgutil.resolve_name(citation)
        except (ImportError, AttributeError):
            return False
        return True
    if citation.startswith("test_"):
        return citation in TESTS
    if "/" in citation:
        return (ROOT / citation).exists()
    return citation in NAMES


def citations(page):
    """All code in the tables of steps, and elsewhere whatever looks like a path, a test or a dotted name."""
    text = re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)
    tables = re.findall(r"^\|.*\| code \| check \|.*\n(?:\|.*\n)+", text, re.MULTILINE)
    return {*re.findall(r"`(.*?)`", "".join(tables)), *re.findall(r"`(test_\w+|\w+[./][\w./-]+)`", text)}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_what_a_note_cites_exists(page):
    assert citations(page)
    assert [citation for citation in sorted(citations(page)) if not exists(citation)] == []


@pytest.mark.parametrize(
    "citation",
    [
        "checkers.nothing",
        "refimpl.algorithms.rounding.Run.nothing",
        "test_nothing",
        "tests/no.py",
        "lemma-99",
    ],
)
def test_a_stale_citation_is_noticed(citation):
    assert not exists(citation)


@pytest.mark.parametrize("note", NOTES, ids=lambda note: note.name)
def test_a_note_has_its_three_parts_and_is_in_the_index(note):
    headings = re.findall(r"^## (.*)$", note.read_text("utf-8"), re.MULTILINE)
    assert "Statement" in headings[:-2] and headings[-1] == "Code, checks and tests"
    assert f"]({note.name})" in INDEX.read_text("utf-8")


def test_the_index_has_every_numbered_result():
    rows = " ".join(re.findall(r"^\| \[(.*?) \|", INDEX.read_text("utf-8"), re.MULTILINE))
    for kind, last in {"Theorem": 10, "Lemma": 7, "Claim": 2, "Corollary": 1}.items():
        assert set(map(int, re.findall(rf"{kind} (\d+)", rows))) == set(range(1, last + 1))
