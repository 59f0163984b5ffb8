"""What matters to a function of arrays, and how likely its limits are to hold under scatter."""
