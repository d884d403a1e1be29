"""Turns the specs into a test suite."""
