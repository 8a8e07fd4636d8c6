"""Bit sets, caches, union-find, linear algebra and logarithms: nothing here knows a problem."""
