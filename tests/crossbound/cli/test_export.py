import json
from pathlib import Path

import pytest

from crossbound.cli import main
from tests.files import ROOT

NETWORK = str(ROOT / "examples" / "network.json")


@pytest.fixture
def export(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["solve", NETWORK, "--algorithm", "exact", "-o", "answer.json"]) == 0
    capsys.readouterr()

    def command(output, **changes):
        Path("answer.json").write_text(json.dumps(json.loads(Path("answer.json").read_text()) | changes))
        return main(["export", NETWORK, "answer.json", "-o", output]), *capsys.readouterr()

    return command


def test_it_writes_the_file_and_says_what_that_proves(export):
    assert export("proof.vipr") == (0, "wrote the proof that no solution costs less than 15\n", "")
    assert "\nRTP range 15 15\n" in Path("proof.vipr").read_text()
    assert export("-") == (0, Path("proof.vipr").read_text(), "")


@pytest.mark.parametrize(
    ("output", "changes", "status", "cause"),
    [
        ("proof.vipr", {"search": None, "lp": None}, 2, "no proof to export"),
        ("proof.vipr", {"search": [{"cutoff": []}]}, 1, "the kernel rejects the answer"),
        ("answer.json", {}, 2, "would overwrite the input"),
        ("absent/proof.vipr", {}, 2, "its directory does not exist"),
    ],
)
def test_it_refuses_in_one_line_and_writes_nothing(export, output, changes, status, cause):
    got, printed, errors = export(output, **changes)
    assert (got, printed, errors.count("\n")) == (status, "", 1) and cause in errors
    assert [path.name for path in Path().iterdir()] == ["answer.json"]
    assert "selected" in json.loads(Path("answer.json").read_text())
