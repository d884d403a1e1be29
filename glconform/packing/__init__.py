"""Packs for the native player, and the results that come back from it. docs/player.md has the formats."""
