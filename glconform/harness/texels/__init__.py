"""Ways to fill, write, read and compare texels."""
