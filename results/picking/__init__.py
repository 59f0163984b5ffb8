"""Choosing one design from a front, and writing it as a design file."""
