"""The argument that each algorithm makes progress, with its actual numbers at one vertex."""

from checkers.counting.arguments import check_counting

__all__ = ["check_counting"]
