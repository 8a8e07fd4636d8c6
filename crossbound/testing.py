"""Test your own implementation: the conformance suite, and Hypothesis strategies for your own properties."""

from concurrent.futures import Executor
from typing import TYPE_CHECKING, Unpack

from checkers.testing import conformance, strategies
from checkers.testing.conformance import Command, Counterexample, FailureKind, Statistics, Validation
from checkers.testing.conformance.programs import Implementation
from checkers.testing.conformance.settings import Options
from checkers.testing.strategies import Features
from crossbound.api import searcher
from refimpl import prove

if TYPE_CHECKING:
    import pytest

__all__ = [
    "Command",
    "Counterexample",
    "FailureKind",
    "Features",
    "Statistics",
    "Validation",
    "parametrize_with_checks",
    "strategies",
    "validate",
]


def validate(
    implementation: Implementation,
    algorithm: str | None = None,
    *,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Validation:
    return conformance.validate(
        implementation, algorithm, prover=prove, searcher=searcher, executor=executor, **options
    )


def parametrize_with_checks(
    algorithm: str | None = None, **options: Unpack[Options]
) -> "pytest.MarkDecorator":
    return conformance.parametrize_with_checks(algorithm, prover=prove, searcher=searcher, **options)


validate.__doc__ = conformance.validate.__doc__
parametrize_with_checks.__doc__ = conformance.parametrize_with_checks.__doc__
