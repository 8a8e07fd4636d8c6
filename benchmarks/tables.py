"""Each function yields one table: its header, then its rows. A ratio compares times of the same run."""

import math
import pickle
import re
import shutil
import sys
from fractions import Fraction
from statistics import median
from time import process_time

import crossbound as cb
from benchmarks import baseline, instances
from benchmarks.measure import measure

CROSSBOUND = (sys.executable, "-m", "crossbound")
LONG = 20
"""A pair of runs that takes more seconds than this is not repeated."""


def timed(work, *arguments):
    start = process_time()
    result = work(*arguments)
    return process_time() - start, result


def for_baseline(instance):
    edges = [(*ends, cost) for ends, cost in zip(instance.ends, instance.costs, strict=True)]
    bounds = zip(instance.bound_elements, instance.bounds, strict=True)
    return len(instance.vertices), edges, [(list(elements), bound.upper) for elements, bound in bounds]


def require(condition, message):
    if not condition:
        raise SystemExit(f"benchmarks: {message}")


def side_by_side(files, peer, scratch, repeats):
    """crossbound reads the file, solves every LP, rounds and checks. The peer gets its edges ready-made."""
    yield "degree 2", "LP value", "crossbound", "peak", f"`{peer}`", "peak", "ratio"
    for file in files:
        ready = scratch / "ready.pickle"
        ready.write_bytes(pickle.dumps(for_baseline(cb.read_instance(file, max_degree=2))))
        pairs = []
        while len(pairs) < repeats and not (pairs and sum(run.seconds for run in pairs[0]) > LONG):
            ours = measure(*CROSSBOUND, "solve", file, "--max-degree", 2)
            pairs.append((ours, measure(sys.executable, baseline.__file__, peer, ready)))
        value = Fraction(re.search(r"^LP value +(\S+)", ours.output, re.MULTILINE)[1])
        other = Fraction(pairs[0][1].output)
        require(
            value == other if peer == "exact" else math.isclose(value, other), f"{file}: {value} ≠ {other}"
        )
        sides = list(zip(*pairs, strict=True))
        times = [median(run.seconds for run in side) for side in sides]
        peaks = [f"{max(run.megabytes for run in side):.0f} MB" for side in sides]
        ratio = f"**{times[0] / times[1]:.2f}**"
        yield file.stem, value, f"{times[0]:.2f} s", peaks[0], f"{times[1]:.2f} s", peaks[1], ratio


def exact_peer(files, scratch, repeats):
    if shutil.which("esolver") is None:
        print("QSopt_ex's esolver is not installed, so there is no exact peer.")
        return
    small = [file for file in files if len(cb.read_instance(file).vertices) <= 200]
    yield from side_by_side(small, "exact", scratch, repeats)


def small(count, repeats):
    """Each run of ours starts from a list of edges, so that it finds nothing cached."""
    graphs = instances.small_fractional(count)
    ready = [for_baseline(instances.degree_two(8, edges)) for edges in graphs]
    ours, theirs = [], []
    for _ in range(repeats):
        seconds, results = timed(lambda: [cb.solve(instances.degree_two(8, edges)) for edges in graphs])
        require(all(result.report for result in results), "a small instance failed its check")
        ours.append(seconds)
        theirs.append(timed(lambda: [baseline.floating(*given) for given in ready])[0])
    yield "in one process", "crossbound", "`floating`", "ratio"
    each = (f"{1000 * median(times) / count:.2f} ms" for times in (ours, theirs))
    yield f"{count} fractional instances on 8 vertices", *each, f"**{median(ours) / median(theirs):.2f}**"


def start_up(scratch, repeats):
    instance = instances.degree_two(8, instances.small_fractional(1)[0])
    cb.write_instance(instance, question := scratch / "small.json")
    cb.write_answer(cb.solve(instance).answer, answer := scratch / "answer.json")
    commands = {
        "python -c pass": (sys.executable, "-c", "pass"),
        "crossbound --help": (*CROSSBOUND, "--help"),
        "crossbound check": (*CROSSBOUND, "check", question, answer),
        "crossbound solve": (*CROSSBOUND, "solve", question),
    }
    yield "on 8 vertices", "whole process"
    for name, command in commands.items():
        yield f"`{name}`", f"{1000 * median(measure(*command).seconds for _ in range(repeats)):.0f} ms"


def growth(factors):
    """The time to solve and check, with the number of fractional values in the first LP."""
    yield "family", *(f"{factor} × usual size" for factor in factors), "exponent"
    for name, (make, algorithm, usual) in instances.FAMILIES.items():
        cells, times = [], []
        for factor in factors:
            instance = instances.first_fractional(make, usual * factor)
            seconds, result = timed(cb.solve, instance, algorithm)
            require(result.report, f"{name}: {result}")
            fractional = sum(value != 1 for value in result.answer.lp.x.values())
            ending = "" if result.status is cb.Status.SOLVED else f", {result.status}"
            cells.append(f"{usual * factor}: {seconds:.2f} s ({fractional}{ending})")
            times.append(seconds)
        yield name, *cells, f"{math.log(times[-1] / times[0], factors[-1] / factors[0]):.1f}"
