"""The limits of friction clutches."""

from constraints.bounds import rise_at_most
from physics.arrays import Real, divide

LEAST_STACK_FACTOR = 0.5


def torque(slip_torque: Real, required_torque: Real) -> Real:
    """The clutch carries the load, with its safety factor."""
    return divide(required_torque, slip_torque)


def pressure(pressure: Real, allowable: Real) -> Real:
    """p ≤ p_meg."""
    return pressure / allowable


def heat_load(heat_load: Real, allowable: Real) -> Real:
    """w ≤ w_meg."""
    return heat_load / allowable


def temperature(temperature: Real, allowable: Real, ambient: Real) -> Real:
    """ϑ ≤ ϑ_dop, as rises above ambient."""
    return rise_at_most(temperature, allowable, ambient)


def cycle(slip_time: Real, cycle_time: Real) -> Real:
    """One engagement ends before the next begins."""
    return slip_time / cycle_time


def stack(stack_factor: Real, least: Real = LEAST_STACK_FACTOR) -> Real:
    """The guides lose no more torque than the pack carries."""
    return least / stack_factor


def lug_pressure(lug_pressure: Real, allowable: Real) -> Real:
    """The lugs do not dent their splines."""
    return lug_pressure / allowable


def self_locking(friction: Real, cone_slope: Real) -> Real:
    """μ ≤ tan γ: the cone comes free by itself."""
    return friction / cone_slope


def fit(size: Real, room: Real) -> Real:
    """A part fits in its room. Infinite where there is none."""
    return divide(size, room * (room > 0) + 0.0)
