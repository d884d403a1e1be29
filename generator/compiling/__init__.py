"""Turns the commands and sweeps of a document into checked rules."""
