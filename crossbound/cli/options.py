"""Flags that several commands share."""

from argparse import ArgumentParser, Namespace

from checkers.model import Parameters
from checkers.theorems import ALGORITHMS


def add_algorithm_options(parser: ArgumentParser, *, required: bool = False) -> None:
    group = parser.add_argument_group("algorithm")
    group.add_argument(
        "--algorithm",
        choices=ALGORITHMS,
        required=required,
        metavar="A",
        help=f"one of {', '.join(ALGORITHMS)}" + ("" if required else "; by default, the strongest"),
    )
    group.add_argument("--alpha", help="laminar: the most local edges of a good node, or auto (default 24)")
    group.add_argument("--epsilon", help="arborescence-tradeoff: a number in (0, 1/2] (default 1/2)")


def add_json_option(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of a report")


def parameters_from(args: Namespace) -> Parameters:
    return Parameters(alpha=args.alpha, epsilon=args.epsilon)


def add_proofs_option(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--proofs",
        action="store_true",
        help="also check the axioms, and the paper's arguments at each vertex",
    )
