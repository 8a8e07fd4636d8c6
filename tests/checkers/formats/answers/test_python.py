"""Answers as NetworkX and NumPy hold them."""

import networkx as nx
import numpy as np
import pytest

import crossbound
from checkers.model import InputError

GRAPH = nx.Graph()
GRAPH.add_weighted_edges_from([(0, 1, 1), (0, 2, 7), (1, 2, 2.5)])

FORMS = {
    "graph": lambda tree: tree,
    "edge view": lambda tree: tree.edges,
    "data view": lambda tree: tree.edges(data=True),
    "weight view": lambda tree: tree.edges(data="weight"),
    "generator": nx.minimum_spanning_edges,
    "multigraph": nx.MultiGraph,
    "multigraph's view": lambda tree: nx.MultiGraph(tree).edges,
    "keys": lambda tree: list(nx.minimum_spanning_edges(nx.MultiGraph(tree), data=False)),
    "sets": lambda tree: set(map(frozenset, tree.edges)),
    "records": lambda tree: [{"source": u, "target": v, **data} for u, v, data in tree.edges(data=True)],
    "pairs": lambda tree: np.array(tree.edges),
    "triples": lambda tree: np.array(list(tree.edges(data="weight"))),
    "scalars": lambda tree: [
        (np.int32(u), np.uint8(v), np.float32(c)) for u, v, c in tree.edges(data="weight")
    ],
    "mask": lambda tree: np.array([tree.has_edge(*edge) for edge in GRAPH.edges]),
    "elements": lambda tree: np.flatnonzero([tree.has_edge(*edge) for edge in GRAPH.edges]),
    "document": lambda tree: {"selected": np.array(tree.edges), "cost": np.float64(tree.size("weight"))},
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("edges", "verdict"), [([(0, 1), (1, 2)], "pass"), ([(0, 1), (0, 2)], "fail")])
def test_only_the_cheapest_tree_passes(form, edges, verdict):
    answer = FORMS[form](nx.Graph(GRAPH.edge_subgraph(edges)))
    assert crossbound.check(crossbound.from_networkx(GRAPH), answer).verdict == verdict


def test_a_key_tells_parallel_edges_apart():
    instance = crossbound.from_networkx(nx.MultiGraph([(0, 1, {"weight": 5}), (0, 1, {"weight": 3})]))
    assert [crossbound.check(instance, [(0, 1, key)]).verdict for key in (0, 1)] == ["fail", "pass"]


def test_a_tree_with_other_weights_is_refused():
    with pytest.raises(InputError, match=r"the edge 1–2 costs 2\.5, not 2"):
        crossbound.check(crossbound.from_networkx(GRAPH), nx.Graph([(0, 1), (1, 2, {"weight": 2})]))


def test_a_boolean_adjacency_matrix_has_unit_costs():
    assert crossbound.solve_graph(nx.from_numpy_array(~np.eye(3, dtype=bool))).cost == 2
