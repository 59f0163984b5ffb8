"""Time histories: a start, and the temperature over several starts. Each has a column for each design."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from optimizer.space import Array
from physics import heating
from physics import kinds as k
from physics.arrays import Real, where
from physics.quantities import Values
from studies.models.clutches import drive, slip
from studies.models.model import Curves, Series
from studies.models.values import Missing

_POINTS = 201
_MOST_CYCLES, _IN_A_CYCLE = 40, 12


def of_engaged_clutch(v: Values) -> Curves:
    """A start in the settled cycle, and the cycles that lead there from cold."""
    return _with_heat(v, _cycles)


def of_centrifugal_clutch(v: Values) -> Curves:
    """The last of the starts in a row, and all of them followed by the cooling."""
    return _with_heat(v, _starts_in_a_row)


def evenly(end: Real, count: int) -> Array:
    """From 0 to each design's end."""
    return np.linspace(0.0, np.ravel(end), count)


def _joined(*parts: Real) -> Array:
    """One below the other."""
    rows = [np.atleast_2d(each) for each in parts]
    width = max(each.shape[1] for each in rows)
    return np.vstack([np.broadcast_to(each, (len(each), width)) for each in rows])


def _cycles(v: Values) -> tuple[Series, ...]:
    rise, cycle, tau = v.temperature_rise, v.cycle_time, v.time_constant
    steady = v.peak_temperature - v.ambient_temperature - heating.settled_peak_rise(rise, cycle, tau)
    needed, point = np.maximum(3, np.ceil(5 * tau / cycle)), np.arange(_MOST_CYCLES * _IN_A_CYCLE)[:, None]
    tooth, within = np.divmod(np.minimum(point, needed * _IN_A_CYCLE - 1), _IN_A_CYCLE)
    # Where there are too many teeth to draw, the line through their peaks stands for them.
    drawn = needed <= _MOST_CYCLES
    done = np.where(
        drawn, 1 + tooth, np.round(np.minimum(1 + point * ((needed - 1) / (_POINTS - 1)), needed))
    )
    since = np.where(drawn, within / (_IN_A_CYCLE - 1), 0.0) * cycle
    time = (done - 1) * cycle + since
    peaks = heating.settled_peak_rise(rise, cycle, tau) * -np.expm1(-done * cycle / tau)
    above = heating.cooled_rise(peaks, since, tau) + steady * -np.expm1(-time / tau)
    return _temperature(v, time, above)


def _starts_in_a_row(v: Values) -> tuple[Series, ...]:
    starts, lasting = v.starts_in_a_row, v.slip_time
    running = evenly(starts, _POINTS)[1:]
    within = v.shared(slip.slip_of).history(running % 1 * lasting).friction_work / v.friction_work
    resting = evenly(3 * v.time_constant, _POINTS)[1:]
    cooling = heating.cooled_rise(starts * v.temperature_rise, resting, v.time_constant)
    time = _joined(running * lasting, starts * lasting + resting)
    return _temperature(v, time, _joined((np.floor(running) + within) * v.temperature_rise, cooling))


def of_start(v: Values) -> Curves:
    """The start against time and, where a drive is described, the torques against speed, at the clutch."""
    solved = v.shared(slip.slip_of)
    corners = _joined(0.0, solved.corners)
    steps = corners[:-1] + np.diff(corners, axis=0) * (np.arange(8) / 8)[:, None, None]
    time = np.sort(_joined(evenly(corners[-1], _POINTS), *steps), axis=0)
    state = solved.history(time)
    passed = v.slip_direction * state.clutch_torque
    start = _series(
        ("time", k.TIME, time),
        ("clutch_torque", k.TORQUE, state.clutch_torque),
        ("drive_speed", k.SPEED, state.drive_speed),
        ("load_speed", k.SPEED, state.load_speed),
        ("drive_power", k.POWER, passed * state.drive_speed),
        ("friction_power", k.POWER, passed * (state.drive_speed - state.load_speed)),
        (
            "accelerating_power",
            k.POWER,
            (passed - slip.load_torque_at(v, state.load_speed)) * state.load_speed,
        ),
        ("friction_work", k.ENERGY, state.friction_work),
    )
    return {"start": start} | ({"torque": _torques(v)} if drive.is_described(v) else {})


def _torques(v: Values) -> tuple[Series, ...]:
    top = v.curve_end_speed / v.drive_ratio if drive.has_curve(v) else v.top_clutch_speed
    speed = evenly(top, 4 * _POINTS)
    clutch = v.slip_torque
    if slip.is_free(v) and np.count_nonzero(v.shoe_factor):
        gripping = v.shoe_factor * np.maximum(speed**2 - v.engagement_speed**2, 0.0)
        clutch = where(v.shoe_factor > 0, gripping, clutch)
    return _series(
        ("speed", k.SPEED, speed),
        ("drive_torque", k.TORQUE, drive.curve_at_clutch(v).torque(speed)),
        ("load_torque", k.TORQUE, slip.load_torque_at(v, speed)),
        ("clutch_torque", k.TORQUE, clutch + 0 * speed),
    )


def _series(*columns: tuple[str, k.Kind, Real]) -> tuple[Series, ...]:
    return tuple(Series(name, kind, np.asarray(values, dtype=float) + 0.0) for name, kind, values in columns)


def _with_heat(v: Values, warming: Callable[[Values], tuple[Series, ...]]) -> Curves:
    """The start, with as much of its heating as the study's inputs allow."""
    curves = of_start(v)
    with suppress(Missing):
        left = 1 - curves["start"][-1].values / v.friction_work
        curves["start"] += _series(
            ("temperature", k.TEMPERATURE, v.peak_temperature - v.temperature_rise * left)
        )
        curves["temperature"] = warming(v)
    return curves


def _temperature(v: Values, time: Array, above: Real) -> tuple[Series, ...]:
    return (
        Series("time", k.TIME, _joined(0.0, time)),
        Series("temperature", k.TEMPERATURE, v.ambient_temperature + _joined(0.0, above)),
    )
