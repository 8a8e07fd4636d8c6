"""The readers of other people's files load only when such a file is met."""

import subprocess
import sys

from tests.checkers.formats.samples import FILES, FORMAT1

READERS = tuple(f"checkers.formats.{package}" for package in ("answers", "graphs", "tables"))
PROGRAM = f"""
import sys
from checkers.formats import *
from crossbound.cli import main

for instance, answer in zip(sys.argv[1::2], sys.argv[2::2]):
    assert main(["check", instance, answer]) == 0
    print("loaded", any(name.startswith({READERS}) for name in sys.modules))
"""


def test_json_needs_no_other_reader(save):
    own = [FORMAT1 / "spanning-tree.json", FORMAT1 / "spanning-tree.answer.json"]
    others = [save(FILES["csv"]), save("[2, 3, 4]", "answer")]
    done = subprocess.run([sys.executable, "-c", PROGRAM, *own, *others], capture_output=True, text=True)
    loaded = [line for line in done.stdout.splitlines() if line.startswith("loaded")]
    assert loaded == ["loaded False", "loaded True"], done.stderr
