"""Runs of the algorithms, rebuilt step by step under the checker's own statement of the rules."""

from checkers.replay.traces import Frame, Replay, replay

__all__ = ["Frame", "Replay", "replay"]
