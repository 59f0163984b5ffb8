"""Conflicts among limits, read from a table of which design breaks which limit."""

import numpy as np

from optimizer.space import Array, Mask


def smallest_conflict(broken: Mask) -> list[int]:
    """The fewest columns of which every row breaks one.

    Among as few, it prefers limits that some design breaks alone, since relaxing one of those is enough.
    """
    patterns = sorted(
        {frozenset(np.flatnonzero(row).tolist()) for row in broken}, key=lambda p: (len(p), sorted(p))
    )

    def extend(chosen: list[int], left: list[frozenset[int]], room: int) -> list[int] | None:
        if not left:
            return chosen
        for limit in sorted(left[0]) if room else ():
            if found := extend([*chosen, limit], [p for p in left if limit not in p], room - 1):
                return found
        return None

    return sorted(
        next(found for size in range(1, broken.shape[1] + 1) if (found := extend([], patterns, size)))
    )


def least_relaxation(utilisations: Array, broken: Mask, conflict: list[int], limit: int) -> tuple[int, bool]:
    """The row that asks least of `limit`, and whether it holds all other limits or only the conflict's."""
    alone = broken[:, limit] & (broken.sum(axis=1) == 1)
    rows = np.flatnonzero(alone if alone.any() else broken[:, limit] & (broken[:, conflict].sum(axis=1) == 1))
    return int(rows[utilisations[rows, limit].argmin()]), bool(alone.any())
