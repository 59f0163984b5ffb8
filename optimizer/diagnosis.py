"""Why nothing is feasible, read from the designs that came closest."""

import numpy as np

from optimizer.archive import Misses
from optimizer.evaluator import Evaluator
from optimizer.scores import threshold
from optimizer.solution import BlockingBound, Diagnosis, Remedy
from optimizer.space import Array, Mask


def diagnose(evaluator: Evaluator, proven: bool, bounds: tuple[BlockingBound, ...] = ()) -> Diagnosis:
    """The diagnosis from all that was evaluated, of which nothing was feasible."""
    problem, misses = evaluator.problem, evaluator.archive.misses
    if len(misses.designs) == 0:
        return Diagnosis((), evaluator.archive.failure.designs[0], (), (), proven)
    broken = misses.utilisations > threshold(problem)
    conflict = smallest_conflict(broken)
    remedies = []
    for limit in conflict:
        row, sufficient = least_relaxation(misses, broken, conflict, limit)
        remedies.append(Remedy(problem.limits[limit], misses.designs[row], sufficient))
    names = tuple(problem.limits[limit] for limit in conflict)
    return Diagnosis(names, nearest(misses), tuple(remedies), bounds, proven)


def nearest(misses: Misses) -> Array:
    """The design whose worst utilisation is least."""
    design: Array = misses.designs[misses.utilisations.max(axis=1).argmin()]
    return design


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


def least_relaxation(misses: Misses, broken: Mask, conflict: list[int], limit: int) -> tuple[int, bool]:
    """The row that asks least of `limit`, and whether it holds all other limits or only the conflict's."""
    alone = broken[:, limit] & (broken.sum(axis=1) == 1)
    rows = np.flatnonzero(alone if alone.any() else broken[:, limit] & (broken[:, conflict].sum(axis=1) == 1))
    return int(rows[misses.utilisations[rows, limit].argmin()]), bool(alone.any())
