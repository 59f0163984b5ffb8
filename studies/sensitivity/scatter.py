"""The real part: a design whose inputs scatter as its [uncertainty] says."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from optimizer.sensitivity.chances import Shape
from optimizer.space import Array
from physics.arrays import Real
from studies.evaluation import Evaluator
from studies.model.values import Values
from studies.study import Scatter, Study

_TORQUE, _FORCE = "slip_torque", "clamp_force"


def shapes_of(study: Study) -> tuple[Shape, ...]:
    return tuple(scatter.distribution for scatter in study.uncertainty.values())


def holds_clamp_force(study: Study) -> bool:
    """Whether the file types the slip torque, from which the force of the real spring follows."""
    return not study.user_model and _TORQUE in (*study.parameters, *study.varied)


@dataclass(frozen=True)
class Parts:
    """Scattered designs. `moved` are the inputs that scatter, as they came out."""

    values: Values
    moved: dict[str, Real]
    in_range: Any

    @property
    def exist(self) -> Any:
        return self.in_range & self.values.obeys_rules("geometry")


def scattered(evaluator: Evaluator, inputs: Mapping[str, Real], deviates: Array) -> Parts:
    """The designs with these inputs, moved by deviates whose last axis runs over [uncertainty]."""
    nominal = evaluator.values(inputs)
    moved = {
        name: _moved(nominal[name], scatter, deviates[..., column])
        for column, (name, scatter) in enumerate(evaluator.study.uncertainty.items())
    }
    given = {**nominal.given, **moved}
    if holds_clamp_force(evaluator.study):
        given[_FORCE] = nominal.changed(**{_TORQUE: given.pop(_TORQUE)})[_FORCE]
    return Parts(Values(evaluator.model, given), moved, evaluator.in_range(moved))


def spread_of(value: Real, scatter: Scatter) -> Real:
    return scatter.spread * (np.abs(value) if scatter.relative else np.float64(1.0))


def _moved(value: Real, scatter: Scatter, deviate: Array) -> Real:
    spread = spread_of(value, scatter)
    if scatter.distribution != "lognormal":
        return value + spread * deviate
    # The value is the mean, and the spread the standard deviation, of the input itself.
    variance = np.where(value == 0, 0.0, np.log1p((spread / value) ** 2))
    moved: Real = value * np.exp(np.sqrt(variance) * deviate - variance / 2)
    return moved
