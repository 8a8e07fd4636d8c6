"""A pool of local processes that can be stopped in the middle of a job."""

import multiprocessing
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import Connection, wait

from checkers.testing.conformance.processes import exit_with_children


@contextmanager
def local_workers(jobs: int) -> Iterator[Executor]:
    """The workers and their commands end with the block, or with this process, however it dies."""
    context = multiprocessing.get_context("spawn")
    theirs, ours = context.Pipe(duplex=False)
    with theirs, ProcessPoolExecutor(jobs, context, _follow, (theirs,)) as pool, ours:
        yield pool


def _follow(lifeline: Connection) -> None:
    def exit_when_it_closes() -> None:
        wait([lifeline])
        exit_with_children()

    # Ctrl-C is for the parent to handle. With SIG_IGN, the commands would inherit that.
    signal.signal(signal.SIGINT, lambda *_: None)
    threading.Thread(target=exit_when_it_closes, daemon=True).start()
