"""A sweep evaluated: outputs and utilisations on its grid, and where each limit begins to break."""

from dataclasses import dataclass

import numpy as np

from optimizer.problem import HOLDS
from optimizer.space import Array, Mask
from studies.sensitivity.subject import Subject, results_of
from studies.sweep.lines import Line

CANNOT_WORK = "cannot exist or work"
"""Stands beside the limits for the model's own rules."""

_HALVINGS = 40


@dataclass(frozen=True)
class Boundary:
    """On curve `curve`, `limit` holds up to `value` of the first input if it `breaks_above`, else from there.

    On a stepped input that is the last step which holds. It `bounds` the feasible region if all else holds there.
    """

    limit: str
    curve: int
    value: float
    breaks_above: bool
    bounds: bool


@dataclass(frozen=True)
class Grid:
    """Each array has a row for each value of the second line (one row without it) and a column for each of the
    first. A map has no `boundaries`: they are the contours of the utilisations at 1."""

    subject: Subject
    lines: tuple[Line, ...]
    leads: tuple[str, ...]
    outputs: dict[str, Array]
    utilisations: dict[str, Array]
    works: Mask
    feasible: Mask
    boundaries: tuple[Boundary, ...]

    @property
    def is_map(self) -> bool:
        return _is_map(self.lines)

    def broken(self) -> dict[str, Mask]:
        """Where each limit is broken, if anywhere; and where the design cannot work at all."""
        found = {name: self.works & (each > HOLDS) for name, each in self.utilisations.items()}
        return {name: where for name, where in {**found, CANNOT_WORK: ~self.works}.items() if where.any()}


def _is_map(lines: tuple[Line, ...]) -> bool:
    return len(lines) == 2 and not lines[1].few and len(lines[0].values) > 1


@np.errstate(all="ignore")
def swept(subject: Subject, lines: tuple[Line, ...], outputs: tuple[str, ...] = ()) -> Grid:
    """`outputs` are those to draw; by default the leading ones that vary."""
    evaluator = subject.evaluator
    leads = subject.lead_outputs(outputs)
    limits = tuple(limit.name for limit in evaluator.model.limits if subject.values.checked(limit))
    second = lines[1].values if len(lines) == 2 else np.zeros(1)

    def evaluate(first: Array, second: Array, names: tuple[str, ...]) -> Array:
        """A row for each output and limit, then one that is 0 where the design works and +inf elsewhere."""
        inputs = dict(zip((line.name for line in lines), (first, second), strict=False))
        values = subject.values.changed(**inputs)
        exist = evaluator.in_range(inputs) & values.obeys_rules("geometry")
        found = results_of(values, names, limits, exist, len(first)).T
        works = exist & values.obeys_rules("work") & ~np.isnan(found[len(names) :]).any(axis=0)
        return np.vstack([found, np.where(works, 0.0, np.inf)])

    across, up = np.meshgrid(lines[0].values, second)
    found = evaluate(across.ravel(), up.ravel(), evaluator.outputs).reshape(-1, *across.shape)
    results, states = dict(zip(evaluator.outputs, found, strict=False)), found[len(evaluator.outputs) :]
    holds = states <= HOLDS
    boundaries = []
    if not _is_map(lines) and not lines[0].labels:
        known = ~np.isnan(states)
        limit, curve, left = np.nonzero(
            (holds[..., :-1] != holds[..., 1:]) & known[..., :-1] & known[..., 1:]
        )
        above = holds[limit, curve, left]
        inside, outside = left + ~above, left + above
        good, bad = lines[0].values[inside], lines[0].values[outside]
        there = states[:, curve, inside]
        if lines[0].continuous and len(good) and evaluator.model.vectorised:
            for _ in range(_HALVINGS):
                middle = (good + bad) / 2
                tried = evaluate(middle, second[curve], ())
                held = tried[limit, np.arange(len(good))] <= 1.0
                good, bad, there = (
                    np.where(held, middle, good),
                    np.where(held, bad, middle),
                    np.where(held, tried, there),
                )
        elif lines[0].continuous:
            low, high = states[limit, curve, inside], states[limit, curve, outside]
            share = np.nan_to_num((1 - low) / (high - low)).clip(0, 1)
            good, there = (
                good + share * (bad - good),
                there + np.nan_to_num(share * (states[:, curve, outside] - there)),
            )
        names = (*limits, CANNOT_WORK)
        boundaries = [
            Boundary(names[each], int(row), float(value), bool(way), bool(clear))
            for each, row, value, way, clear in zip(
                limit, curve, good, above, (there <= 1 + 1e-6).all(axis=0), strict=True
            )
        ]
    if not outputs:
        held = (limit.value for limit in evaluator.model.limits if limit.value in results)
        moving = [
            name
            for name in (*leads, *held, *results)
            if name not in subject.values.given and _varies(results[name])
        ]
        leads = (
            tuple(dict.fromkeys(moving))[: min(len(leads), 2) if _is_map(lines) else len(leads)] or leads[:1]
        )
    return Grid(
        subject=subject,
        lines=lines,
        leads=leads,
        outputs=results,
        utilisations=dict(zip(limits, states, strict=False)),
        works=holds[-1],
        feasible=holds.all(axis=0),
        boundaries=tuple(sorted(boundaries, key=lambda each: (each.curve, each.value))),
    )


def _varies(values: Array) -> bool:
    finite = values[np.isfinite(values)]
    return len(finite) > 0 and bool(np.ptp(finite) > 1e-9 * np.abs(finite).max())
