"""The plan of a robust solve: the nominal front, searches under fixed margins, tuning, and confirmation."""

from dataclasses import dataclass, replace

import numpy as np

from optimizer.archive import Front
from optimizer.pareto import non_dominated, spans
from optimizer.problem import Batch
from optimizer.scores import Scores
from optimizer.sensitivity.robust.margins import Margins, Tails
from optimizer.sensitivity.robust.sieve import Sieve
from optimizer.sensitivity.robust.trials import Scattered, Trials, Verdict
from optimizer.sensitivity.robust.tuning import Tuned, tune
from optimizer.solution import Hooks, Progress, Settings, Solution
from optimizer.solvers import solve
from optimizer.space import Array, Mask
from optimizer.thinning import thin

COSTLY_DESIGNS = 8
"""The most designs that are tuned for a model that is not vectorised."""

_RUNGS = (1 / 2, 1.5, 1 / 6)
"""Each piece's risk in the global searches, as a share of the risk of the whole."""
_PROBES = 8
_ROUGH_ROUNDS, _FINE_ROUNDS, _RETRIES = 4, 2, 4
_MOST_TUNED = 500


@dataclass(frozen=True)
class RobustSolution:
    """`verdicts` go with the designs of `solution`. Where it has none, `safest` is the best that was seen.

    `samples` is the count behind each verdict. `enumerated` says that every design of the space was tried.
    """

    solution: Solution
    nominal: Solution
    verdicts: tuple[Verdict, ...] = ()
    safest: tuple[Array, Verdict] | None = None
    samples: int = 0
    enumerated: bool = False


def solve_robust(
    scattered: Scattered, reliability: float, settings: Settings, hooks: Hooks
) -> RobustSolution:
    """Each design's confidence interval lies above `reliability`. Ctrl-C gives those confirmed so far."""
    plan = _Plan(scattered, reliability, settings, hooks)
    nominal = solve(
        scattered.problem, settings, replace(hooks, on_progress=plan.within("nominal front", 0, 0.1))
    )
    plan.trials.evaluations += nominal.evaluations
    if len(nominal.designs) == 0:
        return RobustSolution(nominal, nominal)
    interrupted, safest = nominal.interrupted, None
    try:
        if not interrupted:
            plan.run(nominal)
            safest = None if plan.verdicts else plan.safest(nominal)
            plan.begin("done", 1.0)
    except KeyboardInterrupt:
        interrupted = True
    reported = plan.reported()
    solution = replace(
        nominal,
        designs=reported.designs,
        objectives=reported.objectives,
        front_size=max(len(plan.front), plan.front_size) if len(reported) else 0,
        exact=False,
        evaluations=plan.trials.evaluations,
        notes=(),
        convergence=(),
        interrupted=interrupted,
    )
    verdicts = tuple(plan.verdicts[design.tobytes()] for design in reported.designs)
    return RobustSolution(solution, nominal, verdicts, safest, len(plan.trials.confirming), nominal.exact)


