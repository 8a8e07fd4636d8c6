"""Hypothesis as a source of instances, kept apart from the caller's own tests, profile and folder.

Hypothesis runs in a thread of its own and takes turns with the caller. So it never sees that it is nested in
another property test, while the implementation stays in the caller's thread, where Ctrl-C and debuggers work.
All that we use of Hypothesis beyond its public interface is in this file.
"""

import threading
from contextlib import AbstractContextManager, suppress
from queue import SimpleQueue

import hypothesis
from hypothesis import HealthCheck, Phase, Verbosity
from hypothesis.internal.entropy import deterministic_PRNG
from hypothesis.strategies import SearchStrategy

from checkers.model import Instance


class _Falsified(Exception):
    """Makes Hypothesis shrink."""


class _Dismissed(BaseException):
    """Makes Hypothesis stop: it lets only what is no Exception pass."""


class IsolatedThread(threading.Thread):
    """In it, what Hypothesis draws does not depend on the modules that are loaded."""


class Explorer(IsolatedThread):
    """Iterate over it for instances, and answer each with `accept` or `reject`.

    After a rejection, it offers simpler instances. After three quarters of the `examples` it climbs toward
    higher scores, with many repeats. Use it in a `with` block, which ends the thread.
    """

    def __init__(self, strategy: SearchStrategy[Instance], examples: int, seed: int) -> None:
        super().__init__(daemon=True)
        self._strategy = strategy
        self._seed = seed
        self._settings = hypothesis.settings(
            max_examples=examples + examples // 2,  # the climb starts at half of this
            phases=[Phase.generate, Phase.target, Phase.shrink],
            # The rest overrides whatever profile the caller has loaded.
            backend="hypothesis",
            database=None,
            deadline=None,
            derandomize=False,
            print_blob=False,
            report_multiple_bugs=False,
            suppress_health_check=list(HealthCheck),
            verbosity=Verbosity.quiet,
        )
        self._offers: SimpleQueue[Instance | Exception | None] = SimpleQueue()
        self._replies: SimpleQueue[float | BaseException] = SimpleQueue()

    def __enter__(self) -> "Explorer":
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._replies.put(_Dismissed())
        self.join()

    def __iter__(self) -> "Explorer":
        return self

    def __next__(self) -> Instance:
        offer = self._offers.get()
        if offer is None:
            raise StopIteration
        if isinstance(offer, Exception):
            raise RuntimeError("crossbound could not generate an instance") from offer
        return offer

    def accept(self, score: float) -> None:
        self._replies.put(score)

    def reject(self) -> None:
        self._replies.put(_Falsified())

    def run(self) -> None:
        def offer(instance: Instance) -> None:
            self._offers.put(instance)
            reply = self._replies.get()
            if isinstance(reply, BaseException):
                raise reply
            hypothesis.target(reply)

        try:
            with suppress(_Falsified, _Dismissed):
                hypothesis.seed(self._seed)(self._settings(hypothesis.given(self._strategy)(offer)))()
        except Exception as error:
            self._offers.put(error)
        finally:
            self._offers.put(None)


def seeded_generators(seed: int) -> AbstractContextManager[None]:
    """Seed the global generators of `random` and NumPy for a while.

    Hypothesis resets them to one state before each example, which would give every run the same coins.
    """
    return deterministic_PRNG(seed % 2**32)


def _hide_local_constants() -> None:
    """Hypothesis mixes in the constants of every loaded module, and caches them in ./.hypothesis.

    A seed would then mean other instances in another program. There is no setting for this.
    """
    from hypothesis.internal.conjecture import providers
    from hypothesis.internal.constants_ast import Constants

    harvest = providers._get_local_constants

    def local_constants() -> Constants:
        return Constants() if isinstance(threading.current_thread(), IsolatedThread) else harvest()

    providers._get_local_constants = local_constants


# A Hypothesis that has moved these names costs the same run in every program, but not the suite itself.
with suppress(ImportError, AttributeError):
    _hide_local_constants()
