"""Every example in the manual runs, and prints what the manual says.

`python` blocks share a namespace within a page. In `console` blocks, bash runs the lines after `$ `. The
other lines must appear in the output, in order; `...` stands for anything. Other blocks are not run.
"""

import doctest
import importlib
import os
import pkgutil
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.files import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("proofs_notes/*.md"))]
SLOW_PAGES = [ROOT / "examples/README.md"]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def name(page):
    return str(page.relative_to(ROOT))


def runnable(page):
    return [
        (kind, text) for kind, text in BLOCK.findall(page.read_text("utf-8")) if kind in ("python", "console")
    ]


def first_missing(shown, printed):
    remaining = (line.rstrip() for line in printed.splitlines())
    for line in shown:
        pattern = re.compile(".*".join(map(re.escape, line.rstrip().split("..."))))
        if line.strip() not in ("", "...") and not any(map(pattern.fullmatch, remaining)):
            return line
    return None


def run_console(text):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for exchange in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
        command, *shown = exchange.splitlines()
        done = subprocess.run(
            ["bash", "-c", command],
            env={**os.environ, "PATH": path, "PYTHONUTF8": "1"},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        assert done.returncode == 0, f"$ {command}\n{done.stdout}"
        assert first_missing(shown, done.stdout) is None, f"$ {command}\n{done.stdout}"


@pytest.mark.parametrize(
    "page",
    [*filter(runnable, PAGES), *(pytest.param(page, marks=pytest.mark.long) for page in SLOW_PAGES)],
    ids=name,
)
def test_examples(page, tmp_path, monkeypatch):
    for folder in ("examples", "tests/cases"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    namespace = {"__name__": "example"}
    for kind, text in runnable(page):
        if kind == "python":
            exec(compile(text, name(page), "exec", dont_inherit=True), namespace)
        else:
            run_console(text)


def test_a_stale_example_fails():
    run_console("$ seq 11 13\n11\n...\n1...\n")
    for stale in ("$ seq 3\n4\n", "$ seq 3\n2\n1\n", "$ echo 12\n1\n", "$ false\n"):
        with pytest.raises(AssertionError):
            run_console(stale)


def anchors(page):
    headings = re.findall(r"^#+ (.*)$", BLOCK.sub("", page.read_text("utf-8")), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES + SLOW_PAGES, ids=name)
def test_links(page):
    for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([^)]+))?\)", BLOCK.sub("", page.read_text("utf-8"))):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_docstrings():
    packages = [importlib.import_module(package) for package in ("checkers", "crossbound", "refimpl")]
    found = [each.name for p in packages for each in pkgutil.walk_packages(p.__path__, f"{p.__name__}.")]
    results = [doctest.testmod(module) for module in (*packages, *map(importlib.import_module, found))]
    assert sum(result.attempted for result in results) > 0
    assert sum(result.failed for result in results) == 0
