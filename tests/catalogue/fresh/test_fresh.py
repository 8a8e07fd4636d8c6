"""Each flaw is real, and `validate` accuses no twin."""

import pytest

import crossbound

from .entry import ENTRIES, SEEDS

pytestmark = [pytest.mark.long, pytest.mark.parametrize("name", ENTRIES)]


def test_the_flaw_breaks_its_promise_where_the_twin_keeps_it(name):
    entry = ENTRIES[name]
    instance = entry.instance()
    assert crossbound.check(instance, entry.program(instance, flawed=False), **entry.claim)
    if name == "charges_in_full":
        with pytest.raises(AssertionError, match="feasible"):
            entry.program(instance, flawed=True)
    else:
        report = crossbound.check(instance, entry.program(instance, flawed=True), **entry.claim)
        assert report.verdict == "fail"


def test_the_twin_passes(name):
    assert ENTRIES[name].validate(SEEDS[0], flawed=False)
