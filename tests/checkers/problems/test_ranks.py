from fractions import Fraction
from random import Random

import pytest

from checkers.model import InputError, LinearMatroid, OracleFunction, OracleMatroid
from checkers.problems.ranks import rank_function, supermodular_function
from tests.checkers import samples
from tests.checkers.definitions import ranks, values

SIZE = 6


def assert_agrees(rng, function, expected):
    # In random order, since a linear matroid carries its tableau from call to call.
    for members in rng.sample(list(expected), len(expected)):
        assert function(members) == expected[members]
        order = rng.sample(sorted(set(range(SIZE)) - members), rng.randint(0, SIZE - len(members)))
        chain = [expected[members.union(order[:count])] for count in range(len(order) + 1)]
        assert function.gains(members, order) == [chain[k + 1] - chain[k] for k in range(len(order))]


@pytest.mark.parametrize("kind", samples.MATROIDS)
def test_rank_follows_the_definition(kind):
    rng = Random(kind)
    for _ in range(8):
        matroid = samples.matroid(rng, kind, SIZE)
        assert_agrees(rng, rank_function(matroid, SIZE), ranks(matroid, SIZE))


@pytest.mark.parametrize("kind", samples.FUNCTIONS)
def test_supermodular_value_follows_the_definition(kind):
    rng = Random(kind)
    for _ in range(5):
        function = samples.function(rng, kind, SIZE)
        assert_agrees(rng, supermodular_function(function, SIZE), values(function, SIZE))


def test_the_field_decides_the_rank():
    columns = [[1, 1, 0], [0, 1, 1], [1, 0, 1]]
    assert [rank_function(LinearMatroid(columns, field), 3)(range(3)) for field in (0, 2, 3)] == [3, 2, 3]


def test_linear_matroids_without_rows_or_columns():
    assert rank_function(LinearMatroid([[], []]), 2)({0, 1}) == 0
    assert rank_function(LinearMatroid([]), 0)(()) == 0


@pytest.mark.parametrize("result", [Fraction(1, 2), 1.0, "1", None, True])
def test_an_oracle_must_return_an_integer(result):
    with pytest.raises(InputError, match=r"rank oracle returned .* should return an integer"):
        rank_function(OracleMatroid(lambda _: result), 2)({0})
    with pytest.raises(InputError, match="function oracle"):
        supermodular_function(OracleFunction(lambda _: result), 2)({0})
