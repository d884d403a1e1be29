"""Conformance tests for OpenGL texture views, immutable storage and framebuffer attachment."""

__version__ = "0.1.0"
