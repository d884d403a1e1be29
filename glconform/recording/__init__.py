"""Turns a case into its list of GL calls, and that into a C program."""
