"""The counts and inequalities of the proofs, tried with the actual numbers of a vertex or a run."""
