"""The specification: what a user must trust. Nothing here solves a linear program."""
