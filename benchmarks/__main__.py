"""Time crossbound beside floating point, and print the tables of docs/benchmarks.md."""

import os
import platform
from argparse import ArgumentParser
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import instances, tables

TABLES = ("floating", "small", "start", "exact", "growth")


def arguments():
    parser = ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("files", nargs="*", type=Path, metavar="FILE", help="TSPLIB files, beside the random points")
    add("--only", nargs="+", choices=TABLES, default=TABLES, help="the tables to print")
    add("--points", nargs="*", type=int, default=[200, 400], metavar="N", help="numbers of random points")
    add("--small", type=int, default=200, metavar="N", help="how many instances on 8 vertices")
    add("--factors", nargs="+", type=int, default=[1, 3, 10], metavar="K", help="multiples of the usual size")
    add("--repeats", type=int, default=5, metavar="N", help="a time is the median of N runs")
    args = parser.parse_args()
    for file in args.files:
        if not file.is_file():
            parser.error(f"there is no file {file}")
    if len(set(args.factors)) < 2 or min(*args.factors, args.small, args.repeats) < 1:
        parser.error("counts are at least 1, and --factors needs two different ones")
    args.factors.sort()
    return args


def show(table):
    for index, row in enumerate(table):
        print(f"| {' | '.join(map(str, row))} |", flush=True)
        if index == 0:
            print("|---" * len(row) + "|")
    print()


def main():
    args = arguments()
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} CPUs"
    print(f"Python {platform.python_version()}, {machine}\n")
    with TemporaryDirectory() as folder:
        scratch, files = Path(folder), list(args.files)
        for count in args.points:
            files.append(scratch / f"random{count}.tsp")
            files[-1].write_text(instances.random_tsplib(count))
        lazy = {
            "floating": tables.side_by_side(files, "floating", scratch, args.repeats),
            "small": tables.small(args.small, args.repeats),
            "start": tables.start_up(scratch, args.repeats),
            "exact": tables.exact_peer(files, scratch, args.repeats),
            "growth": tables.growth(args.factors),
        }
        for name in args.only:
            show(lazy[name])


if __name__ == "__main__":
    main()
