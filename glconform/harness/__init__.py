"""What a generated test calls."""
