"""Run `laminar-thin` beside `laminar` on the same instances, and print the table of docs/laminar.md."""

import itertools
import math
from argparse import ArgumentParser
from dataclasses import replace
from time import process_time

import crossbound as cb
from benchmarks import instances
from benchmarks.__main__ import show
from benchmarks.tables import require

RUNS = {
    "`laminar`": ("laminar", {}),
    "`laminar --alpha auto`": ("laminar", {"alpha": "auto"}),
    "`laminar-thin`": ("laminar-thin", {}),
}


def clusters(order, rng):
    """The largest cells of a k-d tree."""
    instance = instances.laminar_clusters(order, rng)
    return replace(instance, bounds=instance.bounds[: order // 3])


def chain(order, rng):
    """Every third prefix of a band graph."""
    instance = instances.laminar_chain(order - 1, rng)
    return replace(instance, bounds=instance.bounds[::3])


def scattered(order, rng):
    """A complete graph on points. The sets halve a random order, and have one edge for every two vertices."""
    at = instances.points(order, rng)
    edges = [(u, v, round(math.dist(at[u], at[v]))) for u, v in itertools.combinations(range(order), 2)]
    cells = [range(order)]
    for cell in cells:
        cells += [cell[: len(cell) // 2], cell[len(cell) // 2 :]] if len(cell) > 1 else []
    bounds = [cb.Bound(cut=cell, upper=len(cell) // 2 + 1) for cell in cells[1 : order // 3 + 1]]
    return cb.SpanningTreeInstance(range(order), edges, bounds)


def paths(order, rng):
    """The same, with degree 2 at every vertex too."""
    instance = scattered(order, rng)
    return replace(instance, bounds=[*instance.bounds, *(cb.Bound(vertex=v, upper=2) for v in range(order))])


def comb(order, rng):
    return instances.comb(order // 2 - 1)


FAMILIES = (clusters, chain, scattered, paths, comb)


def table(order):
    yield "instance", "algorithm", "cost / LP", "most over a bound", "of allowed", "LPs", "CPU time"
    for make in FAMILIES:
        instance = instances.first_fractional(make, order)
        for row, (name, (algorithm, settings)) in enumerate(RUNS.items()):
            start = process_time()
            result = cb.solve(replace(instance), algorithm, **settings)  # a copy finds nothing cached
            seconds = process_time() - start
            require(result.report and result.status is cb.Status.SOLVED, f"{make.__name__}: {result}")
            fractional = sum(value != 1 for value in result.answer.lp.x.values())
            about = f"{make.__name__}: {len(instance.bounds)} cuts, {fractional} fractional"
            load = result.report["load"].witness
            solves = sum(isinstance(step, cb.Solve) for step in result.answer.trace)
            ratio = f"{float(result.cost / result.lp_value):.3f}"
            yield (
                "" if row else about,
                name,
                ratio,
                load["violation"],
                load["allowance"],
                solves,
                f"{seconds:.1f} s",
            )


if __name__ == "__main__":
    parser = ArgumentParser(prog="python -m benchmarks.laminar", description=__doc__)
    parser.add_argument("--vertices", type=int, default=300, metavar="N")
    show(table(parser.parse_args().vertices))
