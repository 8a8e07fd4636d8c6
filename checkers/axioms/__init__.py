"""What an instance must satisfy, and the hypotheses that some theorems add. Each failure has a witness."""

from checkers.axioms.instances import check_axioms
from checkers.axioms.laminarity import check_laminar
from checkers.axioms.orders import check_inclusion_order, check_star

__all__ = ["check_axioms", "check_inclusion_order", "check_laminar", "check_star"]
