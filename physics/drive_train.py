"""The slip of a clutch between a drive with a torque curve and a load with a fan, integrated step by step.

J₁·dω₁/dt = T_d(ω₁) ∓ T_c and J·dω₂/dt = ±T_c − M − k·ω₂², with friction against the slip. Neither side turns
backwards, and a governor holds the drive at its last row. The drive does not feel the load until the lock, so
each step solves the drive first. A step follows one smooth piece of every curve, and is cut short at the very
point where that piece ends, where a side is caught or set free, or where the speeds meet.
"""

from collections.abc import Callable
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from physics import polynomials, radau
from physics.arrays import Real
from physics.drives import Drive
from physics.polynomials import Array

T = TypeVar("T")

LONGEST_SLIP = 1e5
"""Seconds after which a clutch counts as never locking."""
_MOST_STEPS = 5000
_PAST = 1e-9
"""A step ends this far past a corner, as a share of its scale, so that the next begins on the next piece."""
_SWEEPS = 3
_BLOCK = 8192
"""Trains stepped at once: the calls that each step costs, against the processor's cache."""


@dataclass(frozen=True)
class Train:
    """All on the clutch's shaft, in SI. The speeds are those at the start; an infinite inertia holds its own.

    The clutch's torque rises to `clutch_torque` within `ramp_time`, or is that of centrifugal shoes,
    `shoe_factor`·(ω₁² − `engagement_speed`²). The load's is `load_torque` + `fan_factor`·ω₂².
    """

    drive: Drive
    drive_speed: Real
    drive_inertia: Real
    load_speed: Real
    load_inertia: Real
    load_torque: Real
    fan_factor: Real = 0.0
    clutch_torque: Real = 0.0
    ramp_time: Real = 0.0
    shoe_factor: Real = 0.0
    engagement_speed: Real = 0.0


class Steps(NamedTuple):
    """The steps of all trains, side by side. Speeds and torque are polynomials of the share of a step.

    `torque` is what the clutch passes to the load: negative where the load is the faster side.
    """

    train: NDArray[np.intp]
    rank: NDArray[np.intp]
    begin: Array
    length: Array
    drive_speed: Array
    load_speed: Array
    torque: Array
    standing: NDArray[np.bool_]
    locks: NDArray[np.bool_]


def _arrays(record: Any) -> list[Any]:
    if is_dataclass(record):
        return [array for each in fields(record) for array in _arrays(getattr(record, each.name))]
    return [record] if isinstance(record, np.ndarray) and record.ndim else []


def _mapped(record: T, change: Any) -> T:
    """The record with each of its arrays changed."""
    if is_dataclass(record):
        rebuild: Callable[..., T] = type(record)
        return rebuild(*(_mapped(each, change) for each in vars(record).values()))
    return change(record) if isinstance(record, np.ndarray) and record.ndim else record


def flattened(train: Train) -> tuple[Train, tuple[int, ...]]:
    """The batch as one row of trains, and the shape that it had."""
    shape = np.broadcast_shapes(*(array.shape for array in _arrays(train)))
    speeds: dict[str, Any] = {
        name: np.full(shape or 1, getattr(train, name), float) for name in ("drive_speed", "load_speed")
    }
    return _mapped(replace(train, **speeds), lambda array: np.broadcast_to(array, shape or 1).ravel()), shape


@np.errstate(all="ignore")
def integrate(train: Train) -> Steps:
    """The steps of a `flattened` batch, each train until it locks or plainly never will."""
    count, found = np.size(train.drive_speed), []
    for first in range(0, max(count, 1), _BLOCK):
        numbers = np.arange(first, min(first + _BLOCK, count))
        found += _block(only(train, numbers), numbers)
    return Steps(*(np.concatenate(column, axis=-1) for column in zip(*found, strict=True)))


def only(train: Train, chosen: NDArray[Any]) -> Train:
    return _mapped(train, lambda array: array[chosen])


def _block(train: Train, numbers: NDArray[np.intp]) -> list[Steps]:
    drive, load = np.asarray(train.drive_speed), np.asarray(train.load_speed)
    way, time, found = np.where(load > drive, -1.0, 1.0), np.zeros(len(numbers)), []
    for rank in range(_MOST_STEPS):
        step = Steps(numbers, np.full(len(numbers), rank), time, *_step(train, way, time, drive, load))
        found.append(step)
        time = time + step.length
        drive = np.minimum(np.maximum(step.drive_speed.sum(axis=0), 0.0), train.drive.governed_speed)
        load = np.maximum(step.load_speed.sum(axis=0), 0.0)
        going = ~step.locks & (time < LONGEST_SLIP) & np.isfinite(drive + load)
        if not going.any():
            break
        if not going.all():
            train = only(train, going)
            numbers, way, time, drive, load = (each[going] for each in (numbers, way, time, drive, load))
    return found


