"""Sets of small naturals as the bits of an int, for loops over all pairs of sets."""

from collections.abc import Collection, Iterable, Sequence
from itertools import compress, count


def mask_of(members: Iterable[int]) -> int:
    mask = 0
    for member in members:
        mask |= 1 << member
    return mask


def members_of(mask: int) -> list[int]:
    """The members, in increasing order."""
    return list(compress(count(), bin(mask)[:1:-1].encode().replace(b"0", b"\0")))


def memberships(sets: Sequence[Collection[int]], size: int) -> list[int]:
    """For each natural below `size`, the positions of the sets that hold it.

    A set with most of them costs only as much as those that it lacks.

    >>> memberships([[0], [0, 1]], 3)
    [3, 2, 0]
    """
    everything, large, exceptions = frozenset(range(size)), 0, [0] * size
    for position, members in enumerate(sets):
        bit = 1 << position
        if 2 * len(members) > size:
            large, members = large | bit, everything.difference(members)
        for member in members:
            exceptions[member] |= bit
    return [large ^ mask for mask in exceptions]