class _Plan:
    """`front` holds confirmed designs alone."""

    def __init__(self, scattered: Scattered, reliability: float, settings: Settings, hooks: Hooks) -> None:
        self.problem, self.settings, self.hooks = scattered.problem, settings, hooks
        self.trials = Trials(scattered, 1 - reliability, settings.seed)
        self.trials.after_batch = self._report
        self.front, self.front_size = Front.empty(self.problem), 0
        self.verdicts: dict[bytes, Verdict] = {}
        self._misses = [self.front.designs]
        self._stage, self._share = "", 0.0
        self._wanted = min(settings.designs, COSTLY_DESIGNS if self.trials.costly else _MOST_TUNED)

    def reported(self) -> Front:
        return self.front.without_ties().thinned(self.settings.designs)

    def begin(self, stage: str, share: float) -> None:
        self._stage, self._share = stage, max(share, self._share)
        self._report()

    def _report(self, more: int = 0) -> None:
        if self.hooks.on_progress:
            count = self.trials.evaluations + more
            self.hooks.on_progress(Progress(self._stage, self._share, count, lambda: self.reported().designs))

    def within(self, stage: str, start: float, length: float) -> "_Listener":
        return _Listener(self, stage, start, length)

    def run(self, nominal: Solution) -> None:
        if self.problem.space.size is None:
            self._tune(nominal)
            return
        sieve = Sieve(self.trials)
        if nominal.exact:
            self.begin("sampling every design", 0.2)
            sieve.add_every_design()
        else:
            starts = [self._search(nominal, rung, 0.1 + 0.15 * turn) for turn, rung in enumerate(_RUNGS)]
            self.begin("sampling neighbours", 0.6)
            sieve.climb(np.vstack([*starts, *self._misses]))
        self.begin("confirming", 0.9)
        front = sieve.front.without_ties()
        self.front_size = len(front)
        self._misses.append(sieve.safest)
        self._confirm(front.thinned(self.settings.designs).designs)

    def _search(self, nominal: Solution, rung: float, share: float) -> Array:
        """The front under margins that are fixed, each where its piece is most critical on the nominal front."""
        trials = self.trials
        probes = nominal.designs[thin(nominal.objectives, _PROBES // (1 + trials.costly))]
        tails = [
            Tails(found + error, trials.rough, trials.aim)
            for found, error in trials.sampled(probes, trials.rough)
        ]
        risks = np.full(len(tails[0].top), min(rung * trials.aim, (1 + trials.aim) / 2))
        levels = np.array([each.levels(risks) for each in tails])
        normals = np.array([each.bad_cases(risks, keep_clear=False) for each in tails])
        fitted = Margins.fitted(trials, probes, normals, levels)
        levels[:, -1] = [each.lost for each in tails]
        critical = (levels.argmax(axis=0), np.arange(len(risks)))
        margins = Margins(fitted.cases[critical][None], fitted.shifts[critical][None])

        def evaluate(designs: Array) -> Batch:
            return margins.applied(trials, designs, np.zeros(len(designs)))

        pieces = range(len(risks) - 1)
        owners = list(self.problem.limit_of_piece)
        more = range(len(self.problem.limits), len(self.problem.limits) + len(pieces) - len(owners))
        problem = replace(
            self.problem,
            limits=(*self.problem.limits, *map(str, more)),
            limit_of_piece=(*owners, *more),
            evaluate=evaluate,
        )
        listener = self.within("searching with margins", share, 0.1)
        found = solve(problem, replace(self.settings, designs=self._wanted), Hooks(listener))
        if found.interrupted:
            raise KeyboardInterrupt
        if found.diagnosis:
            self._misses.append(found.diagnosis.nearest[None])
        return found.designs

    def _tune(self, nominal: Solution) -> None:
        parts: list[Tuned] = []
        scale = spans(nominal.objectives)
        for turn, rung in enumerate(_RUNGS):
            starts = self._search(nominal, rung, 0.1 + 0.2 * turn)
            if len(starts):
                scale = (
                    scale if parts else spans(Scores(self.problem, self.problem.evaluate(starts)).objectives)
                )
                parts.append(self._roughly(starts, scale, 0.2 + 0.2 * turn))
                # Other margins matter where they may choose other levels, or save designs that were lost.
                if len(parts[-1]) >= (1 if self.trials.costly else len(starts)) and (
                    self.trials.costly or not self.problem.space.discrete.any()
                ):
                    break
        self._finish(parts)
        if not self.verdicts:
            starts = np.vstack([nominal.designs[thin(nominal.objectives, _PROBES)], *self._misses[:4]])
            self._finish([self._roughly(starts, scale, 0.9)])

    def _roughly(self, starts: Array, scale: Array, share: float) -> Tuned:
        sound = starts[~self.problem.evaluate(starts).failed]
        tuned = Tuned.starting(self.trials, sound, scale)
        for turn in range(_ROUGH_ROUNDS):
            self.begin("sharing the risk among limits", share + 0.02 * turn)
            tuned = tune(self.trials, tuned, self.trials.rough, reshare=turn < _ROUGH_ROUNDS - 1)
        self._misses.append(tuned.designs[~tuned.held][:: max(1, len(tuned) // _PROBES)])
        return tuned[tuned.held]

    def _finish(self, parts: list[Tuned]) -> None:
        """Tune the best with more samples. Any that fail confirmation give way to those that they hid."""
        waiting = Tuned.joined(parts) if parts else None
        for _ in range(3):
            if waiting is None or len(waiting) == 0:
                return
            best = np.flatnonzero(non_dominated(waiting.objectives))
            self.front_size = max(self.front_size, len(best))
            chosen = best[thin(waiting.objectives[best], self._wanted)]
            if self._settle(waiting[chosen]) <= len(chosen) // 20:
                return
            waiting = waiting[~np.isin(np.arange(len(waiting)), best)]

    def _settle(self, tuned: Tuned) -> int:
        """Returns how many designs could not be confirmed."""
        trials = self.trials
        for turn in range(_FINE_ROUNDS - trials.costly):
            self.begin("tuning the reliability", 0.7 + 0.1 * turn)
            tuned = tune(trials, tuned, trials.steering, reshare=False)
        for turn in range(_RETRIES + 1):
            self.begin("confirming", 0.9)
            tuned = tuned[~self._confirm(tuned.designs)]
            if len(tuned) == 0 or turn == _RETRIES:
                break
            tuned = tune(trials, replace(tuned, aims=tuned.aims * 0.96 ** (turn + 1)), trials.steering, False)
        self._misses.append(tuned.designs[:_PROBES])
        return len(tuned)

    def _confirm(self, designs: Array) -> Mask:
        passed = np.zeros(len(designs), dtype=bool)
        if len(designs) == 0:
            return passed
        scores = Scores(self.problem, self.problem.evaluate(designs))
        for row in np.flatnonzero(scores.feasible):
            verdict = self.trials.verdict(designs[row])
            if self.trials.passes(verdict):
                passed[row], self.verdicts[designs[row].tobytes()] = True, verdict
                self.front = Front.of(self.front, Front(designs[[row]], scores.objectives[[row]]))
        return passed

    def safest(self, nominal: Solution) -> tuple[Array, Verdict]:
        self.begin("explaining", 0.95)
        designs = np.vstack([nominal.designs[thin(nominal.objectives, _PROBES)], *self._misses])
        designs = np.unique(designs[Scores(self.problem, self.problem.evaluate(designs)).feasible], axis=0)
        verdicts = [self.trials.verdict(design) for design in designs]
        best = int(np.argmax([verdict.chance.value for verdict in verdicts]))
        return designs[best], verdicts[best]


@dataclass(frozen=True)
class _Listener:
    """Shows an inner solve as one stage of the plan. Its designs are not confirmed, so they are not passed on."""

    plan: _Plan
    stage: str
    start: float
    length: float

    def __call__(self, progress: Progress) -> None:
        self.plan.begin(self.stage, self.start + self.length * progress.share_done)
