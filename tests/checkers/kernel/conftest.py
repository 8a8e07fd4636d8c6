import json
import sys

import pytest

from checkers import kernel


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """The kernel's command, in this process: its exit status, and the facts or its one line."""
    monkeypatch.chdir(tmp_path)
    digits = sys.get_int_max_str_digits()

    def command(instance, answer):
        for name, given in ("instance", instance), ("answer", answer):
            text = given if isinstance(given, str | bytes) else json.dumps(given, default=str)
            (tmp_path / name).write_bytes(text.encode() if isinstance(text, str) else text)
        status = kernel.main(["instance", "answer"])
        out, err = capsys.readouterr()
        if status == 0:
            assert not err
            return status, json.loads(out)
        assert not out and err.startswith("kernel: ") and err.count("\n") == 1
        return status, err.removeprefix("kernel: ").strip()

    yield command
    sys.set_int_max_str_digits(digits)
