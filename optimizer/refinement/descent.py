"""Sequential quadratic programming on many subproblems in lockstep.

A call of the model costs the same for one design as for a thousand, so each iteration makes two calls in
all: one for every finite difference, one for every trial step.
"""

from dataclasses import dataclass, fields

import numpy as np

from optimizer.evaluator import Evaluator
from optimizer.pareto import Indices
from optimizer.refinement.cube import Cube
from optimizer.refinement.goals import TOLERANCE, UNSOUND, Goals, criteria, owners, pieces, standing
from optimizer.refinement.steps import Steps, plan_steps, updated_curvature
from optimizer.space import Array, Mask

GAIN = 1e-7
"""The least improvement, in a goal's units, for which one result replaces another."""

_ITERATIONS = 50
_FIRST_RADIUS = 0.3
_FIRST_CURVATURE = 0.3
_MOST_AT_ONCE = 2000


@dataclass(frozen=True)
class Outcome:
    """The best design of each descent. `pull` is each criterion's multiplier: 0 if it holds nothing back."""

    designs: Array
    criteria: Array
    standing: Array
    pull: Array

    def __getitem__(self, rows: Indices | Mask) -> "Outcome":
        return Outcome(*(getattr(self, field.name)[rows] for field in fields(self)))

    @staticmethod
    def joined(*parts: "Outcome") -> "Outcome":
        return Outcome(*(np.concatenate([getattr(part, f.name) for part in parts]) for f in fields(Outcome)))


@dataclass(frozen=True)
class Race:
    """Descent k is given up once it cannot beat `bar[group[k]]`. If `scoring`, results lower their bar."""

    group: Indices
    bar: Array
    scoring: bool = True


def descend(
    evaluator: Evaluator, goals: Goals, starts: Array, free: Mask, race: Race | None = None
) -> Outcome:
    """From each start, a local optimum of its goal, moving only the `free` axes. It is never worse."""
    parts = []
    for first in range(0, max(len(starts), 1), _MOST_AT_ONCE):
        rows = slice(first, first + _MOST_AT_ONCE)
        heat = race and Race(race.group[rows], race.bar, race.scoring)
        parts.append(_Descents(evaluator, goals[rows], starts[rows], free, heat).run())
    return Outcome.joined(*parts)


