"""The benchmark command works. Its times are not judged here."""

import re
import subprocess
import sys

from tests.files import ROOT


def test_every_table_is_printed(tmp_path):
    (tmp_path / "square.csv").write_text("from,to,cost\na,b,1\na,c,1\na,d,1\nb,c,5\n")
    (tmp_path / "optima.tsv").write_text("file\tmax_degree\tinteger_optimum\nsquare.csv\t2\t7\n")
    tiny = ["--points", "12", "--small", "2", "--factors", "1", "2", "--repeats", "1"]
    command = [sys.executable, "-m", "benchmarks", *tiny, "--optima", tmp_path / "optima.tsv"]
    printed = subprocess.check_output(command, cwd=ROOT, text=True)
    assert re.search(r"^\| random12 \|.* MB \| \*\*[\d.]+\*\* \|$", printed, re.MULTILINE)
    for row in ("2 fractional instances", "`crossbound --help`", "laminar chain", "square.csv | 2 | 7 | 7"):
        assert f"\n| {row}" in printed
