"""Exact optimal vertices of polytopes, from explicit rows or a separation oracle."""

from refimpl.lp.program import LinearProgram
from refimpl.lp.results import Infeasible, Optimum
from refimpl.lp.rows import Row

__all__ = ["Infeasible", "LinearProgram", "Optimum", "Row"]
