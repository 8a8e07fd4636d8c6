"""What a validation is asked to do."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TypedDict

from checkers.claims.cost import Against
from checkers.formats import instance_to_json
from checkers.model import (
    InputError,
    Instance,
    Parameters,
    Prover,
    Rational,
    fields,
    integer,
    rational,
)
from checkers.testing.strategies import Features
from checkers.testing.strategies.scope import Scope
from checkers.theorems import require_hypotheses, theorem


class Options(TypedDict, total=False):
    """The keywords that every door takes; `Settings` has their meanings and defaults."""

    parameters: Parameters
    examples: int
    seed: int
    features: Features
    instances: Sequence[Instance] | None
    timeout: float | None
    tolerance: Rational | float | None
    against: Against
    shrink: bool


@dataclass(frozen=True)
class Settings:
    algorithm: str
    prover: Prover
    parameters: Parameters = field(default_factory=Parameters)
    """With `algorithm`, they fix the guarantee, whatever the answer says of itself."""
    examples: int = 200
    seed: int = 0
    features: Features = field(default_factory=Features)
    instances: Sequence[Instance] | None = None
    """Run these, and generate none."""
    timeout: float | None = 10
    """Seconds for one case."""
    tolerance: Rational | float | None = None
    """Read an LP point in floats as the exact vertex within this distance."""
    against: Against = "lp"
    shrink: bool = True

    def __post_init__(self) -> None:
        theorem(self.algorithm)  # raises for an unknown name
        if self.against not in ("lp", "optimum"):
            raise InputError(f"against: is {self.against!r}, but should be 'lp' or 'optimum'")
        fields.settle(
            self,
            parameters=fields.one_of(Parameters, "a Parameters"),
            examples=lambda examples: _positive(integer(examples)),
            seed=integer,
            features=fields.one_of(Features, "a Features"),
            instances=fields.optional(fields.list_of(self._instance)),
            timeout=fields.optional(lambda seconds: float(_positive(seconds))),
            tolerance=fields.optional(_positive),
        )
        if self.instances == ():
            raise InputError("instances: is empty, so nothing would be tested")
        if any(
            "oracle" in types
            for types in (self.features.matroids, self.features.functions, self.features.lattices)
        ):
            raise InputError("features: an oracle has no file form, so its counterexample could not be saved")
        if self.instances is None:
            Scope.of(self.algorithm, self.features)  # raises if the features leave nothing

    @property
    def scope(self) -> Scope:
        return Scope.of(self.algorithm, self.features)

    @property
    def budget(self) -> int:
        """How many cases a pass takes."""
        return self.examples if self.instances is None else len(self.instances)

    def _instance(self, value: object) -> Instance:
        instance: Instance = fields.one_of(Instance, "an instance")(value)
        require_hypotheses(instance, self.algorithm)
        instance_to_json(instance)  # raises for an oracle
        return instance


def _positive(value: object) -> Rational:
    number = rational(value)
    if number <= 0:
        raise InputError(f"is {value}, but should be positive")
    return number
