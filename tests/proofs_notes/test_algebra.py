"""The notes' calculations, done again by SymPy.

An inequality is shown by writing each hypothesis as an equation with a nonnegative slack, and asking SymPy
for the sign of what should be left over.
"""

import sympy as sp
from sympy import E, Rational, ceiling, exp, floor, log, symbols

HALF = Rational(1, 2)
slack, spare = symbols("slack spare", nonnegative=True)
k, b, delta = symbols("k b Delta", positive=True, integer=True)
taken = symbols("t", nonnegative=True, integer=True)


def same(left, right):
    return sp.simplify(left - right) == 0


def test_a_take_never_raises_the_potential():
    theta, cost = symbols("theta c", nonnegative=True)
    x = theta + slack
    assert sp.expand(theta * cost - x * cost).is_nonpositive


def test_loads_of_the_rules_that_charge_one():
    residual = b - taken
    for most_left, promised in [
        (residual + 1, b + 1),
        (residual + 2, b + 2),
        (residual + delta - 1, b + delta - 1),
        (residual + 2 * delta - 1, b + 2 * delta - 1),
    ]:
        assert sp.expand(promised - (taken + most_left - slack)).is_nonnegative


def test_singh_lau_three_special_members_leave_three_edges():
    between, leaving = symbols("D delta", nonnegative=True, integer=True)
    (leaving_edges,) = sp.solve(sp.Eq(9, 2 * between + leaving), leaving)
    assert [leaving_edges.subs(between, d) for d in (3, 4, 5)] == [3, 1, -1]


def test_additive_tokens_fall_short_of_delta_for_each_bound():
    chain, tight = symbols("L B", nonnegative=True)
    elements, mass = chain + tight, chain + slack
    assert sp.expand(delta * tight - delta * (elements - mass)).is_nonnegative


def test_half_of_the_elements_need_a_bound():
    chain = symbols("L", nonnegative=True)
    elements = 2 * chain + slack
    assert sp.expand(2 * (elements - chain) - elements).is_nonnegative


def test_lemma_1_half_of_the_nodes_are_good():
    nodes, edges, bad = symbols("L E bad", positive=True)
    (most_edges,) = sp.solve(sp.Eq(edges, edges / 2 + nodes), edges)
    (most_bad,) = sp.solve(sp.Eq(24 * bad, 6 * most_edges), bad)
    assert most_bad == nodes / 2


def test_lemma_2_counts_the_rounds():
    for leaves in (2 * k, 2 * k - 1):
        assert sp.simplify(leaves - floor(leaves / 2) - leaves / 2).is_nonnegative
    m = symbols("m", positive=True)
    rounds = 1 + log(m) / log(Rational(8, 7))
    assert same(sp.expand_log(log(m * Rational(7, 8) ** (rounds - 1)), force=True), 0)


def test_lemma_3_each_round_costs_four_alpha():
    alpha, later, now, before_round = symbols("alpha later Bnd Bnd'", nonnegative=True)
    for lost, gained in [(0, 0), (alpha, 2 * alpha), (2 * alpha, 2 * alpha)]:
        included_later = before_round + gained + 4 * later
        included = now - before_round + lost + included_later
        assert sp.expand(now + 4 * (alpha + later) - included).is_nonnegative


def test_the_mean_rank_deficiency_decays():
    time, mean = symbols("time"), sp.Function("D")
    solution = sp.dsolve(sp.Eq(mean(time).diff(time), -mean(time)), ics={mean(0): k})
    assert solution.rhs == k * exp(-time)
    assert same(solution.rhs.subs(time, 2 * log(k)), 1 / k)
    # Past rank 3, 1/k is small enough.
    no_basis = [rank * exp(-2 * max(1, ceiling(log(rank)))) for rank in (1, 2, 3)]
    assert sp.Max(*no_basis, Rational(1, 4)) == 2 * exp(-2) < Rational(271, 1000)


def test_the_chernoff_bound():
    mean, s, m = symbols("mu s m", positive=True)
    tail = exp((E - 1) * mean) / exp(2 * mean + s)
    assert same(tail, exp(-(3 - E) * mean - s))
    assert sp.simplify(tail.diff(mean) / tail).is_negative
    assert tail.subs({mean: 2, s: 0}) < Rational(57, 100)
    assert same(m * exp(-s).subs(s, 2 * log(m)), 1 / m)
    assert Rational(57, 100) / E < Rational(21, 100) < Rational(57, 100) / 2 == Rational(285, 1000)


def test_a_trial_succeeds_often():
    success = 1 - Rational(271, 1000) - Rational(1, 4) - Rational(285, 1000)
    assert success > Rational(19, 100) > Rational(1, 6)


def test_the_tree_of_corollary_1():
    elements, held, bounded, both = symbols("e X C X∩C")
    assert same(1 * held + 2 * (elements - held), 2 * elements - held)
    assert same((2 * both + 1 * (bounded - both)) - (bounded + b), both - b)


def test_theorem_4_reaches_two_less_epsilon():
    epsilon, u = symbols("epsilon u", positive=True)
    # 1 − u ≤ e^(−u): the difference is convex, and flat and 0 at u = 0.
    difference = exp(-u) - (1 - u)
    assert difference.diff(u, 2).is_positive
    assert difference.subs(u, 0) == difference.diff(u).subs(u, 0) == 0
    depth = 2 * log(2 / epsilon) / epsilon
    assert same(2 * (1 - exp(-epsilon * depth / 2)), 2 - epsilon)
    assert same(2 * (1 - HALF**k), 2 - 2 ** (1 - k))


def test_theorem_5_load():
    residual = symbols("b'", nonnegative=True)
    load = floor(2 * b - 2 * residual) + ceiling(2 * residual) + delta - 1
    assert same(load.rewrite(floor), 2 * b + delta - 1)


def test_theorem_5_spare_tokens():
    first, tight = symbols("L1 B", nonnegative=True)
    shortfall = symbols("shortfall", positive=True)
    mass = first + slack
    second = mass - shortfall
    assert sp.expand(delta * tight - delta * (first + second + tight - 2 * mass)).is_positive


def test_arborescence_loads():
    epsilon, residual = symbols("epsilon b'", nonnegative=True)
    for charge, margin, promised in [(HALF, 3, 2 * b + 3), (1 - epsilon, 5, b / (1 - epsilon) + 5)]:
        load = (b - residual) / charge + residual + margin
        # What is left over is b′·(1/charge − 1), and a charge is at most 1.
        assert same(promised - load, residual * (1 / charge - 1))


def test_tradeoff_tokens_of_a_set_without_live_vertices():
    outer, inner, outer_mass = symbols("A I x(A)")
    inner_mass = outer_mass + k - 1
    tokens = (outer + outer_mass) + (inner - inner_mass)
    assert same(tokens.subs(k, 1) - 2, outer + inner - 2)
    assert same(tokens + k - 2, outer + inner - 1)


def test_unweighted_tokens_exceed_the_rank():
    leaves, live = symbols("leaves W", nonnegative=True)
    arcs = leaves + 3 * live + slack
    sets = leaves + live + (live - 1) - spare
    assert sp.expand(arcs - sets - live).is_positive
