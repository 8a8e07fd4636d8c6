"""Lin and Kernighan's local search, for spanning trees under any upper bounds.

A chain takes an edge out of the tree and reconnects it. If the new edge overfills one bound, an edge of that
bound goes out next, and so on until all fits. Edge sets are bit sets, with the cheapest edge lowest.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

BREADTH = (3, 2)
"""How many ways on a chain tries at its first steps. After those, it tries one."""
DEPTH = 10


class Edge(NamedTuple):
    cost: int
    ends: tuple[int, int]
    bounds: Sequence[int]


class Swap(NamedTuple):
    leaving: int
    entering: int
    cut: int
    """The edges that could reconnect the tree without `leaving`."""


class Exchanges:
    """`edges` are sorted by cost, and `tree` keeps the bounds, which can take `limits` edges."""

    def __init__(self, edges: Sequence[Edge], tree: Sequence[int], limits: Sequence[int]) -> None:
        self.costs, self.bounds = [edge.cost for edge in edges], [edge.bounds for edge in edges]
        self.cuts = _fundamental_cuts(edges, tree)
        self.members, self.unbounded = [0] * len(limits), 0
        for index, bounds in enumerate(self.bounds):
            self.unbounded |= (not bounds) << index
            for bound in bounds:
                self.members[bound] |= 1 << index
        self.tree = sum(1 << edge for edge in tree)
        self.room = [
            limit - (self.tree & members).bit_count()
            for limit, members in zip(limits, self.members, strict=True)
        ]

    def improve(self) -> list[int]:
        """A tree that no chain from any edge made cheaper."""
        waiting, roomy = dict.fromkeys(sorted(self.cuts)), self._roomy()
        while waiting:
            edge, _ = waiting.popitem()
            if edge in self.cuts and (chain := self._extend([], edge, self.cuts[edge], 0, roomy, 0)):
                for swap in chain:
                    self._commit(swap)
                near = (
                    self.members[bound] for swap in chain for edge in swap[:2] for bound in self.bounds[edge]
                )
                waiting |= dict.fromkeys(_bits(reduce(or_, near, 0) & self.tree))
                roomy = self._roomy()
        return list(self.cuts)

    def _roomy(self) -> int:
        """The edges of the bounds that are not full. An edge that fits, or almost, is likely among them."""
        return reduce(
            or_,
            (members for members, room in zip(self.members, self.room, strict=True) if room),
            self.unbounded,
        )

    def _extend(
        self, chain: list[Swap], leaving: int, cut: int, gain: int, roomy: int, used: int
    ) -> list[Swap] | None:
        """A way to finish `chain` with a gain, which goes on by taking out `leaving`."""
        costs, room = self.costs, self.room
        gain, used = gain + costs[leaving], used | 1 << leaving
        for bound in self.bounds[leaving]:
            roomy |= self.members[bound]
        self._count(leaving, -1)
        found, options = None, []
        for entering in _bits(cut & roomy & ~used):
            if costs[entering] >= gain:
                break
            full = [bound for bound in self.bounds[entering] if not room[bound]]
            if not full:
                found = [*chain, Swap(leaving, entering, cut)]
                break
            if len(full) == 1:
                ejectable = _bits(self.members[full[0]] & self.tree & ~used)
                options += [(costs[entering] - costs[ejected], entering, ejected) for ejected in ejectable]
        breadth = BREADTH[len(chain)] if len(chain) < len(BREADTH) else len(chain) < DEPTH
        for _, entering, ejected in sorted(options)[:breadth]:
            if found:
                break
            longer = [*chain, Swap(leaving, entering, cut)]
            self._count(entering, 1)
            found = self._extend(
                longer,
                ejected,
                _after(longer, self.cuts[ejected]),
                gain - costs[entering],
                roomy,
                used | 1 << entering,
            )
            self._count(entering, -1)
        self._count(leaving, 1)
        return found

    def _count(self, edge: int, change: int) -> None:
        for bound in self.bounds[edge]:
            self.room[bound] -= change

    def _commit(self, swap: Swap) -> None:
        leaving, entering, pivot = swap
        bit = 1 << entering
        del self.cuts[leaving]
        self.cuts = {edge: cut ^ pivot if cut & bit else cut for edge, cut in self.cuts.items()}
        self.cuts[entering] = pivot
        self.tree ^= 1 << leaving | bit
        self._count(leaving, -1)
        self._count(entering, 1)


def _after(chain: Sequence[Swap], cut: int) -> int:
    """What becomes of a tree edge's cut: each swap is a pivot over GF(2)."""
    for _, entering, pivot in chain:
        if cut >> entering & 1:
            cut ^= pivot
    return cut


def _fundamental_cuts(edges: Sequence[Edge], tree: Sequence[int]) -> dict[int, int]:
    """For each tree edge, the edges across it. Leaves are merged into their neighbours, one by one."""
    stars = [0] * (len(tree) + 1)
    for index, edge in enumerate(edges):
        for end in edge.ends:
            stars[end] ^= 1 << index
    cuts, inside = {}, sum(1 << edge for edge in tree)
    for vertex in range(len(stars)):
        while (stars[vertex] & inside).bit_count() == 1:
            last = (stars[vertex] & inside).bit_length() - 1
            cuts[last], stars[vertex] = stars[vertex], 0
            vertex = sum(edges[last].ends) - vertex
            stars[vertex] ^= cuts[last]
    return cuts


def _bits(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest
