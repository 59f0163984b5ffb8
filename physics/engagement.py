"""The general start: a drive with inertia, and a load that may already turn.

J₁·dω₁/dt = T_d − T(t) and J·dω₂/dt = T(t) − M, but a standing load stays still while T(t) < M. The torque
is linear in each of four phases, so the speeds are quadratics and every integral is a polynomial. Friction
acts against the slip: where the load is the faster side, −T(t) stands for T(t).
"""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from physics.arrays import Real, divide, maximum, minimum, sqrt, where
from physics.startup import Start

Quadratic = tuple[Real, Real, Real]


@dataclass(frozen=True)
class Phase:
    """Torque and speeds as polynomials of the time since the phase began, lowest power first.

    `way` is 1 where the drive is the faster side, and −1 where the load is.
    """

    duration: Real
    torque: tuple[Real, Real]
    drive: Quadratic
    load: Quadratic
    way: Real = 1.0

    @property
    def lag(self) -> Quadratic:
        return _lag(self.drive, self.load, self.way)


@dataclass(frozen=True)
class History:
    """The state at given times: N·m, rad/s, and the friction work so far in J."""

    clutch_torque: Real
    drive_speed: Real
    load_speed: Real
    friction_work: Real


@dataclass(frozen=True)
class PowerHistory:
    """The friction power [W], and the work so far [J], at times [s] from 0 to the lock, along the first axis.

    The times move smoothly with the inputs. Steps are uneven, and some have no length. The power is smooth
    inside a step. All is NaN where the clutch never locks.
    """

    time: NDArray[np.float64]
    power: NDArray[np.float64]
    work: NDArray[np.float64]


def phases(
    drive_speed: Real,
    slip_torque: Real,
    load_torque: Real,
    load_inertia: Real,
    ramp_time: Real = 0.0,
    drive_inertia: Real = np.inf,
    drive_torque: Real = 0.0,
    load_speed: Real = 0.0,
) -> list[Phase]:
    """Coasting, standing, the rest of the ramp, and full torque, each cut short where the speeds meet.

    Speeds are in rad/s, torques in N·m and inertias in kg·m². An infinite drive inertia holds its speed.
    A drive slower than its load must not have a negative torque. The last duration is NaN where the speeds
    never meet.

    >>> [round(float(phase.duration), 3) for phase in phases(26.6, 1080, 600, 30, 2)]
    [0.0, 1.111, 0.889, 1.218]
    """
    slope = where(ramp_time > 0, divide(slip_torque, ramp_time), 0.0)
    way = where(load_speed > drive_speed, -1.0, 1.0)
    holding = where(way > 0, maximum(load_torque, 0.0), 0.0)
    passes_load = where(
        slip_torque > holding, divide(ramp_time * holding, slip_torque), where(holding > 0, ramp_time, 0.0)
    )
    momentum = load_inertia * load_speed
    reserve = holding**2 - 2 * slope * momentum
    stops = where(reserve > 0, divide(2 * momentum, holding + sqrt(maximum(reserve, 0.0))), np.inf)
    coasting = minimum(stops, passes_load)
    plan: tuple[tuple[Real, Real, Real, float], ...] = (
        (coasting, 0.0, slope, 1.0),
        (passes_load - coasting, slope * coasting, slope, 0.0),
        (ramp_time - passes_load, slope * passes_load, slope, 1.0),
        (np.inf, slip_torque, 0.0, 1.0),
    )
    found = []
    slipping = np.asarray(True)
    for length, torque, rise, moves in plan:
        passed, growth = way * torque, way * rise / 2
        drive = (drive_speed, (drive_torque - passed) / drive_inertia, -growth / drive_inertia)
        load = (load_speed, moves * (passed - load_torque) / load_inertia, moves * growth / load_inertia)
        meeting = _first_zero(*_lag(drive, load, way))
        duration = where(slipping, minimum(length, meeting), 0.0)
        duration = where(np.isfinite(duration), duration, np.nan)
        slipping = slipping & (meeting > length)
        found.append(Phase(duration, (torque, rise), drive, load, way))
        drive_speed, load_speed = _at(drive, duration), maximum(_at(load, duration), 0.0)
        if not moves:
            load_speed = where(duration > 0, 0.0, load_speed)
    return found


