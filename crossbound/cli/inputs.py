"""The INSTANCE argument and the flags that say how to read it."""

import logging
import sys
from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields

from checkers.formats import read_answer
from checkers.formats.options import Options
from checkers.formats.reading import INPUT_FORMATS, read_placed_instance
from checkers.formats.sources import STANDARD_STREAM, notes
from checkers.formats.vertices import Coordinates
from checkers.model import Answer, InputError, Instance

_CHARACTERS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";", "point": "."}


def add_instance_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("instance", metavar="INSTANCE", help="a JSON instance or a graph file; - is stdin")
    add = parser.add_argument_group("graphs").add_argument
    add("--max-degree", type=int, metavar="B", help="bound every vertex by B, beside the file's own bounds")
    add("--degree-bounds", metavar="FILE", help="add a bound for each line 'vertex upper' of FILE")
    add("--root", metavar="V", help="find an arborescence out of V in a directed graph or an edge list")
    add("--undirected", action="store_true", help="read a directed graph's arcs as edges")
    add("--cost", "--weight", metavar="NAME", help="the attribute or column that holds the costs")
    add("--unit-costs", action="store_true", help="give every edge cost 1")
    add = parser.add_argument_group("reading (detected unless given)").add_argument
    add("--input-format", metavar="F", help=f"one of {', '.join(INPUT_FORMATS)}")
    add("--encoding", metavar="NAME", help="of a file without a byte-order mark, such as cp1250")
    add("--delimiter", type=_character, metavar="C", help="between columns: a character, tab or space")
    add("--decimal", type=_character, metavar="C", help="the decimal mark in a table: point or comma")
    add("--header", action=BooleanOptionalAction, help="whether a table's first row names its columns")


def load_instance(args: Namespace) -> Instance:
    return load_placed_instance(args)[0]


def load_placed_instance(args: Namespace) -> tuple[Instance, Coordinates]:
    """The instance, and where its file places the vertices."""
    paths = (args.instance, args.degree_bounds, getattr(args, "answer", None))
    if paths.count(STANDARD_STREAM) > 1:
        raise InputError("only one file can be -, standard input")
    options = {option.name: getattr(args, option.name) for option in fields(Options)}
    with _notes_on_stderr():
        return read_placed_instance(args.instance, **options)


def load_answer(args: Namespace, instance: Instance) -> Answer:
    """The answer in the file `args.answer`: JSON, or a plain list of edges."""
    with _notes_on_stderr():
        return read_answer(args.answer, instance, encoding=args.encoding)


def _character(name: str) -> str:
    return _CHARACTERS.get(name.lower(), name)


@contextmanager
def _notes_on_stderr() -> Iterator[None]:
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(logging.Formatter("note: %(message)s"))
    propagate = notes.propagate
    notes.addHandler(handler)
    notes.propagate = False
    try:
        yield
    finally:
        notes.removeHandler(handler)
        notes.propagate = propagate
