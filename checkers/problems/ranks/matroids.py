"""The rank function of each type of matroid."""

from abc import abstractmethod
from collections import deque
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence

from checkers.model import (
    BasesMatroid,
    DualMatroid,
    GraphicMatroid,
    LaminarMatroid,
    LinearMatroid,
    Matroid,
    MinorMatroid,
    PartitionMatroid,
    TransversalMatroid,
    UniformMatroid,
)
from checkers.problems.ranks.base import Oracle, SetFunction
from checkers.problems.ranks.vectors import LinearRank
from checkers.support.bitsets import mask_of
from checkers.support.components import Components

CapacityMatroid = UniformMatroid | PartitionMatroid | LaminarMatroid


def rank_function(matroid: Matroid, size: int) -> SetFunction:
    """The rank function of `matroid` on `size` elements. It assumes the matroid axioms.

    >>> rank_function(DualMatroid(UniformMatroid(1)), 3)({0, 1, 2})
    2
    """
    match matroid:
        case UniformMatroid() | PartitionMatroid() | LaminarMatroid():
            return _CapacityRank(capacities(matroid, size), size)
        case TransversalMatroid():
            return _TransversalRank(matroid, size)
        case GraphicMatroid():
            return _GraphicRank(matroid)
        case LinearMatroid():
            return LinearRank(matroid)
        case BasesMatroid():
            return _BasesRank(matroid)
        case DualMatroid():
            return _DualRank(matroid.matroid, size)
        case MinorMatroid():
            return _MinorRank(matroid, size)
        case _:
            return Oracle(matroid.rank, "the rank oracle")


def capacities(matroid: CapacityMatroid, size: int) -> list[tuple[Sequence[int], int]]:
    """The matroid as laminar sets, each with the most that an independent set takes of it."""
    if isinstance(matroid, UniformMatroid):
        return [(range(size), matroid.rank)]
    sets = matroid.blocks if isinstance(matroid, PartitionMatroid) else matroid.sets
    return list(zip(sets, matroid.capacities, strict=True))


def numbered_ends(matroid: GraphicMatroid) -> tuple[int, list[tuple[int, int]]]:
    """The number of vertices, and each edge as two numbers below that."""
    number: dict[Hashable, int] = {}
    ends = [(number.setdefault(u, len(number)), number.setdefault(v, len(number))) for u, v in matroid.edges]
    return len(number), ends


def sets_holding(sets: Iterable[Iterable[int]], size: int) -> list[list[int]]:
    """For each element, the positions of the sets that hold it."""
    holding: list[list[int]] = [[] for _ in range(size)]
    for position, members in enumerate(sets):
        for element in members:
            holding[element].append(position)
    return holding


class _GreedyRank(SetFunction):
    gain_range = (0, 1)

    @abstractmethod
    def _start(self) -> Callable[[int], bool]:
        """An empty independent set, as a function that adds an element if it can, and says so."""

    def __call__(self, elements: Collection[int]) -> int:
        return sum(map(self._start(), elements))

    def gains(self, base: frozenset[int], order: Sequence[int]) -> list[int]:
        return list(map(int, map(self._start(), (*base, *order))))[len(base) :]


class _CapacityRank(_GreedyRank):
    def __init__(self, limits: Sequence[tuple[Sequence[int], int]], size: int) -> None:
        self._holding = sets_holding((members for members, _ in limits), size)
        self._capacities = [capacity for _, capacity in limits]

    def _start(self) -> Callable[[int], bool]:
        room = list(self._capacities)

        def add(element: int) -> bool:
            if not all(room[position] for position in self._holding[element]):
                return False
            for position in self._holding[element]:
                room[position] -= 1
            return True

        return add


class _GraphicRank(_GreedyRank):
    def __init__(self, matroid: GraphicMatroid) -> None:
        self._order, self._ends = numbered_ends(matroid)

    def _start(self) -> Callable[[int], bool]:
        join, ends = Components(self._order).join, self._ends
        return lambda edge: join(*ends[edge])


class _TransversalRank(_GreedyRank):
    def __init__(self, matroid: TransversalMatroid, size: int) -> None:
        self._holding = sets_holding(matroid.sets, size)

    def _start(self) -> Callable[[int], bool]:
        matched: dict[int, int] = {}
        return lambda element: self._augment(matched, element)

    def _augment(self, matched: dict[int, int], element: int) -> bool:
        """Extend `matched`, from sets to elements, along an alternating path from `element`."""
        before: dict[int, int | None] = dict.fromkeys(self._holding[element])
        queue = deque(before)
        while queue:
            last = queue.popleft()
            if last not in matched:
                while (previous := before[last]) is not None:
                    matched[last], last = matched[previous], previous
                matched[last] = element
                return True
            for position in self._holding[matched[last]]:
                if position not in before:
                    before[position] = last
                    queue.append(position)
        return False


class _BasesRank(SetFunction):
    gain_range = (0, 1)

    def __init__(self, matroid: BasesMatroid) -> None:
        self._bases = [mask_of(basis) for basis in matroid.bases]

    def __call__(self, elements: Collection[int]) -> int:
        mask = mask_of(elements)
        return max((basis & mask).bit_count() for basis in self._bases)


class SpanningRank(SetFunction):
    """rank(E) − rank(E∖S), which is supermodular."""

    gain_range = (0, 1)

    def __init__(self, matroid: Matroid, size: int) -> None:
        self._rank = rank_function(matroid, size)
        self._ground = frozenset(range(size))
        self._full = self._rank(self._ground)

    def __call__(self, elements: Collection[int]) -> int:
        return self._full - self._rank(self._ground.difference(elements))

    def gains(self, base: frozenset[int], order: Sequence[int]) -> list[int]:
        return self._rank.gains(self._ground.difference(base, order), order[::-1])[::-1]


class _DualRank(SpanningRank):
    def __call__(self, elements: Collection[int]) -> int:
        return len(elements) - super().__call__(elements)

    def gains(self, base: frozenset[int], order: Sequence[int]) -> list[int]:
        return [1 - gain for gain in super().gains(base, order)]


class _MinorRank(SetFunction):
    gain_range = (0, 1)

    def __init__(self, minor: MinorMatroid, size: int) -> None:
        self._rank = rank_function(minor.matroid, minor.inner_size(size))
        self._inner = minor.inner_elements(size)
        self._contracted = frozenset(minor.contract)
        self._offset = self._rank(self._contracted)

    def __call__(self, elements: Collection[int]) -> int:
        return self._rank(self._lifted(elements)) - self._offset

    def gains(self, base: frozenset[int], order: Sequence[int]) -> list[int]:
        return self._rank.gains(self._lifted(base), [self._inner[element] for element in order])

    def _lifted(self, elements: Collection[int]) -> frozenset[int]:
        return self._contracted.union(self._inner[element] for element in elements)
