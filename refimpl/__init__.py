"""The reference implementation: every algorithm of the paper, in rational arithmetic."""
