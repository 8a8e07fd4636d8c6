"""The checkers' own rank functions of matroids, and values of supermodular functions."""

from checkers.problems.ranks.base import SetFunction
from checkers.problems.ranks.matroids import rank_function
from checkers.problems.ranks.supermodular import supermodular_function

__all__ = ["SetFunction", "rank_function", "supermodular_function"]
