"""Flags that several commands share."""

from argparse import ArgumentParser, Namespace

from checkers.model import Parameters, Promise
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
    group.add_argument("--eta", help="laminar-thin: the factor on the cost, above 2 (default 14/3)")


def add_promise_options(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("a promise of your own, in place of --algorithm").add_argument
    add("--cost-ratio", metavar="R", help="the cost is at most R times the optimum (by default, any cost)")
    add("--load", metavar="FORMULA", help="the most load at a bound b: b (default), b+2, 2b+3, 1.5b or any")
    add("--may-give-up", action="store_true", help="infeasible and undecided are counted, not judged")
    parser.add_argument("--strict", action="store_true", help="a pass with a caveat is undecided")


def promise_from(args: Namespace) -> Promise | None:
    if args.cost_ratio is None and args.load is None and not args.may_give_up:
        return None
    load = Promise.load if args.load is None else args.load
    return Promise(cost_ratio=args.cost_ratio, load=load, may_give_up=args.may_give_up)


def add_json_option(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object instead of a report")


def parameters_from(args: Namespace) -> Parameters:
    return Parameters(alpha=args.alpha, epsilon=args.epsilon, eta=args.eta)


def add_proofs_option(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--proofs",
        action="store_true",
        help="also check the axioms, and the paper's arguments at each vertex",
    )
