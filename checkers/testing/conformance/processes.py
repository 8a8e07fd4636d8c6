"""Run a shell command within limits of time and output, and leave none of its processes behind."""

import math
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
from typing import IO, NoReturn

MAX_STDOUT = 16 * 2**20
"""Bytes. The longest trace of a generated instance is far shorter."""
KEPT_STDERR = 4096
"""Only the last bytes are kept."""

_POLL_SECONDS = 0.02
_running: set[int] = set()
_starting = threading.Lock()


@dataclass
class Seen:
    status: int | None = None
    """The exit status, or minus the signal; None while it runs."""
    stdout: bytearray = field(default_factory=bytearray)
    stderr: bytearray = field(default_factory=bytearray)

    @property
    def flooded(self) -> bool:
        return len(self.stdout) > MAX_STDOUT


class Shell:
    """A line for /bin/sh, running in a session of its own until `kill`. Without `stdin`, it gets a pipe."""

    def __init__(self, line: str, stdin: IO[bytes] | None = None) -> None:
        pipe = subprocess.PIPE
        with _starting:
            self._child = subprocess.Popen(
                line, shell=True, stdin=stdin or pipe, stdout=pipe, stderr=pipe, start_new_session=True
            )
            _running.add(self._child.pid)
        self.seen = Seen()
        self._selector = selectors.DefaultSelector()
        for stream, kept in ((self._child.stdout, self.seen.stdout), (self._child.stderr, self.seen.stderr)):
            assert stream is not None
            self._selector.register(stream, selectors.EVENT_READ, kept)

    def send(self, data: bytes) -> None:
        """It goes out during `wait`, so that nothing blocks when the child does not read."""
        assert self._child.stdin is not None
        os.set_blocking(self._child.stdin.fileno(), False)
        if key := self._selector.get_map().get(self._child.stdin):
            key.data.extend(data)
        else:
            self._selector.register(self._child.stdin, selectors.EVENT_WRITE, bytearray(data))

    def end_input(self) -> None:
        assert self._child.stdin is not None
        with suppress(KeyError):
            self._selector.unregister(self._child.stdin)
        self._child.stdin.close()

    def wait(self, seconds: float | None, *, for_line: bool = False) -> Seen:
        """Until the child ends, floods us, runs out of time or, if that is enough, has printed a line."""
        seen, deadline = self.seen, time.monotonic() + (math.inf if seconds is None else seconds)
        self._transfer(0)
        # A descendant may hold the pipes open, so the run ends with the child, and not with them.
        while self._child.poll() is None:
            if seen.flooded or time.monotonic() >= deadline or (for_line and b"\n" in seen.stdout):
                return seen
            if self._selector.get_map():
                self._transfer(_POLL_SECONDS)
            else:
                with suppress(subprocess.TimeoutExpired):
                    self._child.wait(_POLL_SECONDS)
        seen.status = self._child.returncode
        _kill_session(self._child.pid)
        drained = time.monotonic() + 1
        while self._transfer(0) and not seen.flooded and time.monotonic() < drained:
            pass
        return seen

    def kill(self) -> None:
        with self._child, self._selector:
            _kill_session(self._child.pid)
            _running.discard(self._child.pid)

    def _transfer(self, seconds: float) -> bool:
        """Move what the pipes allow, and say whether there was anything."""
        ready = self._selector.select(seconds)
        for key, _ in ready:
            if key.events == selectors.EVENT_READ:
                key.data.extend(more := os.read(key.fd, 2**16))
            else:
                try:
                    del key.data[: os.write(key.fd, key.data)]
                except BrokenPipeError:
                    key.data.clear()
                more = key.data
            if not more:
                self._selector.unregister(key.fileobj)
        del self.seen.stderr[:-KEPT_STDERR]
        return bool(ready)


def run_shell(line: str, stdin: bytes, timeout: float | None) -> Seen:
    """Run `line` to its end. Its stdin is a file, so it can also be opened as /dev/stdin, and rewound."""
    with tempfile.TemporaryFile() as source:
        source.write(stdin)
        source.seek(0)
        shell = Shell(line, source)
        try:
            return shell.wait(timeout)
        finally:
            shell.kill()


def exit_with_children() -> NoReturn:
    """End this process at once, from any thread, and every command that it is running."""
    with _starting:
        for leader in list(_running):
            _kill_session(leader)
        os._exit(0)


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
