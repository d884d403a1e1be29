"""Reads the files of a spec folder into one valid document, and that into tables."""
