from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from flint import fmpz_mat

from refimpl.lp import systems
from refimpl.lp.systems import Singular, SquareSystem


@pytest.mark.parametrize("dense", [0, 2, systems.DENSE])
def test_both_solutions_are_exact_wherever_elimination_stops(monkeypatch, dense):
    monkeypatch.setattr(systems, "DENSE", dense)
    random, seen = Random(dense), Counter()
    for _ in range(200):
        size = range(random.randint(1, 7))
        matrix = [[random.choice([0, 0, 0, 1, 1, -1, 3]) for _ in size] for _ in size]
        equations = [{unknown: a for unknown, a in enumerate(line) if a} for line in matrix]
        sides = [Fraction(random.randint(-5, 5), 3) for _ in size]
        seen[regular := fmpz_mat(matrix).det() != 0] += 1
        if not regular:
            with pytest.raises(Singular):
                SquareSystem(equations).solve(sides)
            continue
        system = SquareSystem(equations)
        x, y = system.solve(sides), system.solve_transposed(sides)
        assert [sum(matrix[i][j] * x[j] for j in size) for i in size] == sides
        assert [sum(y[i] * matrix[i][j] for i in size) for j in size] == sides
    assert min(seen[True], seen[False]) >= 30
