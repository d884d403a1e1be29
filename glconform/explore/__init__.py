"""Random call sequences against the model and a live driver at once."""
