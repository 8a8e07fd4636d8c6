"""The flags that say how to read a file."""

import json

import pytest

from checkers.model import Bound, InputError
from crossbound.cli import main
from tests.checkers.formats.samples import FILES, FORMAT1


@pytest.mark.parametrize(
    ("content", "flags", "cost"),
    [
        ("a;b;1.250\nb;c;2\n", "--decimal point", "13/4"),
        ("a;b;1.250\nb;c;2\n", "--decimal comma", "1252"),
        ("a:b:3\nb:c:4\n", "--delimiter :", "7"),
        ("a b\tc\t3\nc\td\t4\n", "--delimiter tab", "7"),
        ("from,to,km,toll\na,b,3,1\nb,c,4,1\n", "--cost km", "7"),
        ("from,to,km,toll\na,b,3,5\nb,c,4,1\n", "--weight TOLL", "6"),
        ("from,to,km,toll\na,b,3,5\nb,c,4,1\n", "--unit-costs", "2"),
        ("left,right\na,b\nb,c\n", "--header", "2"),
        ("from,to\nto,c\n", "--no-header", "2"),
        ("a b 3\nb a 1\n", "--root a", "3"),
        ("p sp 2 2\na 1 2 3\na 2 1 1\n", "--undirected", "1"),
        ("1 2 3 4 5 6\n", "--input-format Triangle", "7"),
    ],
)
def test_a_flag_settles_the_reading(save, capsys, content, flags, cost):
    assert main(["solve", str(save(content)), "--json", *flags.split()]) == 0
    assert json.loads(capsys.readouterr().out)["cost"] == cost


def test_a_note_goes_to_standard_error_once(save, capsys):
    path = save("a b\nb c\n")
    for _ in range(2):
        assert main(["lp", str(path), "--json"]) == 0
        assert capsys.readouterr().err == f"note: {path}: the edges have no costs, so each costs 1\n"


def test_bad_input_is_one_line_and_exit_2(save, capsys):
    path = save("from,to,cost\na,b,1\nb,c,NaN\n")
    assert main(["solve", str(path)]) == 2
    assert capsys.readouterr() == (
        "",
        f"crossbound: error: {path}: line 3: cost: 'NaN' is not a finite number\n",
    )


def test_max_degree_adds_to_a_files_own_bounds(read):
    instance = read("2 1\n1 2 5\n1 3\n2 4\n", max_degree=1)
    assert [(bound.vertex, bound.upper) for bound in instance.bounds] == [(1, 3), (2, 4), (1, 1), (2, 1)]
    assert read(FILES["json"], max_degree={3: 1}).bounds == (Bound(vertex=3, upper=1),)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (FILES["csv"], {"root": 1, "undirected": True}, "give only one"),
        (FILES["csv"], {"cost": "cost", "unit_costs": True}, "only one of --cost and --unit-costs"),
        (FILES["csv"], {"decimal": ";"}, "--decimal is ';'"),
        (FILES["csv"], {"delimiter": "::"}, "should be one character"),
        (FILES["csv"], {"input_format": "graphlm"}, "did you mean 'graphml'"),
        (FILES["csv"], {"max_degree": -1}, "max degree: -1 is negative"),
        (FILES["csv"], {"max_degree": {9: 1}}, "max degree: unknown vertex 9"),
        (FILES["csv"], {"root": "9"}, "--root: unknown vertex '9'"),
        (FILES["dimacs"], {"root": 1}, "--root is for a directed graph"),
        (FILES["dimacs"], {"cost": "weight"}, "--cost does not apply"),
        (FILES["json"], {"root": 1}, "a JSON file states its problem"),
        (FILES["json"], {"unit_costs": True}, "a JSON file states its problem"),
        ((FORMAT1 / "matroid-uniform.json").read_text(), {"max_degree": 2}, "degree bounds need a graph"),
    ],
    ids=range(13),
)
def test_a_flag_that_cannot_apply_is_refused(read, content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)


def test_a_note_escapes_the_name_of_its_file(save, capsys):
    assert main(["lp", str(save("a b\n", "\x1b[31m\n"))]) == 0
    assert r"/\x1b[31m\n: the edges have no costs" in capsys.readouterr().err


def test_the_least_degree_is_found_on_request(save, capsys):
    assert main(["solve", str(save("a b 1\na c 1\na d 1\n")), "--max-degree", "auto", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["max_degree"] == 3


@pytest.mark.parametrize(
    ("verb", "degree", "message"),
    [("lp", "auto", "auto is for solve and check"), ("solve", "two", "'two' should be an integer or auto")],
)
def test_a_degree_that_a_verb_cannot_take(capsys, verb, degree, message):
    with pytest.raises(SystemExit, match="2"):
        main([verb, "-", "--max-degree", degree])
    assert message in capsys.readouterr().err
