"""`crossbound explain`."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from checkers.claims.least_degree import with_max_degree
from checkers.theorems import strongest_algorithm
from crossbound.api import check
from crossbound.cli.exits import Exit
from crossbound.cli.inputs import load_answer, load_instance
from crossbound.cli.options import add_proofs_option, parameters_from
from crossbound.cli.output import exit_status
from crossbound.cli.solve import add_run_arguments, solve_as_asked
from crossbound.explanations import explain
from crossbound.results import Result


def configure(parser: ArgumentParser) -> None:
    add_run_arguments(parser)
    answer = parser.add_argument(
        "answer", metavar="[ANSWER]", help="one with a trace; without it, solve first"
    )
    answer.required = False  # with nargs="?", no flag could stand between INSTANCE and ANSWER
    add_proofs_option(parser)


def run(args: Namespace) -> Exit:
    instance = load_instance(args)
    if args.answer is None:
        result = solve_as_asked(instance, args)
    else:
        answer = load_answer(args, instance)
        instance = with_max_degree(instance, answer.max_degree)
        algorithm = args.algorithm or answer.algorithm or strongest_algorithm(instance)
        answer = replace(answer, algorithm=algorithm, parameters=answer.parameters | parameters_from(args))
        result = Result(instance, answer, check(instance, answer, proofs=args.proofs))
    print(explain(result))
    return exit_status(result)
