"""`--time-limit`, for every command."""

import math
import signal
from argparse import ArgumentTypeError
from collections.abc import Iterator
from contextlib import contextmanager

from checkers.model import InputError

LONGEST = 10**8


class TimeIsUp(KeyboardInterrupt):
    """Unwinds as Ctrl-C does, so that the same clean-up serves both."""


def seconds(text: str) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not value > 0:
        raise ArgumentTypeError(f"{text!r} is not a positive number of seconds")
    return min(value, LONGEST)


@contextmanager
def time_limit(limit: float | None) -> Iterator[None]:
    if limit is None:
        yield
        return
    if not hasattr(signal, "setitimer"):
        raise InputError("--time-limit needs a POSIX system")

    def stop(*_: object) -> None:
        raise TimeIsUp(f"the time limit of {limit:g} s was reached")

    earlier = signal.signal(signal.SIGALRM, stop)
    signal.setitimer(signal.ITIMER_REAL, limit)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, earlier)


def hand_over(grace: float) -> float:
    """The seconds that are left, for a search that stops by itself. The alarm waits `grace` more for it."""
    left, _ = signal.getitimer(signal.ITIMER_REAL)
    signal.setitimer(signal.ITIMER_REAL, left + grace)
    return left
