"""Instances made to order: two families with a gap, Theorem 3's reductions, and intersections."""

from refimpl.constructions.discrepancy import discrepancy_instance
from refimpl.constructions.gap import gap_instance
from refimpl.constructions.intersections import arborescence_as_intersection, edge_cover, spanning_sets
from refimpl.constructions.label_cover import LabelCover, planted_label_cover
from refimpl.constructions.reductions import LabelCoverReduction, TreeReduction

__all__ = [
    "LabelCover",
    "LabelCoverReduction",
    "TreeReduction",
    "arborescence_as_intersection",
    "discrepancy_instance",
    "edge_cover",
    "gap_instance",
    "planted_label_cover",
    "spanning_sets",
]
