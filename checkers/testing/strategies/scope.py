"""What one algorithm's instances may hold: the user's features, narrowed by the theorem's hypotheses."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any

from checkers.model import ALGORITHMS, InputError
from checkers.testing.strategies.features import Features

_TREES = {"spanning-tree"}
_BASES = {"spanning-tree", "matroid-basis"}
_DEGREES = {"problems": {"arborescence"}, "bound_kinds": {"vertex"}, "lower_bounds": False}

_HYPOTHESES: dict[str, dict[str, Any]] = {
    "singh-lau": {"problems": _TREES, "bound_kinds": {"vertex"}},
    "laminar": {"problems": _TREES, "bound_kinds": {"vertex", "cut"}, "lower_bounds": False},
    "additive": {"problems": _BASES},
    "randomized": {"problems": _BASES, "lower_bounds": False, "negative_costs": False},
    "intersection": {
        "problems": {"polymatroid-intersection"},
        "lower_bounds": False,
        "negative_costs": False,
    },
    "lattice": {"problems": {"lattice"}},
    "lattice-inclusion": {
        "problems": {"lattice"},
        "lattices": {"explicit", "supermodular-system", "matroid", "oracle"},
        "lower_bounds": False,
    },
    "arborescence-half": {**_DEGREES, "negative_costs": False},
    "arborescence-tradeoff": {**_DEGREES, "negative_costs": False},
    "arborescence-unweighted": _DEGREES,
}

_ARBORESCENCE_SLACK = {"arborescence-half": 2, "arborescence-tradeoff": 4, "arborescence-unweighted": 2}

ENUMERABLE = 9
"""The largest size for `exact`: the checker lists all solutions of such an instance in a moment."""


@dataclass(frozen=True)
class Scope:
    algorithm: str
    features: Features
    two_sided: bool = False
    """Whether the example now being drawn has lower bounds."""

    @classmethod
    def of(cls, algorithm: str, features: Features) -> "Scope":
        if algorithm not in (*ALGORITHMS, "lp"):
            raise InputError(
                f"algorithm: is {algorithm!r}, but should be lp or one of {', '.join(ALGORITHMS)}"
            )
        narrowed: dict[str, Any] = dict(_HYPOTHESES.get(algorithm, {}))
        for feature, allowed in narrowed.items():
            if isinstance(allowed, Collection):
                narrowed[feature] = set(allowed).intersection(getattr(features, feature))
                if not narrowed[feature]:
                    raise InputError(f"{feature}: {algorithm} needs one of {', '.join(sorted(allowed))}")
        if algorithm == "exact":
            narrowed["max_size"] = min(features.max_size, ENUMERABLE)
        return cls(algorithm, replace(features, **narrowed))

    @property
    def needs_solution(self) -> bool:
        """Whether an integer solution must meet the bounds, and not only a fractional point."""
        return self.algorithm == "exact" and not self.features.infeasible

    @property
    def usual_size(self) -> int:
        """Only a gadget that needs the room is larger, since many programs list all 2^size subsets."""
        most = self.features.max_size
        return min(most, max(10, 3 * most // 4))

    def allowance(self, frequency: int) -> int:
        """By how much a bound of 1 may be missed after a legal drop. Gadgets aim at this, and at one more."""
        if self.algorithm == "lattice" or (self.algorithm == "additive" and self.two_sided):
            return 2 * frequency - 1
        return _ARBORESCENCE_SLACK.get(self.algorithm, 1)
