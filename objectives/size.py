"""Size: the room that a machine takes, and its mass."""

from math import pi

from physics import cone, plates
from physics.arrays import Real


def envelope_volume(outer_diameter: Real, length: Real) -> Real:
    """π/4·d²·L [m³]: the smallest cylinder round the clutch.

    >>> round(envelope_volume(0.2, 0.17), 6)
    0.005341
    """
    return pi / 4 * outer_diameter**2 * length


def pack_mass(outer_radius: Real, inner_radius: Real, faces: Real, thickness: Real, density: Real) -> Real:
    """The mass of all plates [kg], without hub and basket."""
    return plates.pack_mass(plates.face_area(outer_radius, inner_radius), faces, thickness, density)


def cone_mass(mean_diameter: Real, face_width: Real, wall: Real, density: Real) -> Real:
    """The mass of the cone's and the cup's walls behind the face [kg]."""
    return 2 * density * wall * cone.friction_area(mean_diameter, face_width)


def centrifugal_mass(drum_mass: Real, shoe_count: Real, shoe_mass: Real) -> Real:
    """The mass of drum and shoes [kg], without the rotor."""
    return drum_mass + shoe_count * shoe_mass


def ring_mass(aux_pair: Real, main_pair: Real) -> Real:
    """The mass of all four steel rings [kg]."""
    return aux_pair + main_pair
