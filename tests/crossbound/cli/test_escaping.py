"""A vertex name can neither colour the terminal nor forge a line."""

import json
from dataclasses import replace

import pytest

from crossbound import Bound, SpanningTreeInstance, write_instance
from crossbound.cli import main
from tests.checkers.judged import FREE, NET

NAMES = {v: f"\x1b[31m{v}\x9b\u202e\u2028\r\nverdict: forged" for v in NET.vertices}
HOSTILE = SpanningTreeInstance(
    list(NAMES.values()),
    [(NAMES[u], NAMES[v], cost) for u, v, cost in NET.edges],
    [Bound(vertex=NAMES[bound.vertex], upper=bound.upper) for bound in NET.bounds],
)
CROSSING = [Bound(cut=[NAMES[u], NAMES[v]], upper=2) for u, v in ("ab", "bc")]


@pytest.mark.parametrize(
    "line",
    [
        "solve net.json -v --proofs",
        "solve net.json --algorithm exact",
        "solve apart.json",
        "solve crossing.json --algorithm laminar",
        "solve net.json --json",
        "lp net.json",
        "lp net.json --vertices",
        "explain net.json",
        "explain net.json --algorithm laminar",
        "explain net.json --algorithm exact",
        "explain apart.json",
        "check net.json cycle.json",
        "check net.json cycle.json --json",
        "check net.json free.json --load b",
        "check net.json named.json",
    ],
)
def test_no_command_prints_a_name_raw(line, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write_instance(HOSTILE, "net.json")
    write_instance(replace(HOSTILE, edges=HOSTILE.edges[:3]), "apart.json")
    write_instance(replace(HOSTILE, bounds=CROSSING), "crossing.json")
    for name, answer in [("cycle", [0, 1, 2, 3, 4]), ("free", FREE), ("named", [[NAMES["a"], "?\n"]])]:
        (tmp_path / f"{name}.json").write_text(json.dumps(answer))

    assert main(line.split()) in (0, 1, 2)
    printed = "".join(capsys.readouterr())
    assert printed and printed.replace("\n", "").isprintable()
    assert not any(each.lstrip().startswith("verdict: forged") for each in printed.splitlines())
