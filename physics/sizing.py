"""Sizes at which the pressure just reaches its allowable value, on a whole, evenly pressed face. Borbás.

The design torque is M_k = n·M/(c_m·c_v·c_z) [N·m], the pressure is in Pa, and c = b/d_m lies below 1.
"""

from math import pi

from physics.arrays import Real, cbrt


def plate_diameter(
    design_torque: Real, faces: Real, friction: Real, width_ratio: Real, pressure: Real
) -> Real:
    """d_m = ∛(6·M_k/(z·μ·π·(3c + c³)·p)) [m].

    >>> print(f"{plate_diameter(1411.76, 10, 0.1, 0.25, 0.4e6):.4f}")
    0.2065
    """
    return cbrt(6 * design_torque / (faces * friction * pi * (3 * width_ratio + width_ratio**3) * pressure))


def plate_faces(
    design_torque: Real, mean_diameter: Real, friction: Real, width_ratio: Real, pressure: Real
) -> Real:
    """z = 6·M_k/(d_m³·μ·π·(3c + c³)·p), not yet rounded up.

    >>> round(plate_faces(1411.76, 0.2065, 0.1, 0.25, 0.4e6), 1)
    10.0
    """
    return (
        6 * design_torque / (mean_diameter**3 * friction * pi * (3 * width_ratio + width_ratio**3) * pressure)
    )


def cone_diameter(design_torque: Real, friction: Real, width_ratio: Real, pressure: Real) -> Real:
    """d_m = ∛(2·M_k/(μ·π·c·p)) [m].

    >>> print(f"{cone_diameter(429.72, 0.2, 0.10943, 0.1e6):.3f}")
    0.500
    """
    return cbrt(2 * design_torque / (friction * pi * width_ratio * pressure))
