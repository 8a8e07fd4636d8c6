"""Uncrossed bases of the tight rank constraints: a laminar family, a chain, or a pair of chains.

A row counts as a vector on the support: the undecided elements with x > 0, the 1s included.
"""

from checkers.uncrossing.building import build_family
from checkers.uncrossing.verifying import check_family

__all__ = ["build_family", "check_family"]
