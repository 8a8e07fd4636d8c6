"""Small cuts in a digraph, by shortest augmenting paths in integers."""

from collections import defaultdict
from collections.abc import Container, Iterable
from itertools import pairwise


class Network:
    """Searches backward from the sink, so a sink near the sources costs little in a large graph."""

    def __init__(self, arcs: Iterable[tuple[int, int, int]]) -> None:
        """`arcs` holds tail, head and capacity."""
        self._into: defaultdict[int, dict[int, int]] = defaultdict(dict)
        for tail, head, capacity in arcs:
            self._into[head][tail] = self._into[head].get(tail, 0) + capacity

    def starved_set(self, sources: Container[int], sink: int, demand: int) -> set[int] | None:
        """A set with `sink` and no source, whose entering arcs carry less than `demand`, if there is one."""
        sent: dict[tuple[int, int], int] = {}
        while demand > 0:
            after = {sink: sink}
            source = self._nearest_source(sources, after, sent)
            if source is None:
                return set(after)
            path = [source]
            while path[-1] != sink:
                path.append(after[path[-1]])
            amount = min(self._into[head][tail] - sent.get((tail, head), 0) for tail, head in pairwise(path))
            for tail, head in pairwise(path):
                sent[tail, head] = sent.get((tail, head), 0) + amount
                sent[head, tail] = -sent[tail, head]
                self._into[tail].setdefault(head, 0)
            demand -= amount
        return None

    def _nearest_source(
        self, sources: Container[int], after: dict[int, int], sent: dict[tuple[int, int], int]
    ) -> int | None:
        queue = list(after)
        for head in queue:
            for tail, capacity in self._into[head].items():
                if tail not in after and capacity > sent.get((tail, head), 0):
                    after[tail] = head
                    if tail in sources:
                        return tail
                    queue.append(tail)
        return None
