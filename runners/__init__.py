"""Things that answer GL calls."""
