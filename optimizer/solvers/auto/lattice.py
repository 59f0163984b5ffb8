"""Pareto local search: in a space of levels alone, try the neighbours of every design on the front."""

import itertools

import numpy as np

from optimizer.evaluator import Evaluator
from optimizer.refinement.levels import lattice_moves
from optimizer.space import Array, Space

_BLOCK = 2**15


def climb_front(evaluator: Evaluator, random: np.random.Generator, reach: int, evaluations: int) -> bool:
    """Go on until no neighbour improves the front, which returns True, or about so many evaluations are made.

    `reach` is about how many neighbours a design has.
    """
    space, stop = evaluator.problem.space, evaluator.evaluations + evaluations
    moves = _moves(space, reach, random)
    each = len(moves) + int(space.high[space.unordered].sum())
    at_once = max(1, _BLOCK // each) if evaluator.problem.vectorised else 1
    visited: set[bytes] = set()
    while evaluator.evaluations < stop:
        front = evaluator.archive.front.designs
        fresh = [row for row, design in enumerate(front) if design.tobytes() not in visited]
        if not fresh:
            return True
        centres = front[random.permutation(fresh)[: max(at_once, len(fresh) // 16)]]
        visited.update(centre.tobytes() for centre in centres)
        for first in range(0, len(centres), at_once):
            evaluator(_neighbours(space, centres[first : first + at_once], moves))
    return False


def _moves(space: Space, reach: int, random: np.random.Generator) -> Array:
    """Single steps, then the largest box within `reach`; or, where even one level all round is more, a sample."""
    ordered = ~space.unordered & (space.high > 0)
    moves = [lattice_moves(space, ordered, pairs=2 * ordered.sum() ** 2 <= reach)]
    widths = np.zeros(len(ordered), dtype=int)
    while (growing := np.flatnonzero(ordered & (widths < space.high))).size:
        # Fine axes get more levels than coarse ones.
        axis = growing[(widths[growing] / np.sqrt(space.high[growing])).argmin()]
        if np.prod(2.0 * widths + 1) * (2 * widths[axis] + 3) / (2 * widths[axis] + 1) > reach:
            break
        widths[axis] += 1
    if (widths[ordered] > 0).all():
        moves.append(np.array(list(itertools.product(*(range(-width, width + 1) for width in widths)))))
    elif len(moves[0]) < reach:
        shape = (reach - len(moves[0]), len(ordered))
        moves.append(random.integers(-1, 2, shape) * ordered * (random.random(shape) < 5 / ordered.sum()))
    distinct: Array = np.unique(np.concatenate(moves), axis=0)
    return distinct


def _neighbours(space: Space, centres: Array, moves: Array) -> Array:
    parts = [(centres[:, None] + moves).reshape(-1, centres.shape[1])]
    for axis in np.flatnonzero(space.unordered):
        count = int(space.high[axis]) + 1
        parts.append(np.repeat(centres, count, axis=0))
        parts[-1][:, axis] = np.tile(np.arange(count), len(centres))
    designs = np.concatenate(parts)
    return designs[((designs >= 0) & (designs <= space.high)).all(axis=1)]
