"""Output files, which are either whole or as they were."""

import os
import stat
import sys
from contextlib import suppress
from pathlib import Path

from checkers.formats.documents.answers import answer_to_json
from checkers.formats.documents.instances import instance_to_json
from checkers.formats.documents.text import dumps
from checkers.formats.sources import STANDARD_STREAM, FilePath
from checkers.model import Answer, InputError, Instance


def write_instance(instance: Instance, path: FilePath) -> None:
    """Write `instance` as JSON, atomically."""
    write_atomically(path, dumps(instance_to_json(instance)) + "\n")


def write_answer(answer: Answer, path: FilePath) -> None:
    """Write `answer` as JSON, atomically."""
    write_atomically(path, dumps(answer_to_json(answer)) + "\n")


def write_atomically(path: FilePath, data: str | bytes) -> None:
    """Write `data` (text as UTF-8), so that a failure or an interrupt leaves an earlier file whole.

    The file keeps its permissions, and a symbolic link stays a link. `-` is standard output; it, a device
    and a pipe are written in place. Raises InputError if the path cannot be written.
    """
    content = data.encode() if isinstance(data, str) else data
    target = Path(path)
    try:
        earlier = target.stat() if target.exists() else None
        if os.fspath(path) == STANDARD_STREAM or target in (Path("/dev/stdout"), Path("/dev/fd/1")):
            # Standard output may be a file that the shell holds open; replacing it would lose other output.
            sys.stdout.flush()
            sys.stdout.buffer.write(content)
            sys.stdout.flush()
        elif earlier and (not stat.S_ISREG(earlier.st_mode) or target.is_relative_to("/dev/fd")):
            target.write_bytes(content)
        elif earlier and not os.access(target, os.W_OK):
            raise InputError(f"{path}: cannot write: the file is read-only")
        else:
            _replace(Path(os.path.realpath(target)), content, earlier)
    except BrokenPipeError:
        raise
    except FileNotFoundError:
        raise InputError(f"{path}: cannot write: its directory does not exist") from None
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror}") from None


def _replace(target: Path, content: bytes, earlier: os.stat_result | None) -> None:
    draft = target.with_name(f".crossbound-{os.urandom(8).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if earlier:
                draft.chmod(stat.S_IMODE(earlier.st_mode))
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()
