"""The benchmark command works. Its times are not judged here."""

import re
import subprocess
import sys

from tests.files import ROOT


def test_every_table_is_printed():
    tiny = ["--points", "12", "--small", "2", "--factors", "1", "2", "--repeats", "1"]
    command = [sys.executable, "-m", "benchmarks", *tiny]
    printed = subprocess.check_output(command, cwd=ROOT, text=True)
    assert re.search(r"^\| random12 \|.* MB \| \*\*[\d.]+\*\* \|$", printed, re.MULTILINE)
    for row in ("2 fractional instances", "`crossbound --help`", "laminar chain"):
        assert f"\n| {row}" in printed
