"""What shows only from outside the process: signals, terminals and imports."""

import json
import os
import pty
import signal
import subprocess
import sys
from random import Random

import pytest

import crossbound
from tests.files import ROOT

COMMAND = [sys.executable, "-m", "crossbound"]
NETWORK = ROOT / "examples/network.json"
HEAVY = {"flint", "highspy", "hypothesis", "matplotlib", "networkx", "numpy", "refimpl", "scipy", "sympy"}


@pytest.fixture
def endless(tmp_path):
    """A search that would take hours, and the answer file of an earlier run."""
    rng = Random(0)
    halves = [crossbound.Bound(elements=rng.sample(range(200), 100), lower=50, upper=50) for _ in range(60)]
    instance = crossbound.MatroidInstance(
        rng.choices(range(100), k=200), crossbound.UniformMatroid(100), halves
    )
    crossbound.write_instance(instance, tmp_path / "halves.json")
    (answer := tmp_path / "answer.json").write_text("earlier")
    search = ["solve", tmp_path / "halves.json", "--algorithm", "exact", "-o", answer]
    return [*COMMAND, *search], answer


def test_a_terminal_shows_progress_and_ctrl_c_ends_cleanly(endless):
    command, answer = endless
    ours, theirs = pty.openpty()
    with (
        subprocess.Popen(command, stdout=subprocess.PIPE, stderr=theirs) as process,
        os.fdopen(ours, "rb", 0) as terminal,
    ):
        os.close(theirs)
        shown = b""
        while b" s] " not in shown:
            shown += terminal.read(4096)
        process.send_signal(signal.SIGINT)
        while b"interrupted" not in shown:
            shown += terminal.read(4096)
        assert (process.wait(), process.stdout.read()) == (130, b"")
    assert b"Traceback" not in shown and b"\r\x1b[Kcrossbound: interrupted" in shown
    assert answer.read_text() == "earlier" and len(list(answer.parent.iterdir())) == 2


def test_a_time_limit_leaves_an_earlier_answer_whole(endless):
    command, answer = endless
    done = subprocess.run([*command, "--time-limit", "0.001"], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (3, "")
    assert done.stderr == "crossbound: undecided: the time limit of 0.001 s was reached\n"
    assert answer.read_text() == "earlier"


def test_exact_says_undecided_at_its_time_limit_and_a_pipe_stays_quiet(endless):
    command, answer = endless
    done = subprocess.run([*command, "--time-limit", "3"], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (3, "")
    written = json.loads(answer.read_text())
    assert written["status"] == "undecided" and {"lower_bound", "search"} <= written.keys()


def test_a_closed_pipe_is_no_fault():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([*COMMAND, "solve", NETWORK], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


def imported_by(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "crossbound", *arguments]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    return {line.split("|")[-1].strip().split(".")[0] for line in log.splitlines()}


def test_nothing_heavy_is_loaded_unless_it_is_used(tmp_path):
    crossbound.write_answer(
        crossbound.solve(crossbound.read_instance(NETWORK)).answer, tmp_path / "answer.json"
    )
    assert not HEAVY & imported_by("--help")
    assert not HEAVY & imported_by("check", NETWORK, tmp_path / "answer.json")
    assert HEAVY & imported_by("solve", NETWORK) == {"flint", "highspy", "numpy", "refimpl"}


def test_the_answer_does_not_depend_on_the_hash_seed():
    command = [*COMMAND, "solve", NETWORK, "--algorithm", "laminar", "--json"]
    answers = {subprocess.check_output(command, env={**os.environ, "PYTHONHASHSEED": seed}) for seed in "12"}
    assert len(answers) == 1