def general_start(
    drive_speed: Real,
    slip_torque: Real,
    load_torque: Real,
    load_inertia: Real,
    ramp_time: Real = 0.0,
    drive_inertia: Real = np.inf,
    drive_torque: Real = 0.0,
    load_speed: Real = 0.0,
) -> Start:
    """The start that `phases` describes, summed. All is NaN where it never locks or stalls the drive.

    Two free inertias lose J₁·J₂/(J₁ + J₂)·Δω²/2, whatever the torque:

    >>> start = general_start(209.43951, 47.7465, 0, 0.546875, drive_inertia=0.1125)
    >>> print(f"{start.slip_time:.5f} s, {start.friction_work:.2f} J")
    0.40928 s, 2046.42 J
    """
    duty = (drive_speed, slip_torque, load_torque, load_inertia, ramp_time)
    slip = PhasedSlip(phases(*duty, drive_inertia, drive_torque, load_speed), load_torque, load_inertia)
    return Start(*(getattr(slip, each.name) for each in fields(Start)))


class PhasedSlip:
    """What these phases come to, in SI. All is NaN where the clutch never locks, or stops the drive."""

    def __init__(self, steps: list[Phase], load_torque: Real, load_inertia: Real) -> None:
        self._steps, self._load_torque, self._load_inertia = steps, load_torque, load_inertia
        self._way, speed = steps[0].way, _at(steps[-1].load, steps[-1].duration)
        turning = (speed > 1e-9 * steps[0].drive[0]) | ((self._way < 0) & np.isfinite(speed))
        self._locked = where(turning, 1.0, np.nan)
        self.lock_speed = self._locked * where(self._way < 0, _at(steps[-1].drive, steps[-1].duration), speed)

    def _sum(self, of: Callable[[Phase], Real]) -> Real:
        return self._locked * sum(map(of, self._steps))

    def _highest(self, of: Callable[[Phase], Real]) -> Real:
        return self._locked * reduce(
            maximum, (where(step.duration > 0, of(step), 0.0) for step in self._steps)
        )

    @property
    def breakaway_time(self) -> Real:
        coasting, standing = (step.duration for step in self._steps[:2])
        return self._locked * where(standing > 0, coasting + standing, 0.0)

    @property
    def slip_time(self) -> Real:
        return self._sum(lambda step: step.duration)

    @property
    def friction_work(self) -> Real:
        return self._sum(lambda step: _work(step.torque, step.lag, step.duration))

    @property
    def drive_work(self) -> Real:
        return self._way * self._sum(lambda step: _work(step.torque, step.drive, step.duration)) + 0.0

    @property
    def load_work(self) -> Real:
        return self._sum(lambda step: _work((self._load_torque, 0.0), step.load, step.duration))

    @property
    def acceleration_work(self) -> Real:
        return self._load_inertia * (self.lock_speed**2 - self._steps[0].load[0] ** 2) / 2

    @property
    def peak_power(self) -> Real:
        return self._highest(lambda step: _peak_power(step, step.lag))

    @property
    def peak_drive_power(self) -> Real:
        return maximum(self._way, 0.0) * self._highest(lambda step: _peak_power(step, step.drive))

    @property
    def peak_torque(self) -> Real:
        return self._highest(lambda step: step.torque[0] + step.torque[1] * step.duration)

    @property
    def slip_speed(self) -> Real:
        return self._highest(lambda step: _crest(step.lag, step.duration))

    @property
    def top_clutch_speed(self) -> Real:
        return self._highest(
            lambda step: maximum(*(_crest(side, step.duration) for side in (step.drive, step.load)))
        )

    @property
    def top_drive_speed(self) -> Real:
        return self._locked * top_drive_speed(self._steps)

    @property
    def least_drive_speed(self) -> Real:
        return minimum(self._steps[0].drive[0], self.lock_speed)

    @property
    def peak_acceleration(self) -> Real:
        return self._highest(
            lambda step: maximum(
                np.abs(step.load[1]), np.abs(step.load[1] + 2 * step.load[2] * step.duration)
            )
        )

    @property
    def corners(self) -> NDArray[np.float64]:
        """The times at which the phases end, with a column for each design."""
        return np.cumsum(np.broadcast_arrays(*(np.ravel(step.duration) for step in self._steps)), axis=0)

    def history(self, time: Real) -> History:
        return history(self._steps, time)

    def power_history(self) -> PowerHistory:
        found = power_history(self._steps)
        return PowerHistory(found.time * self._locked, found.power * self._locked, found.work * self._locked)


