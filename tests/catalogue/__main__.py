"""Measure the conformance suite: python -m tests.catalogue [TABLE ...]"""

import argparse
import sys
import time

import refimpl
from checkers.model import GraphInstance, Promise
from checkers.theorems import ALGORITHMS
from crossbound.testing import Features, validate
from tests.catalogue.discovery import FLAWS
from tests.catalogue.flaws import NEEDS_MORE_EXAMPLES, OFF_BY_ONE_IN_EVERY_STYLE
from tests.catalogue.programs import SOLUTION, TRACE, only


def row(*cells):
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def header(*titles):
    row(*titles)
    print("|---" * len(titles) + "|")


def size(instance):
    elements = f"{instance.size}, {len(instance.bounds)}"
    return (
        f"{len(instance.vertices)}, {elements}" if isinstance(instance, GraphInstance) else f"–, {elements}"
    )


def print_runs():
    """What a default run holds, and what it costs beside the program's own time."""
    header("promise", "fractional", "infeasible", "largest", "our CPU seconds")
    for algorithm in ALGORITHMS:
        print_run(f"`{algorithm}`", algorithm, algorithm=algorithm)
    for label, features in (("", Features()), (", `textbook`", Features.preset("textbook"))):
        promise = Promise(cost_ratio=2, load="any", may_give_up=True)
        print_run(f"twice the optimum{label}", "additive", promise=promise, features=features)
    return 0


def print_run(label, solver, **options):
    """The program is crossbound's own. It gives no certificates, so that the suite must find them."""
    spent = 0

    def program(instance):
        nonlocal spent
        before = time.process_time()
        answer = only(TRACE if solver == "lattice-forced" else SOLUTION, refimpl.solve(instance, solver))
        spent += time.process_time() - before
        return answer

    start = time.process_time()
    result = validate(program, timeout=None, **options)
    assert result, str(result)
    counts = result.statistics
    row(
        label,
        counts.fractional,
        counts.infeasible,
        counts.largest,
        f"{time.process_time() - start - spent:.0f}",
    )


def print_flaws(flaws, seeds, *, shrink):
    """Returns the number of runs that a flaw survived. Only the first seed's failure is shrunk."""
    header("algorithm", "flaw", "returns", "caught by", "examples until caught", *["shrunk"] * shrink)
    survivals = 0
    for flaw in flaws:
        results = [flaw.validate(seed, shrink=shrink and seed == 0) for seed in range(seeds)]
        found = [result.counterexample for result in results if result.counterexample]
        survivals += seeds - len(found)
        causes = ", ".join(sorted({f"`{failure.cause}`" for failure in found}))
        counts = (result.statistics.cases if result.counterexample else "survived" for result in results)
        shrunk = [size(found[0].instance) if found else ""] * shrink
        row(f"`{flaw.algorithm}`", flaw.mistake, flaw.returns, causes, ", ".join(map(str, counts)), *shrunk)
    return survivals


def main(arguments=None):
    parser = argparse.ArgumentParser(prog="python -m tests.catalogue", description=__doc__.split(":")[0])
    parser.add_argument("tables", nargs="*", help="some of runs, flaws, styles and rare; by default, all")
    parser.add_argument("--seeds", type=int, default=3, help="how many seeds to run each flaw on")
    parser.add_argument("--only", default="", help="only the flaws whose algorithm or text holds this")
    args = parser.parse_args(arguments)

    def among(flaws):
        return [flaw for flaw in flaws if args.only in str(flaw)]

    tables = {
        "runs": print_runs,
        "flaws": lambda: print_flaws(among(FLAWS), args.seeds, shrink=True),
        "styles": lambda: print_flaws(among(OFF_BY_ONE_IN_EVERY_STYLE), args.seeds, shrink=False),
        "rare": lambda: print_flaws(among([NEEDS_MORE_EXAMPLES]), args.seeds, shrink=False),
    }
    if unknown := set(args.tables).difference(tables):
        parser.error(f"there is no table {min(unknown)!r}")
    survivals = 0
    for name in args.tables or tables:
        survivals += tables[name]()
        print()
    return 1 if survivals else 0


if __name__ == "__main__":
    sys.exit(main())
