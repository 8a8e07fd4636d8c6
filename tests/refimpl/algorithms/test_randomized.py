from collections import Counter
from fractions import Fraction
from types import SimpleNamespace

import pytest
from sympy import E, ceiling, floor, log

import crossbound
import refimpl
from crossbound import Parameters, Trial
from refimpl.algorithms.randomized import flip, floor_ln
from tests.checkers.judged import SPREAD
from tests.refimpl.brute_force import compare, reached, solutions


def rho(instance):
    return 2 * int(ceiling(log(max(2, len(solutions(instance)[0])))))


def test_randomized_agrees_with_brute_force():
    def most(instance, b):
        return 2 * rho(instance) * b + floor(2 * log(len(instance.bounds)))

    seen = compare("randomized", lambda instance: 4 * rho(instance), most, max_size=6)
    assert reached(seen, "fractional", "trial") and not seen["stuck"], seen


def runs(**settings):
    return [refimpl.solve(SPREAD, "randomized", Parameters(seed=seed, **settings)) for seed in range(600)]


def test_a_single_trial_may_fail_and_the_default_repeats_it():
    # Four elements are drawn with probability 2/3 each, and the trial fails if none of them is.
    for single, repeated in (pairs := list(zip(runs(single_trial=True), runs(), strict=True))):
        trials = [step for step in repeated.trace if isinstance(step, Trial)]
        assert trials[0] == single.trace[-1]
        assert (len(trials) > 1) == (single.status == "stuck")
        assert repeated.status == "solved"
    drawn = Counter(element for single, _ in pairs for element in single.trace[-1].sample)
    assert drawn[5] == 600 and not drawn[4] and all(360 < drawn[element] < 440 for element in range(4))
    assert 1 <= sum(single.status == "stuck" for single, _ in pairs) <= 20


def test_a_seed_decides_the_run():
    answers = [crossbound.solve(SPREAD, "randomized", seed=seed).answer for seed in (*range(6), 0)]
    assert answers[0] == answers[-1]
    assert len({answer.trace[-1] for answer in answers}) > 1


@pytest.mark.parametrize("probability", [0, Fraction(3, 7), 1, Fraction(9, 7)])
def test_a_coin_has_exactly_its_probability(probability):
    faces = range(probability.denominator)
    heads = [flip(SimpleNamespace(randrange=lambda _, face=face: face), probability) for face in faces]
    assert Fraction(sum(heads), len(heads)) == min(probability, 1)


@pytest.mark.parametrize("power", [1, 2, 3, 10, 40, 90])
def test_logarithms_are_exact_on_both_sides_of_a_power_of_e(power):
    below = int(floor(E**power))
    assert (floor_ln(below), floor_ln(below + 1)) == (power - 1, power)
