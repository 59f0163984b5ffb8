"""A measured start: what a rig's speeds [rad/s] and torques [N·m] say of the clutch. Source: Zibelnik."""

import numpy as np
from numpy.typing import NDArray

from physics.arrays import Real, divide

LEAST_SLIP = 0.02
"""Below this slip the shoes may be sticking, and the torque says nothing of μ."""


def slip(drive_speed: Real, load_speed: Real) -> Real:
    """(ω₁ − ω₂)/ω₁, for a drive that turns.

    >>> print(slip(100.0, 75.0))
    0.25
    """
    return divide(drive_speed - load_speed, drive_speed)


def friction_power(clutch_torque: Real, drive_speed: Real, load_speed: Real) -> Real:
    """T·(ω₁ − ω₂) [W], which turns into heat.

    >>> friction_power(60.0, 100.0, 75.0)
    1500.0
    """
    return clutch_torque * (drive_speed - load_speed)


def acceleration_power(clutch_torque: Real, load_torque: Real, load_speed: Real) -> Real:
    """(T − M)·ω₂ [W], which goes into the load's kinetic energy.

    >>> acceleration_power(60.0, 20.0, 75.0)
    3000.0
    """
    return (clutch_torque - load_torque) * load_speed


def running_work(power: NDArray[np.float64], time: NDArray[np.float64]) -> NDArray[np.float64]:
    """∫ P dt [J] up to each sample, by the trapezoid rule, from W and s. The steps may be uneven.

    >>> print(running_work(np.array([4.0, 2.0, 0.0]), np.array([0.0, 1.0, 3.0])))
    [0. 3. 5.]
    """
    return np.concatenate(([0.0], np.cumsum((power[1:] + power[:-1]) / 2 * np.diff(time))))


def at_clutch_shaft(speed: Real, torque: Real, pulley_ratio: Real) -> tuple[Real, Real]:
    """ω·i and M/i, from values behind a belt. i is the driven pulley's diameter over the clutch's.

    >>> at_clutch_shaft(50.0, 30.0, 2.0)
    (100.0, 15.0)
    """
    return speed * pulley_ratio, torque / pulley_ratio


def heat_share(measured_rise: Real, friction_work: Real, drum_mass: Real, specific_heat: Real) -> Real:
    """Δϑ·m·c_p/W: the share of the heat [J] that a measured rise [K] accounts for in the drum.

    >>> round(heat_share(9, 74180, 10.9, 460), 2)
    0.61
    """
    return measured_rise * drum_mass * specific_heat / friction_work
