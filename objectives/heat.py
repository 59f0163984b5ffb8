"""Heat: what one engagement makes, and how hot the machine gets."""

from physics import heating, rings, startup
from physics.arrays import Real


def friction_work(
    drive_speed: Real, slip_torque: Real, load_torque: Real, load_inertia: Real, ramp_time: Real = 0.0
) -> Real:
    """The heat of one start from rest [J].

    >>> print(f"{friction_work(26.6, 1080, 600, 30, 2):.1f}")
    39524.1
    """
    return startup.start_from_rest(
        drive_speed, slip_torque, load_torque, load_inertia, ramp_time
    ).friction_work


def peak_temperature(
    ambient: Real, rise: Real, cycle_time: Real, time_constant: Real, steady_rise: Real = 0.0
) -> Real:
    """The bulk peak of the settled cycle [°C]. `steady_rise` [K] is from the drag of an open wet pack."""
    return ambient + heating.settled_peak_rise(rise, cycle_time, time_constant) + steady_rise


def temperature_after_starts(ambient: Real, rise: Real, starts: Real) -> Real:
    """The temperature after starts in a row from cold, with no cooling between them [°C]."""
    return ambient + starts * rise


def mounting_temperature(
    ambient: Real, interference: Real, clearance: Real, bore: Real, expansion: Real
) -> Real:
    """How hot a ring must be to slip over its cold seat [°C]."""
    return ambient + rings.mounting_rise(interference, clearance, bore, expansion)
