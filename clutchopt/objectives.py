"""The usual objectives, as functions on arrays in SI."""

from objectives import heat, size

__all__ = ["heat", "size"]
