import pytest

from checkers.formats.reading import read_placed_instance
from checkers.model import ArborescenceInstance, SpanningTreeInstance
from tests.checkers.formats.samples import EDGES, FILES


def test_a_colouring_file_has_unit_costs_and_keeps_lone_vertices(read, caplog):
    assert read("c x\np col 3 2\ne 1 2\nc y\ne 2 1\n") == SpanningTreeInstance(
        [1, 2, 3], [(1, 2, 1), (2, 1, 1)]
    )
    assert "each costs 1" in caplog.text


@pytest.mark.parametrize("text", ["p sp 2 1\na 2 1 7\n", "SECTION Graph\nNodes 2\nArcs 1\nA 2 1 7\nEND\n"])
def test_arcs_are_directed(read, refusal, text):
    assert read(text, root=2) == ArborescenceInstance([1, 2], [(2, 1, 7)], 2)
    assert read(text, undirected=True) == SpanningTreeInstance([1, 2], [(2, 1, 7)])
    assert "the graph is directed" in refusal(text)


def test_steinlib_gives_coordinates_and_notes_its_terminals(save, caplog):
    more = "SECTION Terminals\nTerminals 1\nT 2\nEND\nSECTION Coordinates\nDD 1 8 9\nEND\nEOF"
    instance, places = read_placed_instance(save(FILES["steinlib"].replace("EOF", more)))
    assert (instance.edges, places) == (EDGES, {1: (8, 9)})
    assert "the terminals are ignored" in caplog.text


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("dimacs", "e 3 4 10\n", "", "has 5 edges, but announces 6; is the file cut off?"),
        ("dimacs", "e 3 4 10", "e 3 4", "line 8: should have the same letter and as many numbers as line 3"),
        ("dimacs", "e 3 4 10", "a 3 4 10", "line 8: should have the same letter"),
        ("dimacs", "e 3 4 10", "e 3 0 10", "line 8: unknown vertex 0; the vertices are 1 to 4"),
        ("dimacs", "e 3 4 10", "e 3 4 inf", "line 8: 'inf' is not a finite number"),
        ("dimacs", "p edge", "p max", "line 2: should be 'p edge' or 'p sp'"),
        ("steinlib", "END\nEOF\n", "", "the last section has no END; is the file cut off?"),
        ("steinlib", "Edges 6", "Edges 5", "has 6 edges, but announces 5"),
        ("steinlib", "Edges 6", "Nodes 4", "line 4: Nodes should be given once"),
        ("steinlib", "Nodes 4\n", "", "SECTION Graph should give the numbers"),
        ("steinlib", "SECTION Graph", "SECTION Grpah", "SECTION Graph is missing"),
    ],
)
def test_faults_have_a_place_and_a_cause(refusal, name, old, new, message):
    assert refusal(FILES[name].replace(old, new)).startswith(message)
