"""The exit statuses, which other programs rely on."""

from enum import IntEnum

from checkers.model.report import Outcome


class Exit(IntEnum):
    OK = 0
    FAILED = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    FAULT = 70
    INTERRUPTED = 130
    BROKEN_PIPE = 141

    @classmethod
    def of(cls, verdict: Outcome) -> "Exit":
        return {Outcome.PASS: cls.OK, Outcome.FAIL: cls.FAILED}.get(verdict, cls.UNDECIDED)
