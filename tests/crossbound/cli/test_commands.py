"""`solve`, `lp` and `check`: what they print, write and exit with."""

import io
import json
import sys
from pathlib import Path

import pytest

from crossbound import Answer, Bound, MatroidInstance, UniformMatroid, write_instance
from crossbound.cli import main
from tests.checkers.judged import BEST, FREE, NET, NO_POINT
from tests.files import CASES


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write_instance(NET, "net.json")
    write_instance(NO_POINT, "none.json")

    def run(line, answer=None):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(json.dumps(answer).encode())))
        return main(line.split()), *capsys.readouterr()

    return run


def test_solve_writes_what_it_prints_and_check_accepts_it(run):
    status, printed, errors = run("solve net.json --json -o answer.json")
    answer = json.loads(printed)
    assert (status, errors) == (0, "")
    assert answer == json.loads(Path("answer.json").read_text()) == json.loads(run("solve net.json -o -")[1])
    assert [answer[key] for key in ("format", "status", "algorithm", "cost")] == [
        1,
        "solved",
        "singh-lau",
        "0",
    ]
    assert (answer["lp"]["value"], answer["lp"]["x"]["0"]) == ("1", "1/2")
    status, printed, _ = run("check net.json answer.json")
    assert status == 0 and "pass      trace:" in printed and printed.endswith("verdict: pass\n")


def test_the_report_says_what_was_found_guaranteed_and_used(run):
    lines = {line[:10].strip(): line[11:] for line in run("solve net.json")[1].splitlines()}
    assert lines["found"].startswith("cost 0, 5 edges")
    assert lines["guarantee"] == "cost ≤ LP, load ≤ b + 1"
    assert lines["load"].startswith("vacuous: at most 1 over a bound, of 1 allowed")


def test_lp_shows_the_vertex_and_its_family(run):
    status, printed, _ = run("lp net.json -o lp.json")
    assert status == 0 and "a–b = 1/2" in printed and "laminar family" in printed
    assert "pass      family-determines" in run("check net.json lp.json")[1]
    assert "family" not in run("lp net.json --no-structure")[1]


def test_lp_lists_all_vertices(run):
    vertices = json.loads(run("lp net.json --vertices --json")[1])["vertices"]
    assert vertices[0] == {key: json.loads(run("lp net.json --json")[1])["lp"][key] for key in ("value", "x")}
    assert f"vertices: {len(vertices)}," in run("lp net.json --vertices")[1]


def test_a_failed_check_has_a_witness(run):
    status, printed, _ = run("check net.json - --json", {"selected": BEST})
    report = json.loads(printed)
    assert (status, report["verdict"]) == (1, "fail")
    assert all(set(check) == {"name", "status", "detail", "witness"} for check in report["checks"])
    assert [check["name"] for check in report["checks"] if check["status"] == "fail"] == ["cost"]
    assert "witness:" in run("check net.json -", {"selected": BEST})[1]


FLOATS = {"lp": {"x": {"0": 0.5000000001, "1": 0.5, "2": 0.4999999999, "3": 1, "4": 1, "5": 1, "6": 0.5}}}


@pytest.mark.parametrize(
    ("line", "answer", "status"),
    [
        ("check net.json -", {"selected": FREE}, 0),
        ("check net.json - --against optimum", {"selected": BEST}, 0),
        ("check net.json - --algorithm exact", {"selected": FREE}, 1),
        ("check net.json -", {"status": "infeasible"}, 1),
        ("check none.json -", {"status": "infeasible"}, 0),
        ("check net.json -", FLOATS, 1),
        ("check net.json - --tolerance 1e-6", FLOATS, 0),
        ("check net.json -", {"status": "undecided"}, 3),
        ("check net.json -", {}, 2),
    ],
)
def test_the_exit_status_of_check(run, line, answer, status):
    assert run(line, answer)[0] == status


@pytest.mark.parametrize(
    ("line", "status"),
    [("solve none.json", "infeasible"), ("lp none.json", "infeasible"), ("solve stuck.json", "stuck")],
)
def test_an_answer_without_a_solution_is_still_written(run, line, status):
    Path("stuck.json").write_bytes((CASES / "lattice-stuck.json").read_bytes())
    assert run(f"{line} -o answer.json")[0] == 1
    assert json.loads(Path("answer.json").read_text())["status"] == status
    assert run(f"check {line.split()[1]} answer.json")[0] == 0


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve missing.json", "missing.json"),
        ("solve net.json --algorithm lattice", "lattice"),
        ("solve net.json --epsilon 1/4", "setting of arborescence-tradeoff"),
        ("solve net.json --algorithm laminar --alpha many", "alpha"),
        ("solve net.json -o net.json", "would overwrite the input"),
        ("solve net.json -o nowhere/answer.json", "directory does not exist"),
        ("lp net.json --vertices -o answer.json", "--vertices"),
        ("check - -", "only one file"),
        ("solve negative.json --algorithm randomized", "witness:"),
    ],
)
def test_bad_input_is_named_and_nothing_is_lost(run, line, message):
    write_instance(MatroidInstance([-1], UniformMatroid(1), [Bound(elements=[0], upper=1)]), "negative.json")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    status, printed, errors = run(line)
    assert (status, printed) == (2, "")
    assert errors.startswith("crossbound: error: ") and message in errors and "Traceback" not in errors
    assert before == {path: path.read_bytes() for path in Path().iterdir()}


@pytest.mark.parametrize("line", ["", "solve", "solve net.json --time-limit 0", "solve net.json --nonsense"])
def test_bad_usage(run, line):
    with pytest.raises(SystemExit, match="2"):
        run(line)


def test_a_fault_is_not_a_verdict(run, monkeypatch):
    monkeypatch.setattr("refimpl.solve", lambda *_: 1 / 0)
    status, _, errors = run("solve net.json")
    assert status == 70 and "fault in crossbound" in errors


def test_a_wrong_answer_of_our_own_is_not_passed(run, monkeypatch):
    monkeypatch.setattr("refimpl.solve", lambda *_: Answer(algorithm="singh-lau", selected=BEST, cost=2))
    status, printed, _ = run("solve net.json")
    assert status == 1 and "FAIL       cost:" in printed
