from fractions import Fraction

import pytest

BANNER = "%%MatrixMarket matrix "
SPARSE = BANNER + "coordinate real symmetric\n% roads\n3 3 2\n2 1 1E-1\n3 2 4\n"


@pytest.mark.parametrize(
    "text",
    [
        SPARSE,
        SPARSE.replace("symmetric", "general"),
        BANNER + "coordinate real general\n3 3 4\n1 2 .1\n2 1 .1\n2 3 4\n3 2 4\n",
        BANNER + "array real symmetric\n3 3\n0\n.1\nInfinity\n0\n4\n0\n",
    ],
)
def test_spellings_of_one_path(read, text):
    assert [({u, v}, cost) for u, v, cost in read(text).edges] == [({1, 2}, Fraction(1, 10)), ({2, 3}, 4)]


def test_an_array_is_listed_by_columns(read):
    assert read(BANNER + "array integer general\n2 2\n0\n7\n8\n0\n", root=1).edges == ((1, 2, 8), (2, 1, 7))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("real", "complex", "line 1: should be %%MatrixMarket"),
        ("3 3 2", "3 4 2", "line 3: should give the size of a square matrix"),
        ("3 2 4\n", "", "has 1 entries, but announces 2"),
        ("3 2 4", "2 1 4", "line 5: the entry (2, 1) appears twice"),
        ("3 2 4", "1 2 4", "the entry (2, 1) is given both ways"),
    ],
)
def test_faults(refusal, old, new, message):
    assert refusal(SPARSE.replace(old, new)).startswith(message)
