"""Label cover, the hard problem from which Theorem 8 starts."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from random import Random

from checkers.model import InputError, integer, located
from refimpl.constructions.arguments import at_least, listed, position, require_within_limit

End = tuple[int, int]
"""A part, and one of its labels."""


@dataclass(frozen=True)
class LabelCover:
    """Give each of `parts` one of `labels`, so that as many `edges` as possible have both their ends chosen.

    An edge is ((part, label), (part, label)), all counted from 0. It joins two different parts, and is listed
    once: with parallel edges, Theorem 8's reduction is not sound.

    >>> cover = LabelCover(3, 2, [((0, 0), (1, 1)), ((0, 1), (1, 0)), ((1, 1), (2, 0))])
    >>> cover.superedges, cover.satisfied([0, 1, 0])
    (2, [0, 2])
    """

    parts: int
    labels: int
    edges: Sequence[tuple[End, End]]

    def __post_init__(self) -> None:
        object.__setattr__(self, "parts", at_least(1, self.parts, "parts"))
        object.__setattr__(self, "labels", at_least(1, self.labels, "labels"))
        require_within_limit(self.parts, "parts")
        with located("edges"):
            object.__setattr__(self, "edges", self._read_edges())

    def _read_edges(self) -> tuple[tuple[End, End], ...]:
        entry_of: dict[tuple[End, End], int] = {}
        for entry, edge in enumerate(listed(self.edges)):
            with located(f"entry {entry}"):
                first, second = sorted(map(self._read_end, listed(edge, 2)))
                if first[0] == second[0]:
                    raise InputError(f"both ends are in part {first[0]}")
                if (earlier := entry_of.setdefault((first, second), entry)) != entry:
                    raise InputError(f"repeats entry {earlier}")
        return tuple(entry_of)

    def _read_end(self, end: object) -> End:
        part, label = listed(end, 2)
        return position(part, self.parts, "part"), position(label, self.labels, "label")

    @property
    def superedges(self) -> int:
        """t, the number of pairs of parts that an edge joins. No labelling satisfies more edges than this."""
        return len({(first[0], second[0]) for first, second in self.edges})

    def satisfied(self, labelling: Sequence[int]) -> list[int]:
        """The positions of the edges whose ends are both chosen by `labelling`: one label for each part."""
        with located("labelling"):
            labels = [position(label, self.labels, "label") for label in listed(labelling, self.parts)]
        chosen = set(enumerate(labels))
        return [element for element, edge in enumerate(self.edges) if chosen.issuperset(edge)]


def planted_label_cover(
    parts: int, labels: int, *, decoys: int = 1, seed: int = 0
) -> tuple[LabelCover, list[int]]:
    """A random instance with a superedge between all parts, and a labelling that satisfies every superedge.

    Each superedge holds the labelling's edge and `decoys` others. The same arguments give
    the same instance. Raises LimitReached past a million edges.
    """
    parts, labels = at_least(1, parts, "parts"), at_least(1, labels, "labels")
    decoys = at_least(0, decoys, "decoys")
    require_within_limit(labels, "labels")
    require_within_limit(parts * (parts - 1) // 2 * (decoys + 1), "edges")
    if decoys >= labels**2:
        raise InputError(f"decoys: is {decoys}, but {labels} labels leave room for {labels**2 - 1}")
    with located("seed"):
        random = Random(integer(seed))

    labelling = [random.randrange(labels) for _ in range(parts)]
    edges = []
    for first, second in combinations(range(parts), 2):
        planted = labelling[first] * labels + labelling[second]
        offsets = [0, *random.sample(range(1, labels**2), decoys)]
        for pair in sorted((planted + offset) % labels**2 for offset in offsets):
            edges.append(((first, pair // labels), (second, pair % labels)))
    return LabelCover(parts, labels, edges), labelling
