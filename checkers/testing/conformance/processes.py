"""Run a shell command within limits of time and output, and leave none of its processes behind."""

import os
import selectors
import signal
import subprocess
import tempfile
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import NoReturn

MAX_STDOUT = 16 * 2**20
"""Bytes. The longest trace of a generated instance is hundreds of times shorter."""
KEPT_STDERR = 4096
"""Only the last bytes are kept."""

_POLL_SECONDS = 0.02
_running: set[int] = set()
_starting = threading.Lock()


@dataclass
class Finished:
    status: int | None = None
    """The exit status, or minus the signal; None if we stopped it at a limit."""
    stdout: bytearray = field(default_factory=bytearray)
    stderr: bytearray = field(default_factory=bytearray)

    @property
    def flooded(self) -> bool:
        return len(self.stdout) > MAX_STDOUT


def run_shell(line: str, stdin: bytes, timeout: float | None) -> Finished:
    """Run `line` in a session of its own, which is killed when this returns or raises."""
    deadline = time.monotonic() + (float("inf") if timeout is None else timeout)
    # From a file, so that nothing blocks when the child does not read.
    with tempfile.TemporaryFile() as source:
        source.write(stdin)
        source.seek(0)
        pipe = subprocess.PIPE
        with _starting:
            child = subprocess.Popen(
                line, shell=True, stdin=source, stdout=pipe, stderr=pipe, start_new_session=True
            )
            _running.add(child.pid)
        with child:
            try:
                return _collect(child, deadline)
            finally:
                _kill_session(child.pid)
                _running.discard(child.pid)


def exit_with_children() -> NoReturn:
    """End this process at once, from any thread, and every command that it is running."""
    with _starting:
        for leader in list(_running):
            _kill_session(leader)
        os._exit(0)


def _collect(child: "subprocess.Popen[bytes]", deadline: float) -> Finished:
    result = Finished()
    with selectors.DefaultSelector() as selector:
        for stream, received in ((child.stdout, result.stdout), (child.stderr, result.stderr)):
            assert stream is not None
            selector.register(stream, selectors.EVENT_READ, received)
        # A descendant may hold the pipes open, so the run ends with the child, and not with them.
        while child.poll() is None and not result.flooded and time.monotonic() < deadline:
            if selector.get_map():
                _read(selector, result, _POLL_SECONDS)
            else:
                with suppress(subprocess.TimeoutExpired):
                    child.wait(_POLL_SECONDS)
        result.status = child.returncode
        _kill_session(child.pid)
        drained = time.monotonic() + 1
        while _read(selector, result, 0) and not result.flooded and time.monotonic() < drained:
            pass
    return result


def _read(selector: selectors.BaseSelector, result: Finished, wait: float) -> bool:
    """Take what the pipes hold, and say whether there was anything."""
    ready = selector.select(wait)
    for key, _ in ready:
        if chunk := os.read(key.fd, 2**16):
            key.data.extend(chunk)
        else:
            selector.unregister(key.fileobj)
    del result.stderr[:-KEPT_STDERR]
    return bool(ready)


def _kill_session(leader: int) -> None:
    for group in {leader, *_groups_in_session(leader)}:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(group, signal.SIGKILL)


def _groups_in_session(leader: int) -> set[int]:
    """Wrappers such as `timeout` start process groups of their own. Only /proc lets us find them."""
    groups = set()
    with suppress(FileNotFoundError):
        for process in (int(entry.name) for entry in Path("/proc").iterdir() if entry.name.isdigit()):
            with suppress(ProcessLookupError, PermissionError):
                if os.getsid(process) == leader:
                    groups.add(os.getpgid(process))
    return groups
