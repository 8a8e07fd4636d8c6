"""`lattice` beside `lattice-forced`, on square grids with seven bounds: the table of docs/lattices.md."""

from argparse import ArgumentParser
from functools import partial
from random import Random
from statistics import median
from time import process_time

import crossbound as cb
from benchmarks.__main__ import show
from benchmarks.instances import grid, planted, random_costs
from benchmarks.tables import require

BOUNDS = 7
LATTICES = {
    "cuts": cb.PathLattice,
    "directed cuts": partial(cb.PathLattice, directed=True),
    "paths": cb.CutLattice,
}


def coloured_grid(lattice, side, rng):
    """Each edge has a random cost and one of seven colours, and each colour has a planted bound."""
    edges = grid(2 * side * side)
    instance = cb.LatticeInstance(random_costs(len(edges), rng), lattice(edges, "s", "t"))
    order = rng.sample(range(len(edges)), len(edges))
    return planted(instance, [{"elements": order[colour::BOUNDS]} for colour in range(BOUNDS)], rng)


def solved(instance, algorithm):
    start = process_time()
    result = cb.solve(instance, algorithm)
    require(result.report, str(result))
    return process_time() - start, result


def table(side, seeds):
    yield (
        f"{side} × {side}, {len(seeds)} grids",
        "`lattice` is stuck",
        "`lattice-forced` meets Theorem 6",
        "largest violation",
        "largest allowance",
        "median time",
        "longest",
    )
    for name, lattice in LATTICES.items():
        grids = [coloured_grid(lattice, side, Random(seed)) for seed in seeds]
        times, results = zip(*(solved(each, "lattice-forced") for each in grids), strict=True)
        loads = [result.report["load"].witness for result in results]
        yield (
            name,
            sum(solved(each, "lattice")[1].status is cb.Status.STUCK for each in grids),
            sum(load["meets"]["Theorem 6"] for load in loads),
            max(load["violation"] for load in loads),
            max(max(load["allowances"]) for load in loads),
            f"{median(times):.2f} s",
            f"{max(times):.2f} s",
        )


if __name__ == "__main__":
    parser = ArgumentParser(prog="python -m benchmarks.lattices", description=__doc__)
    parser.add_argument("--side", type=int, default=14, metavar="N", help="of the grid")
    parser.add_argument("--grids", type=int, default=20, metavar="N", help="how many of each kind")
    args = parser.parse_args()
    show(table(args.side, range(args.grids)))
