"""Designs worth starting from, and the choice among them."""

import numpy as np

from optimizer.evaluator import Evaluator
from optimizer.pareto import Indices
from optimizer.refinement.descent import Outcome
from optimizer.refinement.goals import Goals
from optimizer.refinement.levels import Effort, LevelSearch
from optimizer.space import Array

_PENALTY = 3.0
_PAIRS_AT_ONCE = 500_000


class Pool:
    """Evaluated designs, feasible or not, with their criteria. The end of every descent joins them."""

    def __init__(self, evaluator: Evaluator, effort: Effort) -> None:
        problem = evaluator.problem
        self.levels = LevelSearch(evaluator, effort, lambda found: self.add(found.designs, found.criteria))
        self.designs = np.empty((0, len(problem.space.axes)))
        self.criteria = np.empty((0, len(problem.objectives) + len(problem.limits)))

    def add(self, designs: Array, criteria: Array) -> None:
        self.designs = np.concatenate([self.designs, designs])
        self.criteria = np.concatenate([self.criteria, criteria])

    def forget(self, count: int) -> None:
        """Drop the oldest designs."""
        self.designs, self.criteria = self.designs[count:], self.criteria[count:]

    def improve(self, goals: Goals, combinations: int, also: tuple[Indices, Array] | None = None) -> Outcome:
        """Refine each goal from its best start in so many combinations of levels, and from `also`."""
        group, starts = self.starts(goals, combinations)
        if also is not None:
            group, starts = np.concatenate([also[0], group]), np.concatenate([also[1], starts])
        order = np.argsort(group, kind="stable")
        return self.levels.improve(goals, group[order], starts[order])

    def starts(self, goals: Goals, combinations: int) -> tuple[Indices, Array]:
        """For each goal, the best design of each of its most promising combinations of held levels."""
        levels = self.designs[:, self.levels.held]
        order = np.lexsort(levels.T) if levels.size else np.arange(len(levels))
        begins = np.concatenate([[True], (levels[order[1:]] != levels[order[:-1]]).any(axis=1)])
        firsts, combination = np.flatnonzero(begins), np.cumsum(begins) - 1
        criteria, count = np.asfortranarray(self.criteria[order]), min(combinations, len(firsts))
        chosen = []
        batch = max(1, _PAIRS_AT_ONCE // len(order))
        for first in range(0, len(goals), batch):
            merits = goals[first : first + batch].merits(criteria, _PENALTY)
            least = np.minimum.reduceat(merits, firsts, axis=1)
            goal, row = np.nonzero(merits == least[:, combination])
            rows = np.empty(least.shape, dtype=np.intp)
            rows[goal, combination[row]] = row
            chosen.append(
                np.take_along_axis(rows, np.argsort(least, axis=1, kind="stable")[:, :count], axis=1)
            )
        return np.repeat(np.arange(len(goals)), count), self.designs[order[np.concatenate(chosen).ravel()]]
