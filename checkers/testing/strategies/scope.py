"""What one algorithm's instances may hold: the user's features, narrowed by the theorem's hypotheses."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from checkers.model import InputError
from checkers.testing.strategies.features import Features
from checkers.theorems import ALGORITHMS, theorem
from checkers.theorems.common.record import Cases

ENUMERABLE = 9
"""The largest size for `exact`: the checker lists all solutions of such an instance in a moment."""


@dataclass(frozen=True)
class Scope:
    cases: Cases
    features: Features
    two_sided: bool = False
    """Whether the example now being drawn has lower bounds."""

    @classmethod
    def of(cls, algorithm: str, features: Features) -> "Scope":
        if algorithm not in (*ALGORITHMS, "lp"):
            raise InputError(
                f"algorithm: is {algorithm!r}, but should be lp or one of {', '.join(ALGORITHMS)}"
            )
        cases = Cases({}) if algorithm == "lp" else theorem(algorithm).cases
        narrowed = dict(cases.features)
        for feature, allowed in narrowed.items():
            if isinstance(allowed, Collection):
                narrowed[feature] = set(allowed).intersection(getattr(features, feature))
                if not narrowed[feature]:
                    raise InputError(f"{feature}: {algorithm} needs one of {', '.join(sorted(allowed))}")
        if "integer optimum" in cases.aims:
            narrowed["max_size"] = min(features.max_size, ENUMERABLE)
        return cls(cases, replace(features, **narrowed))

    def aims_at(self, kind: str) -> bool:
        return kind in self.cases.aims

    @property
    def needs_solution(self) -> bool:
        """Whether an integer solution must meet the bounds, and not only a fractional point."""
        return self.aims_at("integer optimum") and not self.features.infeasible

    @property
    def usual_size(self) -> int:
        """Only a gadget that needs the room is larger, since many programs list all 2^size subsets."""
        most = self.features.max_size
        return min(most, max(10, 3 * most // 4))

    def allowance(self, frequency: int) -> int:
        return self.cases.slack(frequency, self.two_sided)
