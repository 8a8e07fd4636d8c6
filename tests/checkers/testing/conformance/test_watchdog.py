"""The time limit on Python code."""

import subprocess
import sys

from tests.files import ROOT

STARTS_THREADS = """
from threading import Thread
from checkers.testing.conformance.watchdog import Overtime, call_within

def start_threads():
    while True:
        (thread := Thread(target=int)).start()
        thread.join()

for _ in range(1000):
    try:
        call_within(0.001, start_threads)
    except Overtime:
        print("stopped")
"""


def test_overtime_reaches_the_caller_and_not_a_thread_that_it_is_starting():
    """In a process of its own, because the failure is a hang."""
    command = [sys.executable, "-c", STARTS_THREADS]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=120)
    assert done.stdout.count("stopped") == 1000, done.stderr
    assert "Overtime" not in done.stderr
