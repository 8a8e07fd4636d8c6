"""Graphs in the formats that other programs write."""
