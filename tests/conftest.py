"""Seeded property tests by default; CROSSBOUND_PROFILE=long runs many more examples, and the long tests."""

import os

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers
from hypothesis.internal.constants_ast import Constants

PROFILE = os.environ.get("CROSSBOUND_PROFILE", "default")

settings.register_profile(
    "default", max_examples=50, derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.register_profile("long", settings.get_profile("default"), max_examples=1000, derandomize=False)
settings.load_profile(PROFILE)

# Hypothesis mixes in the constants of loaded modules, so a seed would mean other examples on each worker.
providers._get_local_constants = Constants


def pytest_runtest_setup(item):
    if item.get_closest_marker("long") and PROFILE != "long":
        pytest.skip("runs with CROSSBOUND_PROFILE=long")
