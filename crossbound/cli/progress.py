"""One line of progress on a terminal, and nothing in a pipe."""

import logging
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from time import monotonic
from typing import Any, TextIO, cast

QUIET_START = 0.5
REFRESH = 0.1


class _StatusLine(logging.Handler):
    def __init__(self) -> None:
        super().__init__()
        self.start = monotonic()
        self.due = self.start + QUIET_START
        self.visible = False

    def emit(self, record: logging.LogRecord) -> None:
        if (now := monotonic()) >= self.due:
            self.due = now + REFRESH
            self._show(f"[{now - self.start:.0f} s] {record.getMessage()}")

    def erase(self) -> None:
        if self.visible:
            self._show("")

    def _show(self, text: str) -> None:
        self.visible = True  # first, since Ctrl-C can come at any point
        sys.stderr.write(f"\r\x1b[K{text[: shutil.get_terminal_size().columns - 1]}")
        sys.stderr.flush()
        self.visible = bool(text)


class _AfterErasing:
    """Standard output, which clears the status line before any use."""

    def __init__(self, line: _StatusLine) -> None:
        self._line, self._stream = line, sys.stdout

    def __getattr__(self, name: str) -> Any:
        self._line.erase()
        return getattr(self._stream, name)


@contextmanager
def progress_on_terminal() -> Iterator[None]:
    if not sys.stderr.isatty():
        yield
        return
    line, logger = _StatusLine(), logging.getLogger("crossbound.progress")
    logger.addHandler(line)
    logger.setLevel(logging.INFO)
    try:
        with redirect_stdout(cast(TextIO, _AfterErasing(line))):
            yield
    finally:
        logger.removeHandler(line)
        logger.setLevel(logging.NOTSET)
        line.erase()