class _Descents:
    def __init__(
        self, evaluator: Evaluator, goals: Goals, starts: Array, free: Mask, race: Race | None
    ) -> None:
        problem, count, size = evaluator.problem, len(starts), int(free.sum())
        self.evaluate, self.free, self.race = evaluator, free, race
        self.cube = Cube(problem.space)
        # A costly model is often a mesh or an iteration, whose noise a short difference would magnify.
        self.difference, self.precision = (1e-6, 1e-10) if problem.vectorised else (1e-4, 1e-6)
        self.offset, self.factor, self.soft = goals.by_piece()
        self.designs = starts.copy()
        self.points = self.cube.points(starts)
        everyone = np.arange(count)
        self.excess, self.value, self.violation, whole = self._measure(everyone, starts)
        self.best = Outcome(starts.copy(), whole, standing(self.value, self.violation), np.zeros(whole.shape))
        self._lower_bar(everyone)
        self.slopes = np.zeros((*self.excess.shape, size))
        self.curvature = np.tile(_FIRST_CURVATURE * np.eye(size), (count, 1, 1))
        self.multipliers = np.zeros(self.excess.shape)
        self.active = np.zeros((count, self.excess.shape[1] + 2 * size), dtype=bool)
        self.last_move = np.zeros((count, size))
        self.radius = np.full(count, _FIRST_RADIUS)
        self.weight = np.zeros(count)
        self.earlier = np.stack([self.value, self.violation])

    def run(self) -> Outcome:
        alive = moved = np.arange(len(self.designs) if self.free.any() else 0)
        for iteration in range(_ITERATIONS):
            if len(alive) == 0:
                break
            self._learn_slopes(moved)
            steps = self._plan(alive)
            going = self._worth_going_on(alive, steps, iteration)
            moved = self._try(alive[going], steps.move[going], steps.change[going], steps.slack[going])
            alive = alive[going & (self.radius[alive] > 1e-9)]
        for column, owner in enumerate(owners(self.evaluate.problem)):
            self.best.pull[:, owner] += self.multipliers[:, column]
        return self.best

    def _excess(self, rows: Indices, values: Array) -> Array:
        offset = self.offset[rows]
        excess = np.subtract(values, offset, out=np.full(values.shape, -np.inf), where=offset < np.inf)
        scaled: Array = excess * self.factor
        return scaled

    def _measure(self, rows: Indices, designs: Array) -> tuple[Array, Array, Array, Array]:
        scores = self.evaluate(designs)
        excess, soft = self._excess(rows, pieces(scores.batch)), self.soft[rows]
        known = np.isfinite(excess)
        unsound = scores.batch.failed | (excess == np.inf).any(axis=1)
        value = np.where(soft & known, excess, -np.inf).max(axis=1)
        value = np.where(np.isfinite(value), value, 0.0) + UNSOUND * unsound
        return excess, value, np.where(~soft & known, excess, 0.0).max(axis=1), criteria(scores)

    def _learn_slopes(self, rows: Indices) -> None:
        if len(rows) == 0:
            return
        axes = np.flatnonzero(self.free)
        row, axis = np.repeat(rows, len(axes)), np.tile(axes, len(rows))
        step = np.where(self.points[row, axis] > 0.5, -self.difference, self.difference)
        slopes, lost = self._differences(row, axis, step)
        # At the edge of where the model works, look the other way.
        again = np.flatnonzero(lost & (np.abs(self.points[row, axis] - step - 0.5) <= 0.5))
        if len(again):
            slopes[again] = self._differences(row[again], axis[again], -step[again])[0]
        slopes = slopes.reshape(len(rows), len(axes), -1).transpose(0, 2, 1)
        learning = np.abs(self.last_move[rows]).max(axis=1) > self.difference
        if learning.any():
            taught = rows[learning]
            # While a goal's caps cannot be met their multipliers are the penalty's, which tell nothing.
            multipliers = self.multipliers[taught]
            multipliers = multipliers / np.maximum(multipliers.sum(axis=1, keepdims=True) / 100, 1.0)
            change = (multipliers[:, None, :] @ (slopes[learning] - self.slopes[taught]))[:, 0]
            self.curvature[taught] = updated_curvature(self.curvature[taught], self.last_move[taught], change)
        self.slopes[rows] = slopes

    def _differences(self, row: Indices, axis: Indices, step: Array) -> tuple[Array, Mask]:
        each = np.arange(len(row))
        points, designs = self.points[row], self.designs[row]
        points[each, axis] += step
        designs[each, axis] = self.cube.designs(points)[each, axis]
        there, here = self._excess(row, pieces(self.evaluate(designs).batch)), self.excess[row]
        known = np.isfinite(here)
        usable = known & np.isfinite(there)
        change = np.subtract(there, here, out=np.zeros(here.shape), where=usable)
        return np.clip(change / step[:, None], -1e9, 1e9), (known != usable).any(axis=1)

    def _plan(self, rows: Indices) -> Steps:
        points, radius = self.points[rows][:, self.free], self.radius[rows, None]
        down, up = np.maximum(-points, -radius), np.minimum(1 - points, radius)
        steps = plan_steps(
            self.excess[rows],
            self.slopes[rows],
            self.soft[rows],
            self.curvature[rows],
            down,
            up,
            self.active[rows],
        )
        self.multipliers[rows], self.active[rows] = steps.multipliers, steps.active
        needed = 1.5 * (steps.multipliers * ~self.soft[rows]).sum(axis=1) + 0.01
        self.weight[rows] = np.maximum(needed, 0.2 * self.weight[rows])
        return steps

    def _worth_going_on(self, rows: Indices, steps: Steps, iteration: int) -> Mask:
        violation, length = self.violation[rows], np.abs(steps.move).max(axis=1)
        held, unhindered = violation <= TOLERANCE, length < 0.99 * self.radius[rows]
        done = ~steps.found | (length < 1e-12) | (held & (steps.change > -self.precision))
        done |= ~held & (steps.slack > (1 - 1e-4) * violation) & (iteration > 0)
        if self.race is not None and iteration > 0:
            bend = np.einsum("ki,kij,kj->k", steps.move, self.curvature[rows], steps.move)
            hope = self.value[rows] + steps.change - 0.5 * np.abs(steps.change) - 10 * bend
            bar = self.race.bar[self.race.group[rows]]
            hopeless = np.where(steps.slack > 0.8 * violation + TOLERANCE, bar < 1e3, hope > bar - GAIN)
            done |= (
                unhindered & hopeless & (self.best.standing[rows] > bar) & (self.value[rows] < UNSOUND / 2)
            )
        return ~done

    def _try(self, rows: Indices, move: Array, change: Array, slack: Array) -> Indices:
        """Take the steps that pay, and narrow the reach of the others. Returns the rows that moved."""
        if len(rows) == 0:
            return rows
        points = self.points[rows]
        points[:, self.free] += move
        designs = np.where(self.free, self.cube.designs(points), self.designs[rows])
        excess, value, violation, whole = self._measure(rows, designs)

        reached = standing(value, violation)
        better = reached < self.best.standing[rows]
        self.best.designs[rows[better]], self.best.criteria[rows[better]] = designs[better], whole[better]
        self.best.standing[rows[better]] = reached[better]
        self._lower_bar(rows)

        # A step along a curved limit may lose a little before the next one wins it back: compare with the
        # worse of the last two designs.
        weight = self.weight[rows]
        merit, now = value + weight * violation, self.value[rows] + weight * self.violation[rows]
        before = self.earlier[0, rows] + weight * self.earlier[1, rows]
        promised = np.maximum(weight * (self.violation[rows] - slack) - change, 0.0)
        taken = (merit < np.maximum(now, before) - 0.05 * promised) & (value < self.value[rows] + UNSOUND / 2)
        length, radius = np.abs(move).max(axis=1), self.radius[rows]
        grown = np.where(now - merit > 0.5 * promised, np.maximum(radius, 2.5 * length), radius)
        self.radius[rows] = np.where(taken, np.where(merit < now, grown, 0.7 * length), 0.3 * length)

        moved = rows[taken]
        self.earlier[:, moved] = self.value[moved], self.violation[moved]
        self.designs[moved], self.points[moved], self.last_move[moved] = (
            designs[taken],
            points[taken],
            move[taken],
        )
        self.excess[moved], self.value[moved], self.violation[moved] = (
            excess[taken],
            value[taken],
            violation[taken],
        )
        return moved

    def _lower_bar(self, rows: Indices) -> None:
        if self.race is not None and self.race.scoring:
            np.minimum.at(self.race.bar, self.race.group[rows], self.best.standing[rows])
