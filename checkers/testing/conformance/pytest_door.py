"""The suite as a pytest parametrization: one test for each named check."""

import warnings
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Unpack

from checkers.model import Prover
from checkers.testing.conformance.campaign import Campaign
from checkers.testing.conformance.cases import Implementation
from checkers.testing.conformance.settings import Options, Settings
from checkers.testing.conformance.suite import NamedCheck, named_checks
from checkers.testing.conformance.validation import Validation

if TYPE_CHECKING:
    import pytest


def parametrize_with_checks(
    algorithm: str, *, prover: Prover, **options: Unpack[Options]
) -> "pytest.MarkDecorator":
    """Decorate a test that takes `check` and calls `check(implementation)`. The options are `validate`'s.

    That call fails the test unless its verdict is `pass`, and otherwise returns the Validation.
    """
    import pytest

    checks = named_checks(Settings(algorithm, prover, **options))
    return pytest.mark.parametrize(
        "check", [pytest.param(_Assertion(check), id=check.name) for check in checks]
    )


@dataclass(frozen=True, repr=False)
class _Assertion:
    check: NamedCheck

    def __call__(self, implementation: Implementation) -> Validation:
        __tracebackhide__ = True
        settings = replace(self.check.settings, instances=self.check.instances or None)
        result = Campaign(implementation, settings, [self.check]).run()
        if not result:
            raise AssertionError(str(result))
        for caveat in result.caveats:
            warnings.warn(caveat, stacklevel=2)
        return result

    def __repr__(self) -> str:
        return f"<check {self.check.name} of {self.check.settings.algorithm}>"
