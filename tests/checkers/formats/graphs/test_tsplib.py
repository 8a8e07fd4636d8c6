from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from checkers.formats.graphs.distances import tsplib_edges
from checkers.formats.reading import read_placed_instance
from tests.checkers.formats.samples import FILES


def placed(metric, *places):
    lines = "".join(f"{vertex} {place}\n" for vertex, place in enumerate(places, 1))
    return f"DIMENSION : {len(places)}\nEDGE_WEIGHT_TYPE : {metric}\nNODE_COORD_SECTION\n{lines}EOF\n"


def explicit(layout, entries, n=4, kind="TSP"):
    return (
        f"TYPE: {kind}\nDIMENSION: {n}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
        f"EDGE_WEIGHT_SECTION\n{entries}\nEOF\n"
    )


@pytest.mark.parametrize(
    ("metric", "here", "there", "distance"),
    [
        ("EUC_2D", "0 0", "1 1", 1),
        ("EUC_2D", "0 0", "1.5 2", 3),
        ("EUC_2D", "0 0", "2.49999999999999999999 0", 3),
        ("EUC_2D", "0.52 0", "4.02 0", 3),
        ("EUC_2D", "-1e20 0", "1 0", 10**20),
        ("EUC_3D", "1 1 1", "3 4 7", 7),
        ("CEIL_2D", "0 0", "3 4", 5),
        ("CEIL_2D", "0 0", "3 4.00000000000000000001", 5),
        ("CEIL_2D", "0 0", "3 4.00000000001", 6),
        ("CEIL_2D", "2 2", "2 2", 0),
        ("MAN_2D", "0 0", "1.2 -1.3", 3),
        ("MAN_3D", "0 0 0", "1.2 -1.2 3", 5),
        ("MAX_2D", "0 0", "1.2 -2.5", 3),
        ("MAX_3D", "0 0 0", "1.2 -2.5 4.4", 4),
        ("ATT", "0 0", "30 10", 10),
        ("ATT", "0 0", "30 11", 11),
        ("GEO", "0 0", "0 1", 112),
        ("GEO", "0 -0.30", "0 0.30", 112),
        ("GEO", "10.50 20.50", "10.50 20.50", 1),
        ("GEO", "90 0", "-90 0", 20039),
    ],
)
def test_distances_are_the_specifications_in_doubles(read, metric, here, there, distance):
    assert read(placed(metric, here, there)).edges == ((1, 2, distance),)


def angles(limit):
    return st.integers(-100 * limit, 100 * limit).map(lambda hundredths: Fraction(hundredths, 100))


@given(st.lists(st.tuples(angles(90), angles(180)), min_size=2, max_size=2, unique=True))
def test_geo_agrees_with_tsplibs_formula_in_sixty_digits(places):
    def radians(value):
        exact = Fraction("3.141592") * (int(value) + 5 * (value - int(value)) / 3) / 180
        return sympy.Float(sympy.Rational(exact), 60)

    (a, b), (c, d) = ([radians(value) for value in place] for place in places)
    q1, q2, q3 = sympy.cos(b - d), sympy.cos(a - c), sympy.cos(a + c)
    angle = sympy.acos(min(1, ((1 + q1) * q2 - (1 - q1) * q3) / 2))
    assert tsplib_edges([1, 2], places, "GEO") == [(1, 2, int(sympy.Rational("6378.388") * angle + 1))]


@pytest.mark.parametrize(
    ("layout", "entries"),
    [
        ("FULL_MATRIX", "0 12 13 14 12 0 23 24\n13 23 0 34 14 24 34 0"),
        ("UPPER_ROW", "12 13 14 23 24 34"),
        ("LOWER_ROW", "12 13 23 14 24 34"),
        ("UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"),
        ("LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"),
        ("UPPER_COL", "12 13 23 14 24 34"),
        ("LOWER_COL", "12 13 14 23 24 34"),
        ("UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"),
        ("LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"),
    ],
)
def test_matrix_layouts(read, layout, entries):
    expected = tuple((u, v, 10 * u + v) for u in range(1, 5) for v in range(u + 1, 5))
    assert read(explicit(layout, entries)).edges == expected


def test_atsp_needs_a_root_and_keeps_directions(read, refusal):
    text = explicit("FULL_MATRIX", "999 12 13\n21 999 23\n31 32 999", 3, "ATSP")
    instance = read(text, root="2")
    assert instance.root == 2
    assert instance.edges == tuple((u, v, 10 * u + v) for u in (1, 2, 3) for v in (1, 2, 3) if u != v)
    assert "give --root" in refusal(text)


def test_vertices_may_come_in_any_order_and_keep_their_places(save):
    text = placed("EUC_2D", "0 0", "0 0").replace("1 0 0\n2 0 0", "2 3 4\n1 0.5 0")
    assert read_placed_instance(save(text))[1] == {1: (Fraction(1, 2), 0), 2: (3, 4)}


def test_sections_that_are_not_read_are_noted(read, caplog):
    assert read(FILES["coordinates"].replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1\nEOF")).size == 6
    assert "ignored FIXED_EDGES_SECTION" in caplog.text


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("coordinates", "4 0 4\nEOF\n", "", "NODE_COORD_SECTION: has 3 vertices, but DIMENSION is 4"),
        ("coordinates", "\nEOF\n", "", "line 9: the file ends in mid-line"),
        ("coordinates", "3 10 2", "3 NaN 2", "line 8: 'NaN' is not a finite number"),
        ("coordinates", "3 10 2", "3 10", "line 8: has 2 numbers"),
        ("coordinates", "3 10 2", "2 10 2", "line 8: vertex 2 appears twice"),
        ("coordinates", "3 10 2", "5 10 2", "line 8: unknown vertex 5"),
        ("coordinates", "NAME: four", "DIMENSION: 4", "line 3: DIMENSION appears twice"),
        (
            "coordinates",
            "DIMENSION",
            "DIMENSON",
            "line 3: unknown keyword 'DIMENSON'; did you mean 'DIMENSION'?",
        ),
        ("coordinates", "DIMENSION: 4", "DIMENSION: 0", "line 3: DIMENSION: a graph needs at least one"),
        ("coordinates", "EUC_2D", "XRAY1", "line 4: EDGE_WEIGHT_TYPE is 'XRAY1'"),
        ("coordinates", "TYPE: TSP", "TYPE: SOP", "line 2: TYPE is 'SOP'"),
        ("coordinates", "EOF\n", "EOF\n5 1 1\n", "line 11: the file goes on after EOF"),
        ("explicit", "\n10\n", "\n", "EDGE_WEIGHT_SECTION: has 5 numbers, but UPPER_ROW on 4 vertices"),
        ("explicit", "\n10\n", "\n10 1\n", "EDGE_WEIGHT_SECTION: has 7 numbers"),
        ("explicit", "EDGE_WEIGHT_FORMAT: UPPER_ROW\n", "", "EDGE_WEIGHT_FORMAT is missing"),
    ],
)
def test_faults_have_a_place_and_a_cause(refusal, name, old, new, message):
    assert refusal(FILES[name].replace(old, new)).startswith(message)


def test_an_asymmetric_tsp_is_refused(refusal):
    assert "from 1 to 2 differs from its reverse" in refusal(explicit("FULL_MATRIX", "0 1 2 0", 2))
