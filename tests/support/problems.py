"""Small problems whose answers are known, and plain ways to find those answers."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from optimizer.problem import HOLDS, Batch, Problem
from optimizer.space import Array, Axis, Continuous, Discrete, Space


def problem_from(axes: Sequence[Axis], model: Callable, fails: Callable | None = None) -> Problem:
    """`model` takes one array for each axis and returns a list of objectives and a dict of limits.

    A tuple among them stands for the highest of its pieces.
    """
    space = Space(tuple(axes))

    def table(entries, count):
        pieces = [entry if isinstance(entry, tuple) else (entry,) for entry in entries]
        columns = [np.broadcast_to(piece, count) for entry in pieces for piece in entry]
        owners = tuple(owner for owner, entry in enumerate(pieces) for _ in entry)
        return np.array(columns, dtype=float).reshape(len(columns), count).T, owners

    def evaluate(designs):
        objectives, limits = model(*designs.T)
        failed = np.zeros(len(designs), dtype=bool) | (fails(*designs.T) if fails else False)
        values = np.where(failed[:, None], np.inf, table(objectives, len(designs))[0])
        return Batch(values, table(limits.values(), len(designs))[0], failed)

    objectives, limits = model(*space.low[:, None])
    names = tuple(f"f{number}" for number in range(len(objectives)))
    return Problem(
        space, names, tuple(limits), table(objectives, 1)[1], table(limits.values(), 1)[1], evaluate
    )


def watched(problem: Problem, vectorised: bool = True) -> tuple[Problem, list[Array]]:
    """The problem, and the list to which each call's designs are appended."""
    calls: list[Array] = []

    def evaluate(designs):
        calls.append(designs.copy())
        return problem.evaluate(designs)

    return replace(problem, evaluate=evaluate, vectorised=vectorised), calls


def measured(problem: Problem, designs: Array) -> tuple[Array, Array, Array]:
    """Whole objectives, whole utilisations, and which designs are feasible."""
    batch = problem.evaluate(np.atleast_2d(designs))

    def whole(pieces, owners):
        columns = [pieces[:, np.equal(owners, owner)].max(axis=1) for owner in sorted(set(owners))]
        return np.array(columns).reshape(len(columns), len(pieces)).T

    utilisations = whole(batch.limit_pieces, problem.limit_of_piece)
    feasible = (utilisations <= HOLDS).all(axis=1) & ~batch.failed
    return whole(batch.objective_pieces, problem.objective_of_piece), utilisations, feasible


def every_design(space: Space) -> Array:
    return np.array(list(itertools.product(*(range(axis.count) for axis in space.axes))), dtype=float)


def plain_front(points: Array) -> Array:
    """The distinct non-dominated rows, sorted."""
    left, front = np.unique(points, axis=0), []
    while len(left):
        front.append(left[0])
        left = left[(left < left[0]).any(axis=1)]
    return np.array(front)


def curve() -> Problem:
    """Least x and y with x·y·(a factor that is best at level 2) at least 1: the front is y = 1/x."""
    axes = [Continuous("x", 0.25, 4.0), Continuous("y", 0.25, 4.0), Discrete("level", 5)]
    return problem_from(axes, lambda x, y, level: ([x, y], {"area": (1 + 0.1 * (level - 2) ** 2) / (x * y)}))


def curve_front() -> Array:
    x = np.geomspace(0.25, 4.0, 4000)
    return np.column_stack([x, 1 / x])


def sphere(objectives: int) -> Problem:
    """Each variable is an objective, outside the unit sphere: the front is the sphere's positive part."""
    axes = [Continuous(f"x{number}", 0.0, 1.5) for number in range(objectives)]
    return problem_from(axes, lambda *x: (list(x), {"outside": 2 - sum(value**2 for value in x)}))


def grid(*counts: int) -> Problem:
    """A rugged two-objective problem on levels alone, with a limit and some designs that fail."""

    def model(*levels):
        total = sum((at + 1) * level for at, level in enumerate(levels))
        first = total + np.sin(3.0 * total + levels[0])
        return [first, 100 / (1 + total) + np.cos(levels[-1]) ** 2], {
            "wave": 0.5 + np.sin(1.7 * total + 3) ** 2
        }

    axes = [Discrete(f"n{at}", count) for at, count in enumerate(counts)]
    return problem_from(axes, model, fails=lambda *levels: (levels[0] == 1) & (levels[-1] == 2))
