from fractions import Fraction

import pytest

import crossbound
from benchmarks import laminar
from crossbound import Bound, Parameters, SpanningTreeInstance
from tests.refimpl.brute_force import compare, reached


@pytest.mark.parametrize("eta", [Fraction(21, 10), pytest.param(Fraction(14, 3), marks=pytest.mark.long)])
def test_it_agrees_with_brute_force(eta):
    # No tree this small can miss the load factor. The replay of its traces, in tests/checkers, can fail.
    factor = (2 * eta + 3) / (1 - 2 / eta)
    seen = compare(
        "laminar-thin", eta, lambda tree, b: factor * b, parameters=Parameters(eta=eta), max_size=8
    )
    assert reached(seen, "fractional", "align", "drop", "bound missed") and not seen["stuck"], seen


@pytest.mark.parametrize(
    "instance",
    [
        SpanningTreeInstance([0], []),
        SpanningTreeInstance([0], [(0, 0, 1)], [Bound(vertex=0, upper=0)]),
        SpanningTreeInstance([0, 1], [(0, 1, 0)]),
        SpanningTreeInstance([0, 1], [(0, 1, 1)], [Bound(cut=[], upper=0), Bound(cut=[0, 1], upper=0)]),
        SpanningTreeInstance(
            [0, 1], [(0, 1, 1)], [Bound(vertex=0, lower=0), *[Bound(vertex=1, upper=1)] * 2]
        ),
    ],
)
def test_degenerate_instances(instance):
    result = crossbound.solve(instance, "laminar-thin", proofs=True)
    assert result.status == "solved" and result.report, str(result.report)


@pytest.mark.long
def test_the_benchmark_runs():
    assert [row[1] for row in laminar.table(45)][1:] == [*laminar.RUNS] * len(laminar.FAMILIES)
