"""The cheapest solution so far. Heuristics and floats only propose; each proposal is verified here."""

import math
from collections.abc import Sequence

import numpy as np

from checkers.model import RowKind, RowName
from refimpl.lp.vectors import indices, mask
from refimpl.search.certificates import Cost
from refimpl.search.opening import Opening


class Incumbent:
    def __init__(self, opening: Opening) -> None:
        self.opening = opening
        self.elements: list[int] | None = None
        self.cost: Cost = math.inf

    def offer(self, elements: Sequence[int]) -> bool:
        """Whether it is a cheaper solution, and so is kept."""
        cost = sum(self.opening.costs[indices(elements)].tolist())
        if better := cost < self.cost and self._is_solution(elements):
            self.elements, self.cost = sorted(elements), cost
        return better

    def _is_solution(self, elements: Sequence[int]) -> bool:
        opening, polyhedron = self.opening, self.opening.polyhedron
        chosen = mask(elements, len(opening.costs))
        rows = {name: polyhedron.holds(name, indices(elements)) for name in polyhedron.equations()}
        rows |= {RowName.single(RowKind.BOUND, number): chosen[of] for number, of in opening.members.items()}
        for name, held in rows.items():
            load, (lower, upper) = int(np.count_nonzero(held)), opening.sides(name)
            if (lower is not None and load < lower) or (upper is not None and load > upper):
                return False
        return not list(polyhedron.separate(dict.fromkeys(elements, 1), 1))
