"""The paper's gap family and reductions, and constructors of intersection instances."""
