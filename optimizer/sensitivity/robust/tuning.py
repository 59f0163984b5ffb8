"""Moving designs along their continuous axes until each is just as reliable as asked."""

from dataclasses import dataclass, fields, replace

import numpy as np
from numpy.typing import NDArray

from optimizer.pareto import spans
from optimizer.problem import HOLDS, Batch, Problem
from optimizer.refinement import minimise
from optimizer.scores import Scores
from optimizer.sensitivity.chances import Draws
from optimizer.sensitivity.robust.margins import Margins, Tails
from optimizer.sensitivity.robust.trials import Trials
from optimizer.space import Array, Discrete, Mask, Space

_ACTIVE = 1 - 1e-5
_NEAR = 0.8
_END_SLACK = 0.25
_TIE_BREAK = 1e-3


@dataclass(frozen=True)
class Tuned:
    """Designs on their way, one a row. Each moves so that all its objectives change alike from its `anchor`.

    `aims` are their risks. `shares`, `prices` and `active` are by piece. `held` designs kept their margins.
    """

    designs: Array
    objectives: Array
    anchors: Array
    scales: Array
    aims: Array
    shares: Array
    prices: Array
    active: Mask
    held: Mask

    @staticmethod
    def starting(trials: Trials, designs: Array, scale: Array | None = None) -> "Tuned":
        problem, count = trials.scattered.problem, len(designs)
        objectives = Scores(problem, problem.evaluate(designs)).objectives
        scale = spans(objectives) if scale is None else scale
        anchors = objectives.copy()
        if count > 1:
            for objective, row in enumerate(objectives.argmin(axis=0)):
                anchors[row, objective] -= _END_SLACK * scale[objective]
        width = len(trials.pieces(designs[:1], np.zeros((1, 1, len(trials.scattered.shapes)))))
        blank = np.zeros((count, width))
        scales, aims = np.tile(scale, (count, 1)), np.full(count, trials.aim)
        return Tuned(designs, objectives, anchors, scales, aims, blank + 1, blank, blank > 0, aims > 0)

    @staticmethod
    def joined(parts: list["Tuned"]) -> "Tuned":
        return Tuned(
            *(np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(Tuned))
        )

    def __len__(self) -> int:
        return len(self.designs)

    def __getitem__(self, rows: Mask | NDArray[np.intp]) -> "Tuned":
        return Tuned(*(getattr(self, each.name)[rows] for each in fields(self)))


def tune(trials: Trials, tuned: Tuned, draws: Draws, reshare: bool) -> Tuned:
    """One round: sample each design, set its margins, and refine it under them."""
    shares, normals, levels = tuned.shares.copy(), [], []
    for row, (found, error) in enumerate(trials.sampled(tuned.designs, draws)):
        tails = Tails(found + error, draws, tuned.aims[row], _NEAR)
        if reshare and tuned.prices[row].any():
            shares[row] = shares[row] ** 0.3 * tails.fair_shares(tuned.prices[row]) ** 0.7
        risks = tails.shared_out(shares[row], tuned.active[row])
        normals.append(tails.bad_cases(risks, keep_clear=True))
        levels.append(tails.levels(risks))
    margins = Margins.fitted(trials, tuned.designs, np.array(normals), np.array(levels))
    problem = _along_rays(trials, tuned, margins)
    refined = minimise(problem, np.column_stack([tuned.designs, np.arange(len(tuned))]), 0)
    designs = refined.designs[:, :-1]
    batch = margins.applied(trials, designs, refined.designs[:, -1])
    pieces, prices = (np.pad(each, ((0, 0), (0, 1))) for each in (batch.limit_pieces, refined.limit_prices))
    # Where the margins cannot all be kept, those that broke get more of the risk next time.
    shares = np.where((pieces > HOLDS) & ~refined.feasible[:, None], 3 * shares, shares)
    nominal = trials.scattered.problem
    return replace(
        tuned,
        designs=designs,
        objectives=Scores(nominal, batch).objectives,
        shares=shares / shares.max(axis=1, keepdims=True),
        prices=prices,
        active=pieces >= _ACTIVE,
        held=refined.feasible,
    )


def _along_rays(trials: Trials, tuned: Tuned, margins: Margins) -> Problem:
    """One objective: the worst loss against the anchor. A last axis, which stays, says whose row it is."""
    nominal = trials.scattered.problem
    owner, width = list(nominal.objective_of_piece), margins.shifts.shape[1] - 1

    def evaluate(points: Array) -> Batch:
        batch, rows = margins.applied(trials, points[:, :-1], points[:, -1]), points[:, -1].astype(np.intp)
        loss = (batch.objective_pieces - tuned.anchors[rows][:, owner]) / tuned.scales[rows][:, owner]
        return replace(batch, objective_pieces=1 + loss + _TIE_BREAK * loss.mean(axis=1, keepdims=True))

    return replace(
        nominal,
        space=Space((*nominal.space.axes, Discrete("row", max(len(tuned), 2), ordered=False))),
        objectives=("loss",),
        objective_of_piece=(0,) * len(owner),
        limits=tuple(map(str, range(width))),
        limit_of_piece=tuple(range(width)),
        evaluate=evaluate,
    )
