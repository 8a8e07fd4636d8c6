"""The reference implementation: every algorithm of the paper, in rational arithmetic."""

from refimpl.algorithms import solve
from refimpl.relaxation import prove

__all__ = ["prove", "solve"]
