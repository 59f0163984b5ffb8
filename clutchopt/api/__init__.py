"""The twin of each command, one module each. Users reach them as `clutchopt.<name>`."""
