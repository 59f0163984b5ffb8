"""Flat ring-shaped friction faces, and the pack that they form. Lengths are in m. Source: Borbás.

A new face is pressed evenly. A worn-in one has p·r constant, and so its peak at the inner edge.
All hold for 0 < r_i < r_o.
"""

from math import pi

from physics.arrays import Real, divide, where

GRAVITY = 9.81


def face_area(outer_radius: Real, inner_radius: Real) -> Real:
    """A = π·(r_o² − r_i²) [m²], of one face.

    >>> round(face_area(0.08, 0.05), 6)
    0.012252
    """
    return pi * (outer_radius - inner_radius) * (outer_radius + inner_radius)


def uniform_pressure_radius(outer_radius: Real, inner_radius: Real) -> Real:
    """r = ⅔·(r_o³ − r_i³)/(r_o² − r_i²) [m], where the friction of an evenly pressed face acts.

    >>> round(uniform_pressure_radius(0.047, 0.035), 5)
    0.04129
    """
    total = outer_radius + inner_radius
    return 2 / 3 * (total - outer_radius * inner_radius / total)


def uniform_wear_radius(outer_radius: Real, inner_radius: Real) -> Real:
    """r = (r_o + r_i)/2 [m], where the friction of a worn-in face acts.

    >>> round(uniform_wear_radius(0.075, 0.0375), 5)
    0.05625
    """
    return (outer_radius + inner_radius) / 2


def uniform_pressure(force: Real, outer_radius: Real, inner_radius: Real, contact_share: Real = 1.0) -> Real:
    """p = F/(A·share) [Pa], from an axial force [N] and the share of the face that grooves leave.

    >>> round(uniform_pressure(1031.1, 0.08, 0.05) / 1e6, 3)
    0.084
    """
    return force / (face_area(outer_radius, inner_radius) * contact_share)


def uniform_wear_pressure(
    force: Real, outer_radius: Real, inner_radius: Real, contact_share: Real = 1.0
) -> Real:
    """p = F/(2π·r_i·(r_o − r_i)·share) [Pa]: the peak on a worn-in face, from an axial force [N].

    >>> round(uniform_wear_pressure(2650.72, 0.075, 0.0375) / 1e6, 4)
    0.3
    """
    return force / (2 * pi * inner_radius * (outer_radius - inner_radius) * contact_share)


def slip_torque(force: Real, friction: Real, radius: Real, faces: Real, stack_factor: Real = 1.0) -> Real:
    """T = c_z·z·μ·F·r [N·m], from an axial force [N] and the friction radius [m].

    >>> round(slip_torque(2650.72, 0.1, 0.05625, 8), 3)
    119.282
    """
    return stack_factor * faces * friction * force * radius


def clamp_force(torque: Real, friction: Real, radius: Real, faces: Real, stack_factor: Real = 1.0) -> Real:
    """F = T/(c_z·z·μ·r) [N], for a slip torque [N·m].

    >>> round(clamp_force(119.2824, 0.1, 0.05625, 8), 2)
    2650.72
    """
    return torque / (stack_factor * faces * friction * radius)


def pack_mass(area: Real, faces: Real, thickness: Real, density: Real) -> Real:
    """ρ·A·(z + 1)·t [kg]: z faces lie between z + 1 plates of area A [m²].

    >>> round(pack_mass(0.01, 9, 0.002, 7850), 2)
    1.57
    """
    return density * area * (faces + 1) * thickness


def pack_length(faces: Real, thickness: Real, gap: Real, end_length: Real = 0.0) -> Real:
    """(z + 1)·t + z·g + the end length [m], of the open pack.

    >>> round(pack_length(10, 0.002, 0.0002, 0.04), 4)
    0.064
    """
    return (faces + 1) * thickness + faces * gap + end_length


def pack_cooling_area(outer_radius: Real, area: Real, faces: Real, thickness: Real) -> Real:
    """2π·r_o·(z + 1)·t + 2A [m²]: the rim and both ends.

    >>> round(pack_cooling_area(0.1, 0.01, 9, 0.002), 5)
    0.03257
    """
    return 2 * pi * outer_radius * (faces + 1) * thickness + 2 * area


def plate_weight(area: Real, thickness: Real, density: Real) -> Real:
    """G = ρ·A·t·9.81 m/s² [N], of one plate.

    >>> round(plate_weight(0.01, 0.002, 7850), 3)
    1.54
    """
    return density * area * thickness * GRAVITY


def drag_torque(
    faces: Real, viscosity: Real, speed: Real, outer_radius: Real, inner_radius: Real, gap: Real
) -> Real:
    """z·π·η·ω·(r_o⁴ − r_i⁴)/(2g) [N·m], of an open wet pack, from Pa·s and rad/s.

    Oil fills every gap, so this is an upper bound: a real film breaks up at speed.

    >>> print(f"{drag_torque(10, 0.02, 26.6, 0.134375, 0.080625, 0.0002):.2f}")
    11.86
    """
    polar = face_area(outer_radius, inner_radius) * (outer_radius**2 + inner_radius**2)
    return where(viscosity == 0, 0.0, divide(faces * viscosity * speed * polar, 2 * gap))
