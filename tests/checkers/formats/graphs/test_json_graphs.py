import json
from fractions import Fraction

import networkx as nx
import pytest

EDGES = (("a", "b", Fraction(1, 10)), ("a", "b", 2), ("b", "c", 3))
GRAPH = nx.MultiGraph([(u, v, {"weight": float(cost)}) for u, v, cost in EDGES])


@pytest.mark.parametrize(
    "document",
    [
        nx.node_link_data(GRAPH, edges="edges"),
        nx.node_link_data(GRAPH, edges="links"),
        list(GRAPH.edges(data=True)),
        list(GRAPH.edges(data="weight")),
        [{"km": cost, "to": v, "from": u} for u, v, cost in GRAPH.edges(data="weight")],
    ],
)
def test_spellings_of_one_graph(read, document):
    assert read(json.dumps(document)).edges == EDGES


def test_a_matrix_with_infinity(read):
    assert read("[[0, 1, Infinity], [1, 0, 2], [Infinity, 2, 0]]", input_format="matrix").costs == (1, 2)


@pytest.mark.parametrize(("name", "twin"), [("Bern", "BERN"), ("Bern", "Bern "), (1, "1")])
def test_names_that_look_alike_are_noted(read, caplog, name, twin):
    assert len(read(json.dumps([["a", name], [twin, "c"]])).vertices) == 4
    assert f"{name!r} and {twin!r} are read as different vertices" in caplog.text


def test_an_accent_is_one_however_it_is_composed(read):
    assert read(json.dumps([["a", "é"], ["e\u0301", "c"]])).vertices == ("a", "é", "c")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[0, 1, 2], [1, 0, 3], [2, 3, 0]]", "give --input-format triples or --input-format matrix"),
        ('[{"p": 1, "q": 2}]', "give --ends p,q"),
        ('{"nodes": [1], "links": [[1, 2]]}', "edge 0: unknown vertex 2"),
        ('[["a", "", 1]]', "edge 0: '' cannot name a vertex"),
        ("[[1, 2, 3, 4]]", "should be two vertices and perhaps a cost"),
        ('{"columns": [], "data": []}', "neither an instance nor a graph"),
    ],
)
def test_faults(refusal, text, message):
    assert message in refusal(text)
