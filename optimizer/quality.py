"""How good a reported front is against the true one, as shares of each objective's true range."""

import math
from collections.abc import Iterator

import numpy as np

from optimizer.pareto import spans
from optimizer.space import Array

_PAIRS_AT_ONCE = 60_000  # few enough to stay in the processor's cache


def shortfalls(reported: Array, wanted: Array) -> Array:
    """Entry [p, r] is the most by which `reported[p]` is worse than `wanted[r]` in any objective."""
    worst: Array = reported[:, :1] - wanted[:, 0]
    for column in range(1, reported.shape[1]):
        np.maximum(worst, reported[:, column, None] - wanted[:, column], out=worst)
    return worst


def escapes(reported: Array, wanted: Array) -> Array:
    """For each wanted row, how far the nearest reported one falls short of it. Nothing is scaled."""
    # Negating both transposes the shortfalls, so that each pass runs along whole rows.
    mirrored = np.asfortranarray(-reported)
    return np.concatenate([shortfalls(part, mirrored).min(axis=1) for part in _parts(-wanted, len(reported))])


def loss(reported: Array, true: Array) -> float:
    """The most by which one reported design can be beaten in all objectives at once. Infinite for none."""
    if len(reported) == 0:
        return math.inf
    span = spans(true)
    return float(-escapes(true / span, reported / span).min())


def hole(reported: Array, true: Array) -> float:
    """The most by which a true design escapes the reported ones. Infinite where none is reported."""
    if len(reported) == 0:
        return math.inf
    span = spans(true)
    return float(escapes(reported / span, true / span).max())


def _parts(rows: Array, partners: int) -> Iterator[Array]:
    size = max(1, _PAIRS_AT_ONCE // partners)
    return (rows[start : start + size] for start in range(0, len(rows), size))
