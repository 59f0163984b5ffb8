"""What a duty asks of a friction clutch. Source: Borbás."""

from physics.arrays import Real, divide


def torque_from_power(power: Real, speed: Real) -> Real:
    """M = P/ω [N·m], from a power [W] at a speed [rad/s] above 0.

    >>> round(torque_from_power(15e3, 146.608), 1)
    102.3
    """
    return power / speed


def required_torque(
    load_torque: Real, safety_factor: Real, switching_factor: Real = 1.0, speed_factor: Real = 1.0
) -> Real:
    """n·M/(c_m·c_v) [N·m]. Both factors lie above 0, and are 1 for rare, slow engagements.

    >>> round(required_torque(600, 1.5, 1, 0.85), 1)
    1058.8
    """
    return safety_factor * load_torque / (switching_factor * speed_factor)


def cycle_time(engagements_per_hour: Real) -> Real:
    """t_c = 3600 s/m [s], for m above 0.

    >>> cycle_time(50)
    72.0
    """
    return 3600.0 / engagements_per_hour


def sliding_speed(speed: Real, mean_diameter: Real) -> Real:
    """ω·d_m/2 [m/s], from a speed [rad/s] and a diameter [m].

    >>> round(sliding_speed(26.6, 0.215), 4)
    2.8595
    """
    return speed * mean_diameter / 2


def wear_life(wear_allowance: Real, friction_area: Real, wear_rate: Real, friction_work: Real) -> Real:
    """Engagements until each face has lost its allowance: s·A/(k·W).

    The allowance is in m, the area of all faces in m², the rate in m³/J and the work of one engagement in J.
    It holds while the worn volume is proportional to the friction work.

    >>> print(f"{wear_life(1e-3, 0.04, 1e-14, 4e4):.0f}")
    100000
    """
    return divide(wear_allowance * friction_area, wear_rate * friction_work)
