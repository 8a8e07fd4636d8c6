"""Extreme points: the rows that are tight at one, the one near a rounded point, and all of them."""

from checkers.extreme_points.listing import all_vertices
from checkers.extreme_points.tolerance import nearby_vertex

__all__ = ["all_vertices", "nearby_vertex"]
