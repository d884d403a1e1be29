"""Writes the cases as a suite."""
