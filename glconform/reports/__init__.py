"""Writes and merges the results of a run."""
