"""The expression language: its values, its vocabulary and its type checker."""
