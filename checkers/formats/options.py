"""What a caller can say about a file."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from checkers.formats.sources import FilePath
from checkers.model import InputError


@dataclass(frozen=True, kw_only=True)
class Options:
    """The keywords of `read_instance`. Each is also a flag of the command, with dashes."""

    input_format: str | None = None
    max_degree: int | Mapping[Hashable, int] | None = None
    degree_bounds: FilePath | None = None
    root: Hashable | None = None
    undirected: bool = False
    cost: str | None = None
    unit_costs: bool = False
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    header: bool | None = None

    def __post_init__(self) -> None:
        if self.undirected and self.root is not None:
            raise InputError("--root asks for an arborescence and --undirected for a tree; give only one")
        if self.unit_costs and self.cost is not None:
            raise InputError("give only one of --cost and --unit-costs")
        if self.decimal not in (None, ".", ","):
            raise InputError(f"--decimal is {self.decimal!r}, but should be '.' or ','")
        if self.delimiter is not None and (len(self.delimiter) != 1 or self.delimiter in '"\r\n'):
            raise InputError(f"--delimiter is {self.delimiter!r}, but should be one character, and no quote")
