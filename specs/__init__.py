"""The YAML encoding of the specifications, and the loader that turns it into typed tables."""
