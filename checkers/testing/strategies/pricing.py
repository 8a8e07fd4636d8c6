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


def draw_prices(draw: Choices, scope: Scope, plan: Plan, *, fixed_total: bool) -> Prices:
    """Costs and sides for `plan`. `fixed_total` says that all solutions have the same number of elements."""
    sides = _draw_sides(draw, scope, plan)
    costs = _draw_costs(draw, scope.features, plan, sides)
    # Adding the same amount to all rows in `covers`, or to all elements of a basis, keeps x optimal.
    lift = [1 if fixed_total else sum(e in row for row in plan.covers) for e in range(len(costs))]
    styled = _draw_style(draw, scope.features, costs, lift, fixed_total=fixed_total)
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
    if not scope.needs_solution and draw.sometimes(50 if scope.algorithm == "exact" else 20):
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
    if not plan.fractional and not draw.sometimes(60):
        return [random.randint(0, 2 * spread) for _ in plan.x]
    manner = draw.weighted({"hub": 20, "even": 2, "tied": 2 if features.ties else 0, "shaken": 1})

    def weight() -> int:
        return random.randint(0, 1) if manner == "tied" else random.randint(1, spread)

    # The dual solution: a weight on each tight row, and on x ≥ 0 and x ≤ 1 where they are tight.
    costs = [weight() * ((value == 0) - (value == 1)) for value in plan.x]
    duals = [(row, weight()) for row in plan.covers] + [(row, -weight()) for row in plan.caps]
    for position, (row, (lower, upper)) in enumerate(zip(plan.bounds, sides, strict=True)):
        pull = weight()
        if position == 0 and manner == "hub":
            pull += spread * (len(plan.caps) + len(plan.covers) + 3)
        if plan.load(row).denominator == 1:
            is_lower = upper is None or (lower is not None and plan.starved)
            duals.append((row, pull if is_lower else -pull))
    for row, dual in duals:
        for element in row:
            costs[element] += dual
    if manner == "shaken":  # off the planted vertex, to one that nobody chose
        return [cost + random.randint(-spread, spread) for cost in costs]
    return costs


def _draw_style(
    draw: Choices, features: Features, costs: Sequence[int], lift: Sequence[int], *, fixed_total: bool
) -> Sequence[Rational]:
    """The same preferences, in the kinds of number that break programs."""
    style = draw.weighted(
        {
            "positive": 12,
            "from zero": 3 * features.zero_costs,
            "negative": 3 * features.negative_costs,
            "rational": 2 * features.rational_costs,
            "huge": 1 * features.huge_costs,
            "huge and close": 2 * (features.huge_costs and features.close_costs),
            "close to 1": 1 * (features.rational_costs and features.close_costs),
            "tiny": 1 * (features.rational_costs and features.close_costs),
            "equal": 1 * features.ties,
        },
    )
    if style == "equal":
        return [draw.between(0 if features.zero_costs else 1, 1)] * len(costs)
    power = 10 ** draw.weighted({12: 1, 18: 2, 30: 1}) if "huge" in style or style in _SMALL else 1
    if style == "negative":
        shift = max(costs, default=0) - draw.between(-1, 1) if fixed_total else 0
        costs = [cost - shift for cost in costs]
    else:
        costs = _lifted(costs, lift, power if "close" in style else int(style != "from zero"))
    if not features.ties or (not features.zero_costs and 0 in costs):
        costs = _distinct(costs)
    if style == "rational":
        power = draw.weighted({2: 1, 3: 1, 7: 1, 10: 2})
    if style == "rational" or style in _SMALL:
        return [Fraction(cost, power) for cost in costs]
    return [cost * power for cost in costs] if style == "huge" else costs


_SMALL = ("close to 1", "tiny")


def _lifted(costs: Sequence[int], lift: Sequence[int], least: int) -> list[int]:
    """`costs` plus the smallest multiple of `lift` that brings them up to `least`."""
    pairs = list(zip(costs, lift, strict=True))
    times = max((-((cost - least) // step) for cost, step in pairs if step), default=0)
    if len(set(lift)) > 1 or min(lift, default=1) == 0:
        times = max(times, 0)
    return [max(least, cost + times * step) for cost, step in pairs]


def _distinct(costs: Sequence[int]) -> list[int]:
    """Nonzero, distinct costs in the same order, and very nearly in the same proportions."""
    return [cost * 4 * len(costs) + element + 1 for element, cost in enumerate(costs)]
