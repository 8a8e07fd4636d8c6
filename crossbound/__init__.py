"""Exact, certified degree-bounded network design."""
