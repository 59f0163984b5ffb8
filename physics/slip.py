"""What an integrated slip comes to: its works, its peaks and its history. All is in SI."""

from functools import cached_property

import numpy as np

from physics import polynomials
from physics.arrays import Real
from physics.drive_train import Train, flattened, integrate
from physics.engagement import History, PowerHistory
from physics.polynomials import Array


class IntegratedSlip:
    """It answers as `engagement.PhasedSlip` does. All is NaN where it never locks, or stops the drive.

    A motor of 1124 N·m at a slip of 0.12403 runs 10 kg·m² up to 95 % of 750 rpm:

    >>> from physics.drives import Motor
    >>> motor = Motor(78.5398, 0.12403, 1124.0)
    >>> slip = IntegratedSlip(Train(motor, 0.0, 10.0, 0.95 * 78.5398, np.inf, 0.0))
    >>> print(f"{slip.slip_time:.3f} s")
    1.535 s
    """

    noise = 1e-4
    """The share by which a result may vary just because the steps fall otherwise, as a settled speed does."""

    def __init__(self, train: Train) -> None:
        self._train, self._shape = flattened(train)
        self._steps = steps = integrate(self._train)
        self._count = np.size(self._train.drive_speed)
        self._lock_speed = self._sum(np.where(steps.locks, steps.load_speed.sum(axis=0), 0.0))
        self._way = np.where(self._train.load_speed > self._train.drive_speed, -1.0, 1.0)
        turning = (self._way < 0) | (self._lock_speed > 1e-6 * (self._train.drive_speed + 1.0))
        self._locked = np.where((self._sum(steps.locks) > 0) & turning, 1.0, np.nan)

    def _sum(self, values: np.typing.NDArray[np.generic]) -> Array:
        return np.bincount(self._steps.train, values, self._count).astype(float)

    def _result(self, values: Real) -> Real:
        found: Real = (self._locked * values).reshape(self._shape)[()]
        return found

    def _integral(self, curves: Array) -> Array:
        return self._sum(self._steps.length * polynomials.mean_to(curves).sum(axis=0))

    @np.errstate(all="ignore")
    def _highest(self, curves: Array) -> Real:
        found = np.full(self._count, -np.inf)
        np.maximum.at(found, self._steps.train, polynomials.highest(curves))
        return self._result(found)

    @cached_property
    def _power(self) -> Array:
        return polynomials.product(self._steps.torque, self._steps.drive_speed - self._steps.load_speed)

    @cached_property
    def _drive_power(self) -> Array:
        return polynomials.product(self._steps.torque, self._steps.drive_speed)

    @property
    def slip_time(self) -> Real:
        return self._result(self._sum(self._steps.length))

    @property
    def friction_work(self) -> Real:
        return self._result(self._integral(self._power))

    @property
    def peak_power(self) -> Real:
        return self._highest(self._power)

    @property
    def lock_speed(self) -> Real:
        return self._result(np.maximum(self._lock_speed, 0.0))

    @property
    def breakaway_time(self) -> Real:
        steps, found = self._steps, np.zeros(self._count)
        np.fmax.at(found, steps.train, steps.standing * (steps.begin + steps.length))
        return self._result(found)

    @property
    def drive_work(self) -> Real:
        return self._result(self._integral(self._drive_power))

    @property
    def load_work(self) -> Real:
        speed, train = self._steps.load_speed, self._train
        cube = polynomials.product(speed, polynomials.product(speed, speed))
        return self._result(
            train.load_torque * self._integral(speed) + train.fan_factor * self._integral(cube)
        )

    @property
    def acceleration_work(self) -> Real:
        return self._result(self._train.load_inertia * (self._lock_speed**2 - self._train.load_speed**2) / 2)

    @property
    def peak_torque(self) -> Real:
        return self._highest(self._way[self._steps.train] * self._steps.torque)

    @property
    def slip_speed(self) -> Real:
        steps = self._steps
        return self._highest(self._way[steps.train] * (steps.drive_speed - steps.load_speed))

    @property
    def least_drive_speed(self) -> Real:
        return np.maximum(-self._highest(-self._steps.drive_speed), 0.0)

    @property
    def top_drive_speed(self) -> Real:
        return self._highest(self._steps.drive_speed)

    @property
    def top_clutch_speed(self) -> Real:
        steps = self._steps
        return self._highest(np.where(self._way[steps.train] > 0, steps.drive_speed, steps.load_speed))

    @property
    def peak_drive_power(self) -> Real:
        return np.maximum(self._highest(self._drive_power), 0.0)

    @property
    def peak_acceleration(self) -> Real:
        steps, train = self._steps, self._train
        fan, torque, inertia = (
            np.broadcast_to(each, self._count)[steps.train]
            for each in (train.fan_factor, train.load_torque, train.load_inertia)
        )
        pull = -fan * polynomials.product(steps.load_speed, steps.load_speed)
        pull[: len(steps.torque)] += steps.torque
        pull[0] -= torque
        rate = pull * ~steps.standing / inertia
        return np.maximum(self._highest(rate), self._highest(-rate))

    @cached_property
    def _in_order(self) -> np.typing.NDArray[np.intp]:
        """Each design's steps as a column. One with fewer than the others repeats its last."""
        steps = self._steps
        found = np.zeros((steps.rank.max() + 1, self._count), np.intp)
        found[steps.rank, steps.train] = np.arange(len(steps.rank))
        return np.maximum.accumulate(found)

    @property
    def corners(self) -> Array:
        """The times at which the steps end, with a column for each design."""
        return (self._steps.begin + self._steps.length)[self._in_order]

    def history(self, time: Array) -> History:
        """The state at times from 0 to the lock, which have a column for each design."""
        steps = self._steps
        rank, design = (self.corners[:-1, None] < time).sum(axis=0), np.arange(self._count)
        row = self._in_order[rank, design]
        share = ((time - steps.begin[row]) / np.maximum(steps.length[row], 1e-300)).clip(0.0, 1.0)
        heat = polynomials.mean_to(self._power) * steps.length
        whole = heat.sum(axis=0)[self._in_order]
        before = (whole.cumsum(axis=0) - whole)[rank, design]
        torque, drive, load, mean = (
            polynomials.value(each[:, row], share)
            for each in (self._way[steps.train] * steps.torque, steps.drive_speed, steps.load_speed, heat)
        )
        return History(*(np.maximum(each, 0.0) for each in (torque, drive, load, before + share * mean)))

    def power_history(self, parts: int = 4) -> PowerHistory:
        """Each step in equal `parts`. A design with fewer steps than the others waits at its lock."""
        steps = self._steps
        shares = np.linspace(0.0, 1.0, parts + 1)
        terms = np.vander(shares, len(self._power), increasing=True)
        heat = np.diff(shares[:, None] * (terms @ polynomials.mean_to(self._power)), axis=0)
        power = np.maximum(terms @ self._power, 0.0)
        found = np.zeros((3, (steps.rank.max(initial=0) + 1) * parts + 1, self._count))
        rows = steps.rank * parts + np.arange(1, parts + 1)[:, None]
        found[0, rows, steps.train] = steps.length / parts
        found[1, rows, steps.train] = power[1:]
        found[2, rows, steps.train] = steps.length * heat
        found[1, 0] = self._sum(np.where(steps.rank == 0, power[0], 0.0))
        found[::2] = found[::2].cumsum(axis=1)
        return PowerHistory(*(found * self._locked).reshape(3, found.shape[1], *self._shape))
