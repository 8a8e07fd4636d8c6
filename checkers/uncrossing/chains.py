"""Uncrossing in a lattice (Lemmas 5 and 6).

Lemma 5 is the one tool: if A and B are tight, so are A ∧ B and A ∨ B, and χ(A) + χ(B) = χ(A ∧ B) + χ(A ∨ B).
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from itertools import combinations

from checkers.model import LimitReached, RowKind, RowName
from checkers.problems.lattices import Operations
from checkers.support.linear import Span

MAX_SHIFTS = 100_000
"""The most steps of `_shift_weights`, which no built-in lattice needs."""

Vectors = Callable[[RowName], Mapping[int, int]]


def member_of(operations: Operations, row: RowName) -> RowName:
    return operations.full_member() if row.kind == RowKind.TOTAL else row


def crossing_members(operations: Operations, members: Sequence[RowName]) -> tuple[int, int] | None:
    """The positions of two members that are not comparable, if there are any."""
    pairs = combinations(range(len(members)), 2)
    return next(((i, j) for i, j in pairs if operations.cross(members[i], members[j])), None)


def uncross_to_chain(operations: Operations, rows: Sequence[RowName], vector: Vectors) -> list[RowName]:
    """A chain of tight members, lowest first, that spans the tight `rows`."""
    members = [member_of(operations, row) for row in rows]
    chain: list[RowName] = []
    span = Span()
    for member in members:
        if vector(member) not in span and not _insert(
            operations, chain, member, lambda m: span.add(vector(m))
        ):
            return _shift_weights(operations, members, len({e for each in members for e in vector(each)}))
    return chain


def _insert(
    operations: Operations, chain: list[RowName], new: RowName, widens: Callable[[RowName], bool]
) -> bool:
    """Sweep down the chain, leaving new ∨ C above each C and going on with new ∧ C.

    False if a join does not fit under the next member, which can happen only if joins are not least.
    """
    ceiling = None
    for position in reversed(range(len(chain))):
        member = chain[position]
        join = operations.join(new, member)
        if ceiling is not None and not operations.below(join, ceiling):
            return False
        if join not in (member, ceiling) and widens(join):
            chain.insert(position + 1, join)
        new, ceiling = operations.meet(new, member), member
    if widens(new):
        chain.insert(0, new)
    return True


def _shift_weights(operations: Operations, members: Sequence[RowName], columns: int) -> list[RowName]:
    """The slow way, which needs no more than the paper's laws.

    Moving weight from two crossing members to their meet and join keeps the weighted sum of the vectors,
    and ends, since weight only spreads outwards. A chain's matrix has consecutive ones, so whatever it does
    not span is shown by a normal of 0s and ±1s; and weights that grow this fast are orthogonal to none.
    """
    weights = Counter({member: (columns + 2) ** power for power, member in enumerate(members)})
    for _ in range(MAX_SHIFTS):
        heaviest_first = [member for member, _ in weights.most_common()]
        if (positions := crossing_members(operations, heaviest_first)) is None:
            return sorted(weights, key=lambda b: sum(operations.below(a, b) for a in weights))
        pair = [heaviest_first[position] for position in positions]
        shifted = min(weights[member] for member in pair)
        weights -= Counter(dict.fromkeys(pair, shifted))
        weights[operations.meet(*pair)] += shifted
        weights[operations.join(*pair)] += shifted
    raise LimitReached(f"uncrossing took more than {MAX_SHIFTS} steps in a lattice whose joins are not least")