def _step(train: Train, way: Array, time: Array, drive: Array, load: Array) -> tuple[Any, ...]:
    """One step from this state: the fields of `Steps` from `length` on."""
    piece = train.drive.piece(drive)
    low, high = piece.low, piece.high
    ramping = time < train.ramp_time * (1 - 1e-12)
    rise = np.where(ramping, way * train.clutch_torque / train.ramp_time, 0.0)
    level = np.where(ramping, rise * time, way * train.clutch_torque)
    shoes: Real = 0.0
    if has_shoes := bool(np.count_nonzero(train.shoe_factor)):
        touching = drive >= train.engagement_speed
        shoes = np.where(touching, train.shoe_factor, 0.0)
        level = level - shoes * train.engagement_speed**2
        low = np.maximum(low, touching * train.engagement_speed)
        high = np.where(touching, high, np.minimum(high, train.engagement_speed))

    def surplus(speed: Array, ramp: Array) -> tuple[Real, Real]:
        """What the clutch leaves of the drive's torque, and its slope over the speed."""
        torque, slope = piece.at(speed)
        if has_shoes:
            return torque - ramp - shoes * speed * speed, slope - 2 * shoes * speed
        return torque - ramp, slope

    spare, slope = surplus(drive, level)
    pull = level + shoes * drive * drive - train.load_torque - train.fan_factor * load * load
    governed = (drive >= train.drive.governed_speed) & (spare > 0)
    stopped = (drive <= 0) & (spare < 0)
    standing = (load <= 0) & (pull < 0)
    held = governed | stopped
    drive_yield, load_yield = ~held / train.drive_inertia, ~standing / train.load_inertia

    size = np.maximum(np.maximum(train.drive_speed, train.load_speed), drive) + 1.0
    scale = way * (drive - load) + 0.02 * size
    bend = drive_yield * (piece.bend + 2 * shoes)
    drive_rate = drive_yield * spare
    reach = np.minimum(piece.reach, 1.3 * scale + train.engagement_speed)
    length = radau.step_length(drive_rate, -drive_yield * rise, drive_yield * slope, bend, reach, scale)
    drag, trend = 2 * load_yield * train.fan_factor, load_yield * (rise + 2 * shoes * drive * drive_rate)
    length = np.fmin(
        length, radau.step_length(load_yield * pull, trend, -drag * load, 2 * drag, 1.3 * scale, scale)
    )
    length = np.fmin(length, np.where(ramping, train.ramp_time - time, LONGEST_SLIP))

    ramp = level + rise * length * radau.NODES

    def drive_rates(speed: Array) -> tuple[Real, Real]:
        torque, slope = surplus(speed, ramp[1:])
        return drive_yield * torque, drive_yield * slope

    drives = radau.collocate(drive, length, drive_rates, _SWEEPS if np.count_nonzero(bend) else 1)
    torques = ramp + shoes * drives * drives if has_shoes else ramp
    pulls = torques - train.load_torque
    if np.count_nonzero(drag):
        push = load_yield * pulls[1:]
        loads = radau.collocate(load, length, lambda u: (push - drag / 2 * u * u, -drag * u), _SWEEPS)
    else:
        loads = radau.integral(load, length, load_yield * pulls)

    # Each of these stays at or above 0 for as long as the step's equations hold.
    past, slack = _PAST * size, _PAST * (np.abs(torques[-1]) + np.abs(spare) + np.abs(pull))
    inside = [drives - (low - past), np.minimum(high + past, 1e6 * size) - drives]
    if held.any():
        inside[1] = np.where(held, np.sign(spare) * surplus(drives, ramp)[0] + slack, inside[1])
    margins = (way * (drives - loads), *inside, np.where(standing, slack - pulls, loads + past))
    curves = radau.TO_POLYNOMIAL @ np.concatenate((drives, loads, torques, *margins), axis=1)
    ends = polynomials.first_zero(curves[:, 3 * len(time) :]).reshape(len(margins), -1)
    share = np.minimum(ends.min(axis=0), 1.0)
    cut = curves[:, : 3 * len(time)].reshape(len(curves), 3, -1).swapaxes(0, 1)
    return length * share, *cut * polynomials.powers(share, len(curves)), standing, ends[0] <= share
