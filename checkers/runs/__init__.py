"""The state of a run and the steps that may change it, from which the theorems make their rules."""
