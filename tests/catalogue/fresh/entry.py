"""A program takes `flawed`, which turns its one flaw on. Without it, it is its own right twin."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from random import Random

from checkers.model import Parameters
from crossbound import Bound, Promise
from crossbound.testing import Features, validate

ENTRIES = {}
SEEDS = (101, 202, 303)
INFEASIBLE = {"status": "infeasible"}
CHEAPEST = Promise(cost_ratio=1, load="any")
EXACT = Promise(cost_ratio=1)
DOUBLES = {"huge_costs": False, "close_costs": False}
UNBOUNDED = {"bound_shapes": ["none"], "infeasible": False}


@dataclass(frozen=True)
class Entry:
    program: Callable
    kind: str
    witness: Callable
    """Makes an instance on which the flaw breaks the promise, from a seeded `Random`."""
    seed: int
    claim: dict
    """The keywords that `check` and `validate` share."""
    features: Features

    def instance(self):
        return self.witness(Random(self.seed))

    def validate(self, seed, *, flawed):
        program = partial(self.program, flawed=flawed)
        return validate(program, features=self.features, seed=seed, shrink=False, **self.claim)


def entry(kind, claim, problem, witness, seed=0, *, textbook=False, tolerance=None, **switches):
    switches["problems"] = [problem]
    features = Features.preset("textbook", **switches) if textbook else Features(**switches)
    keywords = {"algorithm" if isinstance(claim, str) else "promise": claim, "tolerance": tolerance}

    def register(program):
        ENTRIES[program.__name__] = Entry(program, kind, witness, seed, keywords, features)
        return program

    return register


def rounded(rules, instance):
    """The solution alone, as most programs print it: no LP point and no trace."""
    return bare(rules.solve(instance, Parameters()))


def bare(answer):
    return {"status": answer.status.value} if answer.selected is None else list(answer.selected)


def by_cost(instance, elements=None):
    return sorted(range(instance.size) if elements is None else elements, key=instance.costs.__getitem__)


def random_bounds(random, size, count, width, upper):
    return [Bound(elements=sorted(random.sample(range(size), width)), upper=upper) for _ in range(count)]
