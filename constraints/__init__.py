"""Limits as utilisations: demand over capacity, which holds at 1 or below.

Each function takes the design's value first and the allowable value second, as arrays in SI.
"""
