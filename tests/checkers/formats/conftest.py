import pytest

from checkers.formats import read_instance
from checkers.model import InputError


@pytest.fixture
def save(tmp_path):
    """Write text or bytes to a file, whose name by default says nothing of its format."""

    def save(content, name="input"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def read(save):
    return lambda content, name="input", **options: read_instance(save(content, name), **options)


@pytest.fixture
def refusal(save):
    """Why a file is refused: the message after the file's name, which must lead it."""

    def refusal(content, name="input", **options):
        path = save(content, name)
        with pytest.raises(InputError) as caught:
            read_instance(path, **options)
        assert str(caught.value).startswith(f"{path}: ")
        return str(caught.value).removeprefix(f"{path}: ")

    return refusal
