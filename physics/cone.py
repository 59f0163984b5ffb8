"""The cone clutch. γ is the half angle [rad], between 0 and 90°; forces are in N. Source: Borbás."""

from math import pi

from physics.arrays import Real, cos, maximum, sin


def engaging_wedge(angle: Real, friction: Real) -> Real:
    """F/N = sin γ + μ·cos γ, while friction still opposes the cone's axial travel.

    >>> print(f"{8594.4 * engaging_wedge(0.218166, 0.2):.1f}")
    3538.3
    """
    return sin(angle) + friction * cos(angle)


def running_wedge(angle: Real) -> Real:
    """F/N = sin γ, once all friction acts round the circumference. Many textbooks use only this.

    >>> print(f"{running_wedge(pi / 6):.2f}")
    0.50
    """
    return sin(angle)


def slip_torque(normal_force: Real, friction: Real, mean_diameter: Real) -> Real:
    """T = μ·N·d_m/2 [N·m], with the diameter in m.

    >>> round(slip_torque(8594.4, 0.2, 0.5), 1)
    429.7
    """
    return friction * normal_force * mean_diameter / 2


def friction_area(mean_diameter: Real, face_width: Real) -> Real:
    """π·d_m·b [m²], with b measured along the slant [m].

    >>> round(friction_area(0.24, 0.0432), 5)
    0.03257
    """
    return pi * mean_diameter * face_width


def holding_force(normal_force: Real, angle: Real) -> Real:
    """N·sin γ: the axial force that keeps the normal force once the cone has seated.

    >>> print(f"{holding_force(1000, pi / 6):.0f}")
    500
    """
    return normal_force * sin(angle)


def release_force(normal_force: Real, angle: Real, friction: Real) -> Real:
    """max(0, N·(μ·cos γ − sin γ)): the pull that frees a self-locking cone.

    >>> print(f"{release_force(1000, pi / 18, 0.3):.1f}", release_force(1000, pi / 6, 0.3))
    121.8 0.0
    """
    return maximum(0.0, normal_force * (friction * cos(angle) - sin(angle)))


def outer_diameter(mean_diameter: Real, face_width: Real, angle: Real, wall: Real) -> Real:
    """d_m + b·sin γ + 2t [m], over the cup's wall at the wide end.

    >>> print(f"{outer_diameter(0.24, 0.0432, pi / 10, 0.006):.5f}")
    0.26535
    """
    return mean_diameter + face_width * sin(angle) + 2 * wall


def length(face_width: Real, angle: Real, end_length: Real = 0.0) -> Real:
    """b·cos γ + the end length [m].

    >>> print(f"{length(0.0432, pi / 10, 0.04):.5f}")
    0.08109
    """
    return face_width * cos(angle) + end_length
