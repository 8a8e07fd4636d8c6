"""Mistakes in `lattice-forced`. Each prints its trace, since a right solution can fail without one."""

from dataclasses import replace

from refimpl.algorithms.lattice_forced import risk
from tests.catalogue import wrong_rules as rules
from tests.catalogue.flaws import RESIDUAL, Flaw, rule
from tests.catalogue.programs import TRACE, misreading
from tests.catalogue.wrong_solvers import without_bounds


class GivesUp:
    def relax(self, run):
        run.drop([number for number, bound in run.bounds.items() if self.may_drop(bound)])


class ForcesFirst:
    def forced(self, run):
        return next(iter(run.bounds))


class ForcesSmallest:
    def forced(self, run):
        return min(run.bounds, key=lambda number: len(run.bounds[number].elements))


class ForcesAllTies:
    def relax(self, run):
        least = min(map(risk, run.bounds.values()), default=0)
        run.drop([n for n, bound in run.bounds.items() if self.may_drop(bound) or risk(bound) == least])


class ForcesOnOldPoint:
    """Does not solve again between an ordinary drop and a forced one."""

    def relax(self, run):
        GivesUp.relax(self, run)
        if run.bounds:
            run.drop([self.forced(run)])


class ForcesBeforeFixing:
    """Relaxes first, while the elements at 0 and 1 still count as left."""

    def iterate(self, run):
        if any(value != 1 for value in run.x.values()):
            self.relax(run)
        run.discard_zeros()
        run.take(self.charges(run))


_QUICK = {
    "is stuck where it should force a drop": GivesUp,
    "forces all bounds of least risk at once": ForcesAllTies,
    "forces before it fixes the 0s and 1s": ForcesBeforeFixing,
}
_SLOWER = {
    "forces the first bound": ForcesFirst,
    "forces the bound with the fewest elements": ForcesSmallest,
    "forces without solving again": ForcesOnOldPoint,
    RESIDUAL: rules.ForgetsResidual,
}

FLAWS = [Flaw("lattice-forced", "ignores the bounds", misreading("lattice-forced", without_bounds), TRACE)]
FLAWS += [
    replace(rule("lattice-forced", mistake, change, TRACE), costly=mistake in _SLOWER)
    for mistake, change in (_QUICK | _SLOWER).items()
]
