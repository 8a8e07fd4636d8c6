"""`crossbound solve`."""

from argparse import ArgumentParser, Namespace

from checkers.model import Instance
from crossbound.api import solve
from crossbound.cli.exits import Exit
from crossbound.cli.inputs import add_instance_arguments, load_instance
from crossbound.cli.options import add_algorithm_options, add_proofs_option
from crossbound.cli.output import add_output_options, deliver, require_safe_output
from crossbound.cli.time_limit import hand_over
from crossbound.results import Result

GRACE = 10
"""Seconds past the time limit, for `exact` to check and write the best solution that it has."""


def configure(parser: ArgumentParser) -> None:
    add_run_arguments(parser)
    add_output_options(parser)
    add_proofs_option(parser)


def add_run_arguments(parser: ArgumentParser) -> None:
    add_instance_arguments(parser, auto=True)
    add_algorithm_options(parser)
    group = parser.add_argument_group("randomized")
    group.add_argument("--seed", type=int, metavar="S", help="of the coin flips (default 0)")
    group.add_argument("--single-trial", action="store_true", help="the paper's one trial, whatever it gives")


def run(args: Namespace) -> Exit:
    require_safe_output(args)
    return deliver(solve_as_asked(load_instance(args), args), args)


def solve_as_asked(instance: Instance, args: Namespace) -> Result:
    return solve(
        instance,
        args.algorithm,
        alpha=args.alpha,
        epsilon=args.epsilon,
        eta=args.eta,
        least_degree=args.max_degree == "auto",
        seed=args.seed,
        single_trial=args.single_trial,
        time_limit=hand_over(GRACE) if args.time_limit and args.algorithm == "exact" else None,
        proofs=args.proofs,
    )
