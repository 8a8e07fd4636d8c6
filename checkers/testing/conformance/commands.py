"""A program in any language: it reads an instance on stdin, and prints an answer."""

import os
import re
import shlex
import signal
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

from checkers.formats import dumps, instance_to_json, parse_answer
from checkers.model import Answer, GraphInstance, InputError, Instance, Status
from checkers.testing.conformance.failures import Counterexample, FailureKind
from checkers.testing.conformance.processes import MAX_STDOUT, Finished, run_shell

_KEPT_OF_FLOOD = 4096
_NOT_STARTED = re.compile(r"not found|denied|No such file|cannot execute|format error|[Ii]s a directory")
_EXIT_WITH = {Status.INFEASIBLE: 1, Status.STUCK: 1, Status.UNDECIDED: 3}
"""A program may exit as crossbound itself does with such an answer."""


@dataclass(frozen=True)
class Command:
    """A line for /bin/sh, run once for each instance. InputError if the shell cannot parse it."""

    line: str

    def __post_init__(self) -> None:
        if os.name != "posix":
            raise InputError("commands need a POSIX system; on Windows, use WSL")
        if not self.line.strip():
            raise InputError("the command is empty")
        parsed = run_shell(f"/bin/sh -n -c {shlex.quote(self.line)}", b"", None)
        if parsed.status != 0:
            raise InputError(f"the command cannot be started: {_text(parsed.stderr).strip()}")


def ask_command(
    command: Command, instance: Instance, timeout: float | None
) -> tuple[Answer, str, str] | Counterexample:
    """The answer, with stdout and the end of stderr; or why there is none."""
    run = run_shell(command.line, dumps(instance_to_json(instance)).encode(), timeout)
    output, log = _text(run.stdout), _text(run.stderr).rstrip()
    failure = partial(Counterexample, instance, output=output, log=log)
    if run.flooded:
        detail = f"the program printed over {MAX_STDOUT >> 20} MiB, but should print one answer"
        return failure(FailureKind.GARBAGE, detail, "flood", output=output[:_KEPT_OF_FLOOD])
    if run.status is None:
        return failure(
            FailureKind.TIMEOUT, f"the program still ran after {timeout:g} s, but should have ended"
        )
    if run.status in (126, 127) and not output and _NOT_STARTED.search(log):
        raise InputError(f"the command cannot be started: {log.splitlines()[-1]}")
    answer = _read(output, instance)
    if run.status not in (0, _EXIT_WITH.get(answer.status) if isinstance(answer, Answer) else 0):
        return failure(
            FailureKind.CRASH, f"the program {_ending(run)}, but should exit with 0", str(run.status)
        )
    if isinstance(answer, str):
        return failure(FailureKind.GARBAGE, answer)
    return answer, output, log


def _read(output: str, instance: Instance) -> Answer | str:
    """The answer, or what is wrong with the output."""
    if not output.strip():
        if isinstance(instance, GraphInstance) and len(instance.vertices) == 1:
            return Answer(selected=[])  # the tree as a list of edges
        return "stdout is empty, but should hold an answer"
    try:
        return parse_answer(output, instance)
    except InputError as error:
        return f"stdout is unreadable, but should hold one answer and nothing else ({error})"


def _ending(run: Finished) -> str:
    assert run.status is not None
    with suppress(ValueError):
        if run.status < 0:
            return f"was killed by {signal.Signals(-run.status).name}"
        # So a shell reports that its child was killed.
        return f"exited with {run.status} ({signal.Signals(run.status - 128).name})"
    return f"exited with {run.status}"


def _text(data: bytearray) -> str:
    return data.decode(errors="replace")
