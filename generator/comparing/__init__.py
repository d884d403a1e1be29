"""Says what an edit changes."""
