"""Delivering a result: the file, the report, and the exit status."""

import json
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from checkers.formats import answer_to_json, dumps, witness_to_json, write_answer
from checkers.formats.sources import STANDARD_STREAM
from checkers.model import InputError, Status
from checkers.model.naming import printable
from crossbound.cli.exits import Exit
from crossbound.cli.options import add_json_option
from crossbound.results import Result

LONGEST_WITNESS = 2000


def add_output_options(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="ANSWER", help="write the answer, with its proofs, as JSON")
    add_json_option(parser)
    parser.add_argument("-v", "--verbose", action="store_true", help="show every check")


def require_safe_output(args: Namespace) -> None:
    """Refuse before the work, not after it."""
    if args.output in (None, STANDARD_STREAM):
        return
    output = Path(args.output)
    if not output.parent.is_dir():
        raise InputError(f"{output}: cannot write: its directory does not exist")
    for source in filter(None, (args.instance, args.degree_bounds, getattr(args, "answer", None))):
        if output.is_file() and Path(source).exists() and output.samefile(source):
            raise InputError(f"{output}: the output would overwrite the input")


def deliver(result: Result, args: Namespace) -> Exit:
    if args.output not in (None, STANDARD_STREAM):
        write_answer(result.answer, args.output)
    if args.json or args.output == STANDARD_STREAM:
        print(dumps(answer_to_json(result.answer)))
        for check in result.report.checks:
            if not check.holds:
                print(check, file=sys.stderr)
    else:
        print(result)
        if args.verbose or args.proofs:
            print("", *result.report.checks, sep="\n")
    return exit_status(result)


def exit_status(result: Result) -> Exit:
    if result.report and result.status in (Status.INFEASIBLE, Status.STUCK):
        return Exit.FAILED
    return Exit.of(result.report.verdict)


def witness_text(witness: object) -> str:
    text = printable(json.dumps(witness_to_json(witness), ensure_ascii=False))
    return text if len(text) <= LONGEST_WITNESS else f"{text[:LONGEST_WITNESS]} …"
