"""Shoes that slide in radial slots of a rotor and rub inside a drum. Source: Zibelnik.

A shoe is h high (radially), b wide, and stands s out of its slot [m], with s < h. Its friction tilts it
against the slot's walls, whose own friction μ_b then changes the normal force to P/(1 + μ·lever).
The three shoe models differ in that lever alone; the `ideal` one has none.
"""

import numpy as np

from physics.arrays import Real, divide, maximum, sqrt, where


def centrifugal_force(mass: Real, radius: Real, speed: Real) -> Real:
    """m·r·ω² [N], from kg, the radius of the centre of mass [m] and rad/s.

    >>> round(centrifugal_force(1.5, 0.11, 150.796))
    3752
    """
    return mass * radius * speed**2


def pressing_force(centrifugal: Real, spring_force: Real = 0.0) -> Real:
    """P = max(0, F_c − F_s) [N]: what a return spring leaves of the centrifugal force.

    >>> print(pressing_force(3752.0, 700.0))
    3052.0
    """
    return maximum(0.0, centrifugal - spring_force)


def engagement_speed(mass: Real, radius: Real, spring_force: Real) -> Real:
    """√(F_s/(m·r)) [rad/s], at which a shoe overcomes its spring [N].

    >>> print(f"{engagement_speed(1.5, 0.11, 700) * 30 / np.pi:.2f} rpm")
    621.98 rpm
    """
    return sqrt(spring_force / (mass * radius))


def outward_lever(guide_friction: Real, height: Real, width: Real, overhang: Real) -> Real:
    """μ_b·(h + s + μ_b·b)/(h − s): the slot holds back a shoe on its way out (the source's model 1).

    >>> round(outward_lever(0.24, 0.020, 0.018, 0.003), 4)
    0.3857
    """
    return guide_friction * (height + overhang + guide_friction * width) / (height - overhang)


def inward_lever(guide_friction: Real, height: Real, width: Real, overhang: Real) -> Real:
    """−μ_b·(h + s − μ_b·b)/(h − s): the slot holds out a shoe on its way in (the source's model 2).

    >>> round(inward_lever(0.24, 0.020, 0.018, 0.003), 4)
    -0.2637
    """
    return -guide_friction * (height + overhang - guide_friction * width) / (height - overhang)


def normal_force(pressing: Real, friction: Real, lever: Real = 0.0) -> Real:
    """F_n = P/(1 + μ·lever) [N]. Infinite where μ·lever reaches −1, as the shoe then jams.

    >>> print(f"{normal_force(255.672, 0.42, 0.38569):.2f}")
    220.03
    """
    share = 1 + friction * lever
    return where(share <= 0, np.inf, divide(pressing, share))


def slip_torque(normal: Real, friction: Real, shoe_count: Real, drum_bore: Real) -> Real:
    """T = N·μ·F_n·D/2 [N·m], from one shoe's normal force [N] and the bore [m].

    >>> round(slip_torque(3052.03, 0.3, 4, 0.28), 2)
    512.74
    """
    return shoe_count * friction * normal * drum_bore / 2


def friction_from_torque(
    torque: Real, pressing: Real, shoe_count: Real, drum_bore: Real, lever: Real = 0.0
) -> Real:
    """μ = T/(N·P·D/2 − lever·T): the inverse of each shoe model, for a measured torque [N·m].

    NaN where no μ can give that torque from the pressing force P [N].

    >>> print(f"{friction_from_torque(62.8403, 255.672, 8, 0.17, 0.38569):.4f}")
    0.4200
    """
    left = shoe_count * pressing * drum_bore / 2 - lever * torque
    return where((left > 0) & (pressing > 0), divide(torque, left), np.nan)
