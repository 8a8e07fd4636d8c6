"""A time limit for Python code, in any thread."""

import ctypes
import threading
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")

_REPEAT_SECONDS = 0.1
_PAUSE_SECONDS = 0.001


class Overtime(BaseException):
    """No Exception, so that the interrupted code's `except Exception` lets it pass."""


def call_within(seconds: float | None, function: Callable[[], T]) -> T:
    """Call `function` in this thread, and raise Overtime inside it when the time is up.

    Compiled code and blocking calls are not interrupted: Overtime comes when they return.
    """
    if seconds is None:
        return function()
    caller = ctypes.c_ulong(threading.get_ident())
    finished = threading.Lock()
    finished.acquire()
    running, late = [True], threading.Event()
    older = set(threading.enumerate())

    def watch() -> None:
        wait = min(seconds, threading.TIMEOUT_MAX)
        while not finished.acquire(timeout=wait) and running[0]:
            late.set()
            # In Python 3.11 a thread has its parent's id until it runs. It would die in the parent's place,
            # and the parent would wait for it for ever.
            if any(thread.ident is None for thread in threading.enumerate() if thread not in older):
                wait = _PAUSE_SECONDS
                continue
            ctypes.pythonapi.PyThreadState_SetAsyncExc(caller, ctypes.py_object(Overtime))
            wait = _REPEAT_SECONDS  # a bare `except` may have swallowed it

    watcher = threading.Thread(target=watch, daemon=True)
    try:
        watcher.start()  # a short limit can be over before this returns
        returned = function()
    finally:
        # A plain store cannot be interrupted, as a call could. A late Overtime still surfaces in here.
        running[0] = False
        finished.release()
        watcher.join()
    if late.is_set():  # the function swallowed it, so what it returned is not what it would have
        raise Overtime
    return returned
