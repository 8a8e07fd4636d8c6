"""Model-written flawed programs, made without sight of the generators, and each with a right twin.

`python -m tests.catalogue.fresh [SEED...]` prints the score of `validate` on them.
"""

from . import arborescences, intersections, lattices, matroids, trees  # noqa: F401  (they fill ENTRIES)
