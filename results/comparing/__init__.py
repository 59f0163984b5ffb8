"""Designs side by side, and fronts against each other."""
