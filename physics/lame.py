"""Lamé's thick ring under pressure in its bore: elastic, in plane stress, its rim free. Lengths are in m."""

from math import pi

from physics.arrays import Real, sqrt

POISSON = 0.3


def hoop_ratio(bore_radius: Real, thickness: Real) -> Real:
    """k = (r_o² + r²)/(r_o² − r²): the hoop stress at the bore over the pressure there.

    >>> round(12.305 * hoop_ratio(0.200, 0.050), 2)
    56.06
    """
    return ((bore_radius + thickness) ** 2 + bore_radius**2) / (thickness * (2 * bore_radius + thickness))


def equivalent_stress(hoop: Real, pressure: Real) -> Real:
    """√(σ² + σ·p + p²) [Pa]: von Mises' stress, from a hoop stress and a radial pressure [Pa].

    >>> print(equivalent_stress(5.0, 3.0))
    7.0
    """
    return sqrt(hoop * (hoop + pressure) + pressure * pressure)


def bore_stress(pressure: Real, ratio: Real) -> Real:
    """p·√(k² + k + 1) [Pa]: von Mises' stress at the bore, for a pressure of 0 or more [Pa].

    >>> print(f"{bore_stress(3.0, 5 / 3):.1f}")
    7.0
    """
    return pressure * equivalent_stress(ratio, 1.0)


def pair_compliance(ratio: Real, modulus: Real, width: Real) -> Real:
    """(k + 0.3)/(4π·E·l) [m/N]: the bores' growth in radius, for the force summed round two steel rings.

    >>> print(f"{pair_compliance(7.7, 200e9, 0.04):.3e}")
    7.958e-11
    """
    return (ratio + POISSON) / (4 * pi * modulus * width)
