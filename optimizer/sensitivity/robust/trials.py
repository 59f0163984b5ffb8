"""Trying designs under scatter: to steer a search, and to confirm what it found with other samples."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations_with_replacement

import numpy as np

from optimizer.problem import HOLDS, Problem
from optimizer.sensitivity.chances import Chance, Draws, Shape, deviates_of, interval, radius_of, tail_draws
from optimizer.space import Array, Mask

_BLOCK = 2**13
_SCREENS = (2**6, 2**9, 2**12)
_SCREEN_DOUBT = 1e-5
_PRECISION = 0.025
"""The standard error of a confirmed risk, as a share of it."""


@dataclass(frozen=True)
class Scattered:
    """A problem whose inputs scatter independently, each in one of `shapes`.

    `pieces(designs, deviates)` takes n designs and deviates shaped (n or 1, m, inputs). It gives utilisations
    shaped (pieces, n, m), free of NaN: the problem's limit pieces, any others, and last one that is +inf where
    the sample cannot exist or work and 0 elsewhere.
    """

    problem: Problem
    shapes: tuple[Shape, ...]
    pieces: Callable[[Array, Array], Array]


@dataclass(frozen=True)
class Verdict:
    """The chance that a design holds every piece, and the chance that each fails."""

    chance: Chance
    risks: Array


class Trials:
    """`risk` is the probability of failure that is allowed. `aim` is less, so that confirmation succeeds.

    A costly model is sampled through a quadratic surface, fitted round each design.
    """

    def __init__(self, scattered: Scattered, risk: float, seed: int) -> None:
        self.scattered, self.risk = scattered, risk
        self.costly = not scattered.problem.vectorised
        self.evaluations = 0
        self.after_batch: Callable[[], None] = lambda: None
        shapes = scattered.shapes
        needed = (1 - risk) / (risk * tail_draws(shapes, 1, risk, (0,)).gain * _PRECISION**2)
        count = 2 ** int(np.clip(np.ceil(np.log2(needed)), 15, 19))
        self.confirming = tail_draws(shapes, count, risk, (seed, 1))
        # In few dimensions, even points are worth many random ones.
        self.steering = tail_draws(shapes, count // min(8, max(1, 16 // len(shapes))), risk, (seed, 2))
        self.rough = self.steering.first(len(self.steering) // 4)
        self.aim = risk / (1 + 3 * np.sqrt((1 - risk) / (risk * count * self.confirming.gain)))
        self._stencil = _stencil(shapes, risk, seed)

    def pieces(self, designs: Array, deviates: Array) -> Array:
        found = self.scattered.pieces(designs, deviates)
        self.evaluations += found[0].size
        self.after_batch()
        return found

    def sampled(self, designs: Array, draws: Draws) -> Iterator[tuple[Array, Array]]:
        """For each design: its pieces by sample, and by how much each may be wrong."""
        if self.costly:
            terms = _quadratic_terms(draws.deviates)
            for known in self.pieces(designs, self._stencil[None]).swapaxes(0, 1) if len(designs) else ():
                yield _surface(self._stencil, known, terms)
            return
        rows = max(1, _BLOCK // len(draws))
        for start in range(0, len(designs), rows):
            parts = list(self._blocks(designs[start : start + rows], draws))
            for found in (parts[0] if len(parts) == 1 else np.concatenate(parts, axis=2)).swapaxes(0, 1):
                yield found, np.zeros((len(found), 1))

    def _blocks(self, designs: Array, draws: Draws) -> Iterator[Array]:
        for first in range(0, len(draws), _BLOCK):
            yield self.pieces(designs, draws.deviates[None, first : first + _BLOCK])

    def verdict(self, design: Array) -> Verdict:
        """From samples that steered nothing."""
        draws = self.confirming
        if self.costly:
            ((found, error),) = self.sampled(design[None], draws)
            each = found > HOLDS
            fails = np.array([(found > HOLDS + side * error).any(axis=0) for side in (0, -1, 1)])
        else:
            each = np.hstack([found[:, 0] > HOLDS for found in self._blocks(design[None], draws)])
            fails = np.tile(each.any(axis=0), (3, 1))
        risks, counts = draws.risk(fails)
        least, most = interval(risks, counts)
        chance = Chance(float(1 - risks[0]), float(1 - most[1]), float(1 - least[2]))
        return Verdict(chance, np.array([draws.weights[row].sum() / len(draws) for row in each]).clip(max=1))

    def passes(self, verdict: Verdict) -> bool:
        return verdict.chance.low >= 1 - self.risk

    def screen(self, designs: Array) -> tuple[Mask, Array]:
        """Which designs pass, and their risks. A clear case is settled by few samples."""
        passes, risks = np.zeros(len(designs), dtype=bool), np.ones(len(designs))
        open_rows = np.arange(len(designs))
        for count in _SCREENS:
            if len(open_rows) == 0:
                break
            draws = self.steering.first(count)
            sampled = self.sampled(designs[open_rows], draws)
            risk, worth = draws.risk(
                np.array([(found > HOLDS - error).any(axis=0) for found, error in sampled])
            )
            least, most = interval(risk, worth, _SCREEN_DOUBT)
            risks[open_rows], passes[open_rows] = risk, most <= self.risk
            open_rows = open_rows[(least <= self.risk) & (most > self.risk)]
        for row in open_rows:
            verdict = self.verdict(designs[row])
            passes[row], risks[row] = self.passes(verdict), 1 - verdict.chance.value
        return passes, risks


def _quadratic_terms(deviates: Array) -> Array:
    columns = [np.ones(len(deviates)), *deviates.T]
    return np.array([first * second for first, second in combinations_with_replacement(columns, 2)])


def _stencil(shapes: tuple[Shape, ...], risk: float, seed: int) -> Array:
    """The centre, and twice as many points as a quadratic has terms, out to where failures begin."""
    half = (len(shapes) + 1) * (len(shapes) + 2) // 2
    directions = tail_draws(shapes, 1 << half.bit_length(), 0.5, (seed, 3)).normals[:half]
    reach = max(float(radius_of(risk / 4)), 1.5) * np.linspace(1.15, 0.55, half)
    points = directions * (reach / np.linalg.norm(directions, axis=1))[:, None]
    return deviates_of(np.vstack([np.zeros(len(shapes)), points, -points]), shapes)


def _surface(stencil: Array, known: Array, terms: Array) -> tuple[Array, Array]:
    """A design for which the model fails anywhere on the stencil is taken to fail always."""
    if not np.isfinite(known).all():
        found = np.repeat(known[:, :1], terms.shape[1], axis=1)
        found[-1] = np.inf
        return found, np.zeros((len(known), 1))
    basis, change = _quadratic_terms(stencil), known - known[:, :1]
    weights = np.linalg.lstsq(basis.T, change.T)[0].T
    return known[:, :1] + weights @ terms, 1.5 * np.abs(weights @ basis - change).max(axis=1, keepdims=True)
