"""The software reference model."""
