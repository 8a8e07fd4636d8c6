"""Property-based tests for any implementation: strategies, and the conformance suite."""
