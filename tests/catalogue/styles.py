"""Ways to make the choices that an algorithm leaves open. Each is correct, and a stranger might use any."""

from random import Random

from checkers.model import GraphInstance
from tests.catalogue.programs import OtherVertex, on_edges, rounding


class DropsFirst:
    """Solves again after each dropped bound, and drops the first that it may."""

    def pick(self, droppable):
        return droppable[:1]

    def relax(self, run):
        allowed = super().may_drop
        picked = self.pick([number for number, bound in run.bounds.items() if allowed(bound)])
        self.picked = [run.bounds[number] for number in picked]
        super().relax(run)

    def may_drop(self, bound):
        return any(bound is picked for picked in self.picked)


class DropsLast(DropsFirst):
    def pick(self, droppable):
        return droppable[-1:]


class OneStep:
    """One kind of step for each LP, in the order in which the paper lists them. It takes one element."""

    def iterate(self, run):
        if len(run.x) < len(run.undecided):
            run.discard_zeros()
        elif charges := self.charges(run):
            run.take(dict([max(charges.items())]))
        else:
            self.relax(run)


class DropsAny(OneStep, DropsFirst):
    def pick(self, droppable):
        return Random(repr(self.instance.costs)).sample(droppable, min(1, len(droppable)))


def _changed(style):
    return lambda algorithm, *flaws: rounding(algorithm, style, *flaws)


def _other_vertex(algorithm, *flaws):
    return rounding(algorithm, *flaws, relaxation=OtherVertex)


def _permuted(algorithm, *flaws):
    def order(instance):
        return Random(instance.size).sample(range(instance.size), instance.size)

    plain = rounding(algorithm, *flaws)
    permuted = on_edges(plain, order)
    return lambda instance: (permuted if isinstance(instance, GraphInstance) else plain)(instance)


STYLES = {
    "first bound": _changed(DropsFirst),
    "last bound": _changed(DropsLast),
    "one step": _changed(DropsAny),
    "other vertex": _other_vertex,
    "permuted": _permuted,
}
"""Each takes an algorithm's name and changes to its rules, and gives a program."""


def styles_of(algorithm):
    """The laminar rules look at several bounds together; and only edges can be permuted."""
    if algorithm.startswith("laminar"):
        return ["other vertex", "permuted"]
    has_graphs = not algorithm.startswith(("intersection", "lattice"))
    return [style for style in STYLES if has_graphs or style != "permuted"]
