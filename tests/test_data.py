"""The public benchmark files, through the command."""

import csv
import json
from fractions import Fraction

import pytest

from checkers.formats import read_instance
from crossbound.cli import main
from tests.files import DATA, needs_data

pytestmark = needs_data

TABLE = (DATA / "expected.tsv").read_text().splitlines() if DATA.is_dir() else []
EXPECTED = list(csv.DictReader(TABLE, delimiter="\t"))
OTHERS = sorted(
    {path.name for path in DATA.glob("*") if path.suffix != ".tsv"} - {row["file"] for row in EXPECTED}
)
BENCHMARKS = DATA.parent / "benchmarks"
SLOW = {"dsj1000.tsp"}


@pytest.mark.parametrize("row", EXPECTED, ids=[f"{row['file']}-{row['max_degree']}" for row in EXPECTED])
def test_the_lp_value(row, capsys):
    bound = [] if row["max_degree"] == "in-file" else ["--max-degree", row["max_degree"]]
    assert main(["lp", str(DATA / row["file"]), "--json", *bound]) == 0
    assert Fraction(json.loads(capsys.readouterr().out)["lp"]["value"]) == Fraction(row["lp_value"])


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.long] if name in SLOW else []) for name in OTHERS]
)
def test_another_graph_is_solved_or_proved_infeasible(name, tmp_path):
    flags = ["--max-degree", "3", *(["--root", "1"] if name.endswith(".atsp") else [])]
    graph, answer = str(DATA / name), tmp_path / "answer.json"
    status = main(["solve", graph, "-o", str(answer), *flags])
    assert (status, json.loads(answer.read_text())["status"]) in ((0, "solved"), (1, "infeasible"))
    assert main(["check", graph, str(answer), *flags]) == 0


@pytest.mark.parametrize("name", ["shrd150", "shrd159", "sym300", "sym500", "str300", "crd300", "crd301"])
def test_a_headerless_file_is_known_without_its_name(name, tmp_path):
    (copy := tmp_path / "graph").write_bytes((DATA / name).read_bytes())
    assert read_instance(copy) == read_instance(DATA / name)


def test_the_optimal_tour_of_tsp225_has_its_published_length():
    cost = {frozenset(edge[:2]): edge[2] for edge in read_instance(BENCHMARKS / "tsp225.tsp").edges}
    words = (BENCHMARKS / "tsp225.opt.tour").read_text().partition("TOUR_SECTION")[2].split()
    tour = [int(word) for word in words[:225]]
    assert sum(cost[frozenset(pair)] for pair in zip(tour, tour[1:] + tour[:1], strict=True)) == 3916


@pytest.mark.parametrize(
    ("name", "n", "last_edge", "uppers"),
    [("dcmst200_2.dat", 200, (199, 200, 302), [1, 3, 2]), ("r123_100_1", 100, (40, 55, 1000), [1, 3])],
)
def test_the_de_and_dr_benchmarks(name, n, last_edge, uppers):
    instance = read_instance(BENCHMARKS / name)
    assert (instance.size, instance.edges[-1]) == (n * (n - 1) // 2, last_edge)
    assert [bound.vertex for bound in instance.bounds] == list(instance.vertices) == list(range(1, n + 1))
    assert [bound.upper for bound in instance.bounds[: len(uppers)]] == uppers
