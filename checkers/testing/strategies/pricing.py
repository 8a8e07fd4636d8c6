"""From a plan to numbers: sides for its bounds, and costs under which its point is optimal."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor
from random import Random
from typing import NamedTuple

from checkers.model import Rational
from checkers.testing.strategies.choices import Choices, shuffled
from checkers.testing.strategies.features import Features
from checkers.testing.strategies.plans import Plan
from checkers.testing.strategies.scope import Scope


class Sides(NamedTuple):
    lower: int | None
    upper: int | None


class Prices(NamedTuple):
    costs: Sequence[Rational]
    sides: Sequence[tuple[int, Sides]]
    """The instance's bounds, in order: each one's position in the plan, and its sides."""


class _Style(NamedTuple):
    """Integer costs are raised to `least`, or left negative for None, and then multiplied by `unit`."""

    least: int | None
    unit: Rational = 1


def draw_prices(draw: Choices, scope: Scope, plan: Plan, *, fixed_total: bool) -> Prices:
    """Costs and sides for `plan`. `fixed_total` says that all solutions have the same number of elements."""
    sides = _draw_sides(draw, scope, plan)
    costs = _draw_costs(draw, scope.features, plan, sides)
    if scope.aims_at("ruinous spares") and draw.sometimes(15):  # little else breaks a large cost factor
        ruin = 10 * len(costs) * max(map(abs, [1, *costs]))
        costs = [cost + ruin * (value == 0) for cost, value in zip(costs, plan.x, strict=True)]
    # Adding the same amount to all rows in `covers`, or to all elements of a basis, keeps x optimal.
    lift = [1 if fixed_total else sum(e in row for row in plan.covers) for e in range(len(costs))]
    styled = _draw_style(draw, scope, costs, lift, fixed_total=fixed_total)
    if scope.features.infeasible and draw.sometimes(9):
        sides = _squeezed(draw.dice(), sides)
    numbered = list(enumerate(sides))
    order = draw.weighted({"hub first": 2, "hub last": 1, "any": 1}) if scope.features.shuffled else None
    if order == "any":
        numbered = shuffled(draw.dice(), numbered)
    return Prices(styled, numbered[::-1] if order == "hub last" else numbered)


def _draw_sides(draw: Choices, scope: Scope, plan: Plan) -> list[Sides]:
    """The tightest integer sides that x meets."""
    both = [Sides(floor(load), ceil(load)) for load in map(plan.load, plan.bounds)]
    upper = [Sides(None, sides.upper) for sides in both]
    lower = [Sides(sides.lower, None) for sides in both]
    if not (scope.two_sided and both):
        return upper
    if not scope.needs_solution and draw.sometimes(50 if scope.aims_at("integer optimum") else 20):
        return both  # equations seldom have an integer solution
    random = draw.dice()
    others = [random.choice(options) for options in zip(upper[2:], lower[2:], both[2:], strict=True)]
    return [lower[0] if plan.starved else upper[0], *both[1:2], *others]


def _squeezed(random: Random, sides: Sequence[Sides]) -> list[Sides]:
    """Most bounds, tighter by one. That usually leaves no point, and no single bound gives it away."""

    def squeeze(lower: int | None, upper: int | None) -> Sides:
        if upper is None:
            return Sides((lower or 0) + 1, None)
        upper = max(0, upper - 1)
        return Sides(lower and min(lower, upper), upper)

    return [squeeze(*pair) if random.randrange(4) else pair for pair in sides]


def _draw_costs(draw: Choices, features: Features, plan: Plan, sides: Sequence[Sides]) -> list[int]:
    spread = draw.weighted({1: 1, 3: 1, 9: 2})
    random = draw.dice()
    unplanted = 1 if plan.fractional else 20
    manner = draw.weighted({"hub": 24, "even": 2, "tied": 3 * features.ties, "shaken": 1, "any": unplanted})
    if manner == "any":
        return [random.randint(0, 2 * spread) for _ in plan.x]

    def weight() -> int:
        return random.randint(0, 1) if manner == "tied" else random.randint(1, spread)

    overriding = spread * (len(plan.caps) + len(plan.covers) + 3)
    # An element that is dear but needed comes too late for a greedy program, which has used up its bound.
    surcharge = 3 * overriding * draw.sometimes(60)
    # The dual solution: a weight on each tight row, and on x ≥ 0 and x ≤ 1 where they are tight.
    costs = [weight() * ((value == 0) - (value == 1)) for value in plan.x]
    duals = [(row, weight() + surcharge * (sum(plan.x[e] > 0 for e in row) == 1)) for row in plan.covers]
    duals += [(row, -weight()) for row in plan.caps]
    for position, (row, (lower, upper)) in enumerate(zip(plan.bounds, sides, strict=True)):
        if plan.load(row).denominator == 1:
            pull = weight() + overriding * (position == 0 and manner == "hub")
            is_lower = upper is None or (lower is not None and plan.starved)
            duals.append((row, pull if is_lower else -pull))
    for row, dual in duals:
        for element in row:
            costs[element] += dual
    if manner == "shaken":  # off the planted vertex, to one that nobody chose
        return [cost + random.randint(-spread, spread) for cost in costs]
    return costs


def _draw_style(
    draw: Choices, scope: Scope, costs: Sequence[int], lift: Sequence[int], *, fixed_total: bool
) -> Sequence[Rational]:
    """The same preferences, in the kinds of number that break programs."""
    features = scope.features
    style = draw.weighted(_styles(scope, fixed_total=fixed_total))
    if style is None:
        return [draw.between(0 if features.zero_costs else 1, 1)] * len(costs)
    if style.least is not None:
        costs = _lifted(costs, lift, style.least)
    elif fixed_total:
        shift = max(costs, default=0) - draw.between(-1, 1)
        costs = [cost - shift for cost in costs]
    if not features.ties or (not features.zero_costs and 0 in costs):
        costs = _distinct(costs)
    return [cost * style.unit for cost in costs]


def _styles(scope: Scope, *, fixed_total: bool) -> dict[_Style | None, int]:
    """Each style's weight. None stands for costs that are all equal."""
    has = scope.features
    # A lattice's basis form shows only under negative costs, and the pruning of a search under close ones.
    negative = 30 if fixed_total and scope.aims_at("negative costs") else 5
    close = has.close_costs * (5 if scope.aims_at("integer optimum") else 1)
    return {
        _Style(1): 22,
        _Style(0): 6 * has.zero_costs,
        _Style(None): negative * has.negative_costs,
        _Style(1, Fraction(1, 10)): 2 * has.rational_costs,
        _Style(1, Fraction(1, 3)): 2 * has.rational_costs,
        _Style(1, 10**20): has.huge_costs,
        _Style(10**12): close * has.huge_costs,
        _Style(10**18): 2 * close * has.huge_costs,
        _Style(10**12, Fraction(1, 10**12)): close * has.rational_costs,
        _Style(10**30, Fraction(1, 10**30)): close * has.rational_costs,
        _Style(1, Fraction(1, 10**30)): close * has.rational_costs,
        None: 2 * has.ties,
    }


def _lifted(costs: Sequence[int], lift: Sequence[int], least: int) -> list[int]:
    """`costs` plus the smallest multiple of `lift` that brings them up to `least`."""
    pairs = list(zip(costs, lift, strict=True))
    times = max([0, *(-((cost - least) // step) for cost, step in pairs if step)])
    return [max(least, cost + times * step) for cost, step in pairs]


def _distinct(costs: Sequence[int]) -> list[int]:
    """Nonzero, distinct costs in the same order, and very nearly in the same proportions."""
    return [cost * 4 * len(costs) + element + 1 for element, cost in enumerate(costs)]
