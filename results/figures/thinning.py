"""Leaving out the points of a curve that nobody would see, by splitting chords as Douglas and Peucker do."""

from collections.abc import Sequence

import numpy as np

from optimizer.space import Array, Mask

_TOLERANCE = 0.002
"""A drawn curve strays from the computed one by no more than this share of its range."""


@np.errstate(all="ignore")
def corners(curves: Sequence[tuple[Array, Array]]) -> list[Mask]:
    """For each y over a rising x, the points that are needed to draw it. Many take little longer than one."""
    if not curves:
        return []
    x, y = map(np.concatenate, zip(*curves, strict=True))
    counts = np.array([len(each) for each, _ in curves])
    ends = counts.cumsum()
    starts = ends - counts
    low, high = np.minimum.reduceat(y, starts), np.maximum.reduceat(y, starts)
    allowed = np.repeat(_TOLERANCE * (high - low) + 1e-12 * np.maximum(-low, high), counts)
    kept, places = np.zeros(len(x), dtype=bool), np.arange(len(x))
    kept[starts] = kept[ends - 1] = True
    while len(places):
        knots = np.flatnonzero(kept[places])
        lengths = np.diff(knots, append=len(x))
        slopes = np.diff(y[knots], append=0.0) / np.diff(x[knots], append=0.0)
        misses = np.abs(
            y - y[knots].repeat(lengths) - slopes.repeat(lengths) * (x - x[knots].repeat(lengths))
        )
        misses[knots] = 0.0
        misses[~np.isfinite(misses)] = 0.0
        strays, inner = misses > allowed, misses[1:-1]
        kept[places[1:-1][strays[1:-1] & (inner > misses[:-2]) & (inner >= misses[2:])]] = True
        # Only the chords that stray are looked at again, each with both its ends.
        again = np.logical_or.reduceat(strays, knots).repeat(lengths)
        again[1:] |= again[:-1].copy()
        x, y, allowed, places = x[again], y[again], allowed[again], places[again]
    return np.split(kept, ends[:-1])
