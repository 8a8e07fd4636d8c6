"""HiGHS, as a guest in someone else's process.

A thread's first run starts a scheduler, which outlives the model. From then on HiGHS refuses models that ask
for another number of threads, and a forked child inherits the scheduler without its workers. So our runs
leave no scheduler behind. Nor do they touch one that they find: we may be in a callback of its model.
"""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import highspy

Result = TypeVar("Result")

OPTIONS: dict[str, bool | int | str] = {
    "output_flag": False,
    "presolve": "off",
    "solver": "simplex",
    "simplex_iteration_limit": 10**6,
    "threads": 1,
}


def new_highs() -> Any:
    """An empty, silent model for the serial simplex method. Solve it with `run`, and by no other name."""
    highs = _Guest()  # type: ignore[no-untyped-call]  # its stubs are incomplete
    for option, value in OPTIONS.items():
        highs.setOptionValue(option, value)
    return highs


class _Guest(highspy.Highs):
    def run(self) -> highspy.HighsStatus:
        return _on_own_scheduler(super().run)

    def getDualRay(self) -> Any:
        """HiGHS may run again to find the ray."""
        return _on_own_scheduler(super().getDualRay)  # type: ignore[misc]  # missing from the stubs


def _on_own_scheduler(work: Callable[[], Result]) -> Result:
    def work_and_tidy() -> Result:
        try:
            return work()
        finally:
            highspy.Highs.resetGlobalScheduler(True)  # despite the name, only this thread's

    count_threads = getattr(highspy.Highs, "getThreadSchedulerNumThreads", None)  # new in highspy 1.16
    if count_threads is not None and count_threads() == 0:
        return work_and_tidy()
    with ThreadPoolExecutor(1) as fresh_thread:
        return fresh_thread.submit(work_and_tidy).result()
