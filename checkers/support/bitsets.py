"""Sets of small naturals as the bits of an int, for loops over all pairs of sets."""

from collections.abc import Iterable


def mask_of(members: Iterable[int]) -> int:
    mask = 0
    for member in members:
        mask |= 1 << member
    return mask


def members_of(mask: int) -> list[int]:
    """The members, in increasing order."""
    return [position for position, bit in enumerate(reversed(bin(mask))) if bit == "1"]
