"""Who beats whom, over arrays. Rows are designs, columns are objectives, and less is better."""

from collections.abc import Sequence

import numpy as np

from optimizer.pareto import hypervolume, spans
from optimizer.space import Array, Mask

_TIE = 1e-9
_BEYOND = 0.1
"""The reference point lies this share of the common range beyond the worst of all fronts."""


def beats(first: Array, second: Array) -> Mask:
    """Entry [i, j] says whether `first[i]` is worse than `second[j]` in nothing, and better in something."""
    shape = (len(first), len(second))
    no_worse, better = np.ones(shape, dtype=bool), np.zeros(shape, dtype=bool)
    for own, other in zip(first.T[:, :, None], second.T, strict=True):
        equal = np.isclose(own, other, rtol=_TIE, atol=0)
        no_worse &= equal | (own < other)
        better |= ~equal & (own < other)
    return no_worse & better


def hypervolumes(fronts: Sequence[Array]) -> tuple[list[float], Array]:
    """Each front's share of the box from the common best to the common reference point, and that point."""
    known = [front[np.isfinite(front).all(axis=1)] for front in fronts]
    together = np.vstack(known)
    if not len(together):
        return [0.0] * len(fronts), np.full(together.shape[1], np.nan)
    best, reference = together.min(axis=0), together.max(axis=0) + _BEYOND * spans(together)
    corner = np.ones(len(best))
    return [hypervolume((front - best) / (reference - best), corner) for front in known], reference
