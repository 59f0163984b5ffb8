"""Many small least-distance programs at once."""

import daqp
import numpy as np

from optimizer.space import Array, Mask

_SLACK = 1e-11  # accepting a guessed active set against solving again
# DAQP's own tolerances are too coarse for the last steps of a descent, whose rows are nearly dependent.
_TOLERANCES = {"primal_tol": 1e-12, "sing_tol": 1e-15}
_OPTIMAL = 1


def nearest_points(normals: Array, bounds: Array, guess: Mask) -> tuple[Array, Array]:
    """For each k, the shortest z with `normals[k]` @ z <= `bounds[k]`, and its multipliers.

    `guess` marks the rows expected to be active. Where it is right, one batched linear solve is all the work;
    the rest are solved one by one. z is NaN where no solution is found.
    """
    lengths = np.sqrt(np.einsum("kmn,kmn->km", normals, normals))
    lengths[lengths == 0] = 1.0
    normals, bounds = normals / lengths[..., None], bounds / lengths
    points, multipliers, solved = _on_active_rows(normals, bounds, guess)
    rest = np.flatnonzero(~solved)
    if len(rest):
        points[rest], multipliers[rest] = _by_dual_active_set(normals[rest], bounds[rest])
    return points, multipliers / lengths


def _on_active_rows(normals: Array, bounds: Array, active: Mask) -> tuple[Array, Array, Mask]:
    count, _, size = normals.shape
    multipliers = np.zeros(bounds.shape)
    width = min(size, int(active.sum(axis=1).max()))
    if width == 0:
        return np.zeros((count, size)), multipliers, np.asarray((bounds >= 0).all(axis=1))
    each, rows = np.arange(count)[:, None], np.argsort(~active, axis=1, kind="stable")[:, :width]
    used = active[each, rows]
    basis = normals[each, rows] * used[..., None]
    gram = basis @ basis.transpose(0, 2, 1)
    gram[:, range(width), range(width)] += ~used + 1e-14
    weights = np.linalg.solve(gram, -(bounds[each, rows] * used)[..., None])
    points = -(basis.transpose(0, 2, 1) @ weights)
    multipliers[each, rows] = weights[..., 0]
    excess = (normals @ points)[..., 0] - bounds
    solved = (np.where(multipliers != 0, np.abs(excess), excess) <= _SLACK) & (multipliers >= 0)
    return points[..., 0], multipliers, np.asarray(solved.all(axis=1))


def _by_dual_active_set(normals: Array, bounds: Array) -> tuple[Array, Array]:
    """Arnström, Bemporad and Axehill, A dual active-set solver for embedded quadratic programming using
    recursive LDLᵀ updates (2022). scipy's `nnls` would serve too, but takes longer to load than a search."""
    count, _, size = normals.shape
    points, multipliers = np.full((count, size), np.nan), np.full(bounds.shape, np.nan)
    identity, origin = np.eye(size), np.zeros(size)
    # DAQP would take a row with a NaN for one that holds.
    for each in np.flatnonzero(np.isfinite(normals.sum(axis=(1, 2)) + bounds.sum(axis=1))):
        rows = map(np.ascontiguousarray, (normals[each], bounds[each]))
        point, _, status, found = daqp.solve(identity, origin, *rows, **_TOLERANCES)
        if status == _OPTIMAL:
            points[each], multipliers[each] = point, found["lam"]
    return points, np.maximum(multipliers, 0.0)
