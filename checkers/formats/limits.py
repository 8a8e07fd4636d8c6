"""How much input is read. Past a limit, the input is refused before the work is done."""

from checkers.model import InputError

MAX_BYTES = 2**28
MAX_NESTING = 100
MAX_VERTICES = 10**6
MAX_EDGES = 10**7
MAX_ATTRIBUTES = 1000
"""Columns of an edge list, and keys of GraphML: each is kept for every edge."""
MAX_ANSWER_DIGITS = 100_000
"""An LP value is a ratio of determinants, so it can be far longer than any number of its instance."""
MAX_COORDINATE_DIGITS = 100


def require_size(vertices: int, edges: int) -> None:
    """Refuse a graph of this size, before it is built."""
    if vertices > MAX_VERTICES:
        raise InputError(f"{vertices:,} vertices are past the limit of {MAX_VERTICES:,}")
    if edges > MAX_EDGES:
        raise InputError(
            f"{vertices:,} vertices with {edges:,} edges are past the limit of {MAX_EDGES:,} edges"
        )
