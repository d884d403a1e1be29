"""Selects cases, runs them in supervised workers and judges the results."""
