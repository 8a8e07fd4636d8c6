"""Uncrossing of vertex sets, for trees and arborescences."""

from collections.abc import Iterable, Sequence

from checkers.model import GraphInstance, RowKind, RowName
from checkers.support.bitsets import mask_of, members_of


def vertices_of(instance: GraphInstance, row: RowName) -> Sequence[int]:
    """The row's vertex set. At a feasible point no loop is in the support, so in-degree v is the cut {v}."""
    return range(len(instance.vertices)) if row.kind == RowKind.TOTAL else row.of


def uncross_to_laminar(instance: GraphInstance, rows: Iterable[RowName]) -> list[RowName]:
    """A laminar family of tight rows, smallest first, that spans the tight `rows`.

    If tight sets A and B cross, A ∩ B and A ∪ B are tight and have the same sum of vectors. So with A in
    the family, they can stand for B, and each crosses fewer of its sets.
    """
    family: dict[int, None] = {}
    pending = [mask_of(vertices_of(instance, row)) for row in rows]
    while pending:
        new = pending.pop()
        crossing = [old for old in family if (old & new) not in (0, old, new)]
        if crossing:
            # With the largest, the two halves never meet the same set again.
            old = max(crossing, key=int.bit_count)
            pending += [new & old, new | old]
        else:
            family[new] = None
    return [_row_on(instance, members_of(mask)) for mask in sorted(family, key=lambda m: (m.bit_count(), m))]


def _row_on(instance: GraphInstance, vertices: list[int]) -> RowName:
    if instance.directed:
        return RowName.on(RowKind.ENTERING, vertices)
    whole = len(vertices) == len(instance.vertices)
    return RowName(RowKind.TOTAL) if whole else RowName.on(RowKind.SUBTOUR, vertices)