def history(steps: list[Phase], time: Real) -> History:
    """The state at each time [s] from 0 to the slip time, after which it stays as at the lock.

    >>> print(f"{history(phases(26.6, 1080, 600, 30, 2), 2.0).load_speed:.3f}")
    7.111
    """
    state = History(0.0, steps[0].drive[0], steps[0].load[0], 0.0)
    for step in steps:
        reached = (time >= 0) & (step.duration > 0)
        inside = minimum(maximum(time, 0.0), step.duration)
        state = History(
            where(reached, step.torque[0] + step.torque[1] * inside, state.clutch_torque),
            where(reached, _at(step.drive, inside), state.drive_speed),
            where(reached, _at(step.load, inside), state.load_speed),
            state.friction_work + _work(step.torque, step.lag, inside),
        )
        time = time - step.duration
    return state


def power_history(steps: list[Phase], parts: int = 8) -> PowerHistory:
    """Each phase that any design has, in `parts` equal steps.

    >>> found = power_history(phases(26.6, 1080, 600, 30, 2))
    >>> print(f"{found.time[-1]:.3f} s, {found.work[-1]:.1f} J")
    3.218 s, 39524.1 J
    """
    nodes: list[tuple[Real, Real, Real]] = []
    begun: Real = 0.0 * steps[-1].duration
    done = begun
    power = begun + steps[0].torque[0] * steps[0].lag[0]
    for step in [each for each in steps if np.any(each.duration != 0)] or steps[-1:]:
        for part in range(parts + 1):
            time = step.duration * part / parts
            rubbing = (step.torque[0] + step.torque[1] * time) * _at(step.lag, time)
            power = where(step.duration == 0, power, rubbing)
            nodes.append((begun + time, power, done + _work(step.torque, step.lag, time)))
        begun, _, done = nodes[-1]
    return PowerHistory(*(np.array(np.broadcast_arrays(*column)) for column in zip(*nodes, strict=True)))


def top_drive_speed(steps: list[Phase]) -> Real:
    """The drive's highest speed [rad/s] until the lock. It gains while its torque exceeds the clutch's.

    >>> print(f"{top_drive_speed(phases(100, 200, 0, 5, 2, drive_inertia=1, drive_torque=50)):.2f}")
    112.50
    """
    return reduce(maximum, (_crest(step.drive, step.duration) for step in steps))


def locked_torque(load_torque: Real, load_inertia: Real, drive_inertia: Real, drive_torque: Real) -> Real:
    """(J·T_d + J₁·M)/(J + J₁) [N·m]: what the clutch must pass for both sides to stay together.

    >>> locked_torque(10, 3, 1, 30)
    25.0
    """
    return (load_inertia * drive_torque + drive_inertia * load_torque) / (load_inertia + drive_inertia)


def _at(speed: Quadratic, time: Real) -> Real:
    return speed[0] + time * (speed[1] + time * speed[2])


def _lag(drive: Quadratic, load: Quadratic, way: Real) -> Quadratic:
    return (way * (drive[0] - load[0]), way * (drive[1] - load[1]), way * (drive[2] - load[2]))


def _crest(speed: Quadratic, duration: Real) -> Real:
    _, gain, bend = speed
    time = where(bend < 0, minimum(maximum(divide(gain, -2 * bend), 0.0), duration), duration)
    return maximum(speed[0], _at(speed, time))


def _first_zero(value: Real, slope: Real, bend: Real) -> Real:
    """When a positive quadratic that bends down, or not at all, reaches 0; in forms that do not cancel."""
    value = maximum(value, 0.0)
    root = sqrt(maximum(slope**2 - 4 * bend * value, 0.0))
    late = where(bend < 0, divide(slope + root, -2 * bend), np.inf)
    return where(slope < 0, divide(2 * value, root - slope), late)


def _work(torque: tuple[Real, Real], speed: Quadratic, time: Real) -> Real:
    held = speed[0] + time * (speed[1] / 2 + time * speed[2] / 3)
    rising = speed[0] / 2 + time * (speed[1] / 3 + time * speed[2] / 4)
    return time * (torque[0] * held + torque[1] * time * rising)


def _peak_power(step: Phase, lag: Quadratic) -> Real:
    torque, rise = step.torque
    growth = rise * lag[0] + torque * lag[1]
    crest = _first_zero(growth, 2 * (rise * lag[1] + torque * lag[2]), 3 * rise * lag[2])
    time = where(growth > 0, minimum(crest, step.duration), 0.0)
    return (torque + rise * time) * _at(lag, time)
