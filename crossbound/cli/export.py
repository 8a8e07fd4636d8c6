"""`crossbound export`."""

import sys
from argparse import ArgumentParser, Namespace

from checkers.formats.sources import STANDARD_STREAM
from checkers.model.naming import printable
from crossbound.cli.exits import Exit
from crossbound.cli.inputs import add_instance_arguments, load_answer, load_instance
from crossbound.cli.output import require_safe_output
from crossbound.vipr import WrongProof, export


def configure(parser: ArgumentParser) -> None:
    add_instance_arguments(parser, auto=True)
    parser.add_argument("answer", metavar="ANSWER", help="a JSON answer with its proof; - is stdin")
    parser.add_argument("-o", "--output", metavar="FILE.vipr", required=True, help="the file; - is stdout")


def run(args: Namespace) -> Exit:
    require_safe_output(args)
    instance = load_instance(args)
    try:
        claim = export(instance, load_answer(args, instance), args.output)
    except WrongProof as fault:
        print(f"crossbound: {printable(str(fault))}", file=sys.stderr)
        return Exit.FAILED
    if args.output != STANDARD_STREAM:
        print(f"wrote the proof that {claim}")
    return Exit.OK
