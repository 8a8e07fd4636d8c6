"""Which format a file has: its content says so, and failing that its name."""

import os
import re
from pathlib import PurePath

from checkers.formats.sources import FilePath

STEINLIB_MAGIC = "33d32945"
PYTHON_LIST = re.compile(r"\s*[\[{]\s*\(")

_SIGNATURES = {
    "json": r"\A\s*[{\[]",
    "graphml": r"\A\s*<(?:[?!]|(?:\w+:)?graphml)",
    "steinlib": rf"\A\s*{STEINLIB_MAGIC}|^[ \t]*section[ \t]+graph[ \t]*$",
    "tsplib": r"^[ \t]*(?:dimension[ \t]*:[ \t]*\S+[ \t]*$|edge_weight_|node_coord_)",
    "de": r"\A\s*1[ \t]*\n\s*\d+[ \t]+\d+[ \t]*\n\s*(?:\d+[ \t]+){4}\d+[ \t]*\n",
    "gml": r"(?:^|\s)graph\s{0,100}\[",
    "dimacs": r"^[ \t]*p[ \t]+(?:edges?|col|clq|sp|max|min)[ \t]+\d+[ \t]+\d+",
}
_SUFFIXES = {
    ".json": "json",
    ".graphml": "graphml",
    ".gml": "gml",
    ".stp": "steinlib",
    **dict.fromkeys((".tsp", ".atsp"), "tsplib"),
    **dict.fromkeys((".col", ".clq", ".dimacs"), "dimacs"),
    **dict.fromkeys((".edges", ".edgelist"), "edges"),
}
_BENCHMARKS = {"triangle": r"(shrd|sym|str)\d{3,4}", "points": r"crd\d{3,4}"}
"""Their content alone can be ambiguous, and a triangle that is cut off can look like points."""


def detect_format(text: str, path: FilePath) -> str | None:
    """None for a table, whose layout only its cells can show."""
    for name, signature in _SIGNATURES.items():
        if re.search(signature, text[: 2**16], re.IGNORECASE | re.MULTILINE):
            return name
    file = PurePath(os.fspath(path).lower().removesuffix(".gz"))
    named = (layout for layout, pattern in _BENCHMARKS.items() if re.fullmatch(pattern, file.name))
    return next(named, _SUFFIXES.get(file.suffix))
