"""Print the tables of docs/strategies.md and docs/catalogue.md: python -m tests.catalogue [TABLE ...]"""

import argparse
import sys
import time

from checkers.model import GraphInstance, Parameters
from checkers.testing.strategies import instances_for
from checkers.theorems import ALGORITHMS
from tests.catalogue.discovery import FLAWS
from tests.catalogue.flaws import NEEDS_MORE_EXAMPLES, OFF_BY_ONE_IN_EVERY_STYLE
from tests.catalogue.shares import drawn, shares

EXAMPLES = 500


def row(*cells):
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def header(*titles):
    row(*titles)
    print("|---" * len(titles) + "|")


def percent(share):
    return f"{share:.0%}"


def size(instance):
    elements = f"{instance.size}, {len(instance.bounds)}"
    return (
        f"{len(instance.vertices)}, {elements}" if isinstance(instance, GraphInstance) else f"–, {elements}"
    )


def print_shares():
    columns = ("fractional", "infeasible", "bound missed", "tight")
    header("algorithm", *columns, "ms to draw")
    further = []
    for algorithm in ALGORITHMS:
        start = time.process_time()
        examples = drawn(instances_for(algorithm), EXAMPLES)
        milliseconds = (time.process_time() - start) * 1000 / EXAMPLES
        found = shares(examples, algorithm)
        row(f"`{algorithm}`", *(percent(found[column]) for column in columns), f"{milliseconds:.0f}")
        further += [(f"`{algorithm}`", trait, found[trait]) for trait in FURTHER.get(algorithm, ())]
    found = shares(drawn(instances_for("laminar"), EXAMPLES), "laminar", Parameters(alpha="auto"))
    further += [("`laminar`, α `auto`", trait, found[trait]) for trait in FURTHER["laminar"]]
    print()
    header("algorithm", "trait", "share")
    for algorithm, trait, share in sorted(further):
        row(algorithm, trait, percent(share))
    return 0


FURTHER = {
    "laminar": ("DropN", "DropL", "both drops", "several rounds"),
    "intersection": ("all below 1/2",),
    "lattice": ("stuck",),
    "exact": ("gap", "no integer solution"),
}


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


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.catalogue", description=__doc__.split(":")[0])
    parser.add_argument("tables", nargs="*", help="some of shares, flaws, styles and rare; by default, all")
    parser.add_argument("--seeds", type=int, default=3, help="how many seeds to run each flaw on")
    parser.add_argument("--only", default="", help="only the flaws whose algorithm or text holds this")
    args = parser.parse_args()

    def among(flaws):
        return [flaw for flaw in flaws if args.only in str(flaw)]

    tables = {
        "shares": print_shares,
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
