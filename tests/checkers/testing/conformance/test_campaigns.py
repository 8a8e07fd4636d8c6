"""One seed is one run: anywhere, on any executor, and inside other people's tests."""

import logging
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from checkers.testing.conformance import campaign
from checkers.testing.conformance.campaign import Campaign
from checkers.testing.conformance.settings import Settings
from checkers.testing.conformance.suite import named_checks
from checkers.testing.conformance.workers import local_workers
from crossbound.testing import validate
from refimpl import prove
from tests.conformance import correct, ignores_bounds
from tests.files import ROOT


def reports(**options):
    passing = validate(correct, "singh-lau", examples=70, **options)
    failing = validate(ignores_bounds, "singh-lau", examples=70, **options)
    assert (passing.verdict, failing.verdict) == ("pass", "fail")
    return passing.to_json(), failing.to_json()


@pytest.fixture(scope="module")
def serial():
    return reports()


def test_threads_give_the_same_result(serial):
    with ThreadPoolExecutor(2) as pool:
        assert reports(executor=pool) == serial


def test_processes_give_the_same_result(serial):
    with local_workers(2) as pool:
        assert reports(executor=pool) == serial


def test_a_dask_cluster_gives_the_same_result(serial, tmp_path):
    distributed = pytest.importorskip("distributed")
    cluster = distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address=None,
        local_directory=tmp_path,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},  # its health routes would take port 8787
    )
    with cluster, distributed.Client(cluster) as client:
        assert reports(executor=client.get_executor()) == serial


def instances_seen(**options):
    seen = []
    assert validate(lambda i: seen.append(repr(i)) or correct(i), "singh-lau", examples=16, **options)
    return seen


def test_the_seed_decides_the_instances():
    assert instances_seen(seed=1) == instances_seen(seed=1) != instances_seen(seed=2)


def test_it_works_inside_a_property_test_with_other_settings():
    expected, runs = instances_seen(), []

    @settings(max_examples=2, phases=[Phase.generate], derandomize=True)
    @given(st.integers())
    def outer(_):
        runs.append(instances_seen())

    outer()
    assert runs == [expected, expected]


def test_a_fresh_process_runs_the_same_and_leaves_its_folder_clean(tmp_path):
    (tmp_path / "mine.py").write_text(f"CONSTANTS = {list(range(100, 60000, 997))}")
    script = f"""
import sys
sys.path += [{str(ROOT)!r}]
import hypothesis, mine
loud = hypothesis.Verbosity.debug
hypothesis.settings.register_profile("odd", max_examples=1, deadline=1, phases=[], verbosity=loud)
hypothesis.settings.load_profile("odd")
import refimpl
from crossbound.testing import validate
assert validate(lambda i: print(i) or refimpl.solve(i, "singh-lau"), "singh-lau", examples=16)
assert "pytest" not in sys.modules
"""
    run = subprocess.run([sys.executable, "-B", "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert (run.stderr, run.stdout.splitlines()) == ("", instances_seen())
    assert [path.name for path in tmp_path.iterdir()] == ["mine.py"]


def test_an_interrupted_campaign_keeps_every_case_and_a_failure_that_it_was_shrinking(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    def result_of(implementation):
        running = Campaign(implementation, Settings("singh-lau", prove))
        with pytest.raises(KeyboardInterrupt):
            running.run()
        return running.result

    calls = iter(range(99))
    stopped = result_of(lambda instance: interrupt() if next(calls) == 15 else correct(instance))
    assert (stopped.verdict, stopped.statistics.cases) == ("undecided", 15)
    monkeypatch.setattr(campaign, "reduce_instance", interrupt)
    assert (
        result_of(lambda instance: None if instance.has_lower_bounds else correct(instance)).verdict == "fail"
    )


def test_progress_is_logged(caplog):
    with caplog.at_level(logging.INFO, "crossbound.progress"):
        validate(correct, "singh-lau", examples=5)
    assert {f"validating singh-lau: {done} of 5 cases" for done in range(1, 6)} <= set(caplog.messages)


@pytest.mark.parametrize("examples", [1, 2, 7, 50, 200, 1001, 10**4])
def test_the_named_checks_share_out_the_budget(examples):
    checks = named_checks(Settings("exact", prove, examples=examples))
    assert sum(len(check.cases) for check in checks) == examples
    assert len({check.name for check in checks}) == len(checks)
    assert 4 * sum(len(check.cases) for check in checks if check.kind == "edge") <= examples
