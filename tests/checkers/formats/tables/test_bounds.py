import pytest

from checkers.formats.tables.bounds import parse_bounds
from checkers.model import Bound, InputError

VERTICES = ["a", "New York", 7]


@pytest.mark.parametrize(
    "text",
    [
        "a 2\n7 3\n",
        "a;2\n\n7.0;3.0\n",
        "Vertex,Max Degree\na,2\n7,3\n",
        "# limits\nbound\tnode\n2\ta\n3\t7\n",
        "Degree limits\n\ncity,ports\na,2\n7,3\n",
        ",0\na,2\n7,3\n",
        '"upper"\n"a" 2\n"7" 3\n',
        "name,remark,upper\na,hub,2\n7,,3\n",
    ],
)
def test_upper_bounds(text):
    assert parse_bounds(text, VERTICES) == [Bound(vertex="a", upper=2), Bound(vertex=7, upper=3)]


@pytest.mark.parametrize("text", ["New York,1,2\na,,3\n", "id,max deg,min deg\nNew York,2,1\na,3,\n"])
def test_both_sides(text):
    expected = [Bound(vertex="New York", lower=1, upper=2), Bound(vertex="a", upper=3)]
    assert parse_bounds(text, VERTICES) == expected


def test_a_column_that_is_not_understood_is_noted(read, save, caplog):
    bounds = save("vertex,at least,upper\na,1,2\n", "bounds.csv")
    assert read("a b 1\n", degree_bounds=bounds).bounds == (Bound(vertex="a", upper=2),)
    assert "these columns are ignored: 'at least'" in caplog.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("z 2\na 2\n", "line 1: unknown vertex 'z'"),
        ("a 2\na 3\n", "line 2: vertex 'a' appears twice"),
        ("a 2.5\n", "line 1: 5/2 is not an integer"),
        ("a -1\n", "line 1: -1 is negative"),
        ("a 2\n7 1 3\n", "line 2: should have 2 columns, not 3"),
        ("a 3 1\n", "line 1: the lower bound 3 is above the upper bound 1"),
        ("vertex,degree,max\na,1,2\n", "line 1: the columns should be called vertex, lower and upper"),
        ("vertex,upper\na,\n", "line 2: vertex 'a' has no bound"),
        (",index,0\n7,0,2\n", "line 1: unknown vertex ''"),
        ("vertex,upper\n", "there are no lines"),
    ],
)
def test_faults(text, message):
    with pytest.raises(InputError, match=f"^{message}"):
        parse_bounds(text, VERTICES)


def test_the_bound_file_is_decoded_and_named_in_errors(read, save):
    bounds = save("é\t2\r\n".encode("utf-16"), "bounds.txt")
    assert read("é b 1\n", degree_bounds=bounds).bounds == (Bound(vertex="é", upper=2),)
    with pytest.raises(InputError, match=r"bounds\.txt: line 1: unknown vertex 'é'"):
        read("a b 1\n", degree_bounds=bounds)
