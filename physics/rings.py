"""A commutator's crown and its two sets of shrink rings, as radial springs. Source: Huszár.

Every force [N] is the sum round the circumference, over both sets. A compliance [m/N] is the change in radius
for such a force. Lengths are in m, moduli in Pa. The arch pressure is taken as even, the rings as thin and
elastic, and every joint as closed; the hub is ignored.
"""

from math import pi

import numpy as np

from physics.arrays import Real, divide, maximum, sin, sqrt, where


def crown_compliance(
    count: Real, side_area: Real, copper: Real, mica: Real, copper_modulus: Real, mica_modulus: Real
) -> Real:
    """c_s = K/(4π²·A_s)·(s_s/E_s + s_l/E_l), from the mean thicknesses of a segment and a mica strip.

    >>> print(f"{crown_compliance(100, 0.01, 0.005, 0.001, 100e9, 10e9):.3e}")
    3.800e-11
    """
    return count / (4 * pi**2 * side_area) * (copper / copper_modulus + mica / mica_modulus)


def bending_length(diameter: Real, height: Real, hoop_modulus: Real, axial_modulus: Real) -> Real:
    """⁴√(R²·h²·E_z/(3·E_θ)) [m]: over this length a ring's grip fades along the crown, as in any thin shell.

    It is not in the source, whose even arch pressure needs a free span no longer than about this.

    >>> print(f"{bending_length(0.2, 0.01, 1.0, 3.0):.4f}")
    0.0316
    """
    return sqrt(diameter / 2 * height * sqrt(axial_modulus / (3 * hoop_modulus)))


def insulation_compliance(thickness: Real, modulus: Real, width: Real, diameter: Real) -> Real:
    """c_m = h_m/(2π·E_m·l·d_m), of both insulating rings.

    >>> print(f"{insulation_compliance(0.002, 5e9, 0.04, 0.25):.3e}")
    6.366e-12
    """
    return thickness / (2 * pi * modulus * width * diameter)


def ring_compliance(diameter: Real, seat_diameter: Real, section: Real, modulus: Real) -> Real:
    """c = d²/(8π·E·d_m·A), of two thin rings of mean diameter d and section A [m²].

    >>> print(f"{ring_compliance(0.25, 0.25, 1e-3, 200e9):.3e}")
    4.974e-11
    """
    return diameter**2 / (8 * pi * modulus * seat_diameter * section)


def side_by_side(first: Real, second: Real) -> Real:
    """c₁·c₂/(c₁ + c₂): the compliance of two springs that share one displacement.

    >>> side_by_side(3.0, 6.0)
    2.0
    """
    return first * second / (first + second)


def ring_stress(force: Real, diameter: Real, seat_diameter: Real, section: Real) -> Real:
    """σ = Q·d/(4π·d_m·A) [Pa], the mean hoop stress. Q includes the rings' own centrifugal force.

    >>> round(ring_stress(4e6 * pi, 0.25, 0.25, 1e-2) / 1e6)
    100
    """
    return force * diameter / (4 * pi * seat_diameter * section)


def force_at_stress(stress: Real, diameter: Real, seat_diameter: Real, section: Real) -> Real:
    """Q = 4π·A·(d_m/d)·σ: the force of two rings at a hoop stress [Pa].

    >>> round(force_at_stress(100e6, 0.25, 0.25, 1e-2) / pi)
    4000000
    """
    return 4 * pi * section * seat_diameter / diameter * stress


def pair_mass(diameter: Real, section: Real, density: Real) -> Real:
    """2·ρ·π·d·A [kg], of both rings of a kind.

    >>> round(pair_mass(0.282, 8e-4, 7850), 2)
    11.13
    """
    return 2 * density * pi * diameter * section


def crown_expansion(
    count: Real, copper: Real, mica: Real, copper_expansion: Real, mica_expansion: Real
) -> Real:
    """K/(2π)·(α_s·s_s + α_l·s_l) [m/K]: the free crown's growth in radius for each kelvin.

    >>> print(f"{crown_expansion(100, 0.005, 0.001, 17e-6, 10e-6):.3e}")
    1.512e-06
    """
    return count / (2 * pi) * (copper_expansion * copper + mica_expansion * mica)


def aux_alone_change(crown_growth: Real, aux_growth: Real, aux: Real, core: Real) -> Real:
    """ΔQ* = (y − η_b)/(c_b + c_n): what free growths [m] would add to the force, with no main ring.

    >>> aux_alone_change(5.0, 1.0, 3.0, 1.0)
    1.0
    """
    return (crown_growth - aux_growth) / (aux + core)


def main_force(misfit: Real, main: Real, inside: Real) -> Real:
    """Q_g = misfit/(c_g + c₋): how far the free main ring is too small in radius [m], over both springs.

    >>> main_force(6.0, 2.0, 1.0)
    2.0
    """
    return misfit / (main + inside)


def aux_force(alone: Real, main_force: Real, aux: Real, inside: Real) -> Real:
    """Q_b = Q* − c₋·Q_g/c_b: the main ring takes load off the auxiliary one.

    >>> aux_force(5.0, 4.0, 2.0, 1.0)
    3.0
    """
    return alone - inside * main_force / aux


def arch_pressure(net_force: Real, count: Real, side_area: Real) -> Real:
    """(Q − C)/(2K·sin(π/K)·A_s) [Pa] between segments, from the ring force less the crown's centrifugal one.

    >>> print(f"{arch_pressure(6e6, 6, 1e-2) / 1e6:.0f}")
    100
    """
    return net_force / (2 * count * sin(pi / count) * side_area)


def seat_pressure(force: Real, diameter: Real, width: Real) -> Real:
    """q = Q/(2π·d·l) [Pa], under two rings of width l on the diameter d.

    >>> round(seat_pressure(1e6 * pi, 0.25, 0.04) / 1e6)
    50
    """
    return force / (2 * pi * diameter * width)


def mounting_rise(interference: Real, clearance: Real, bore: Real, expansion: Real) -> Real:
    """(i + clearance)/(α·bore) [K], to slip a ring on. All three lengths are on the diameter.

    >>> round(mounting_rise(0.0005, 0.0002, 0.262, 1.2e-5), 1)
    222.6
    """
    return (interference + clearance) / (expansion * bore)


def loosening_speed(assembly_force: Real, relief: Real) -> Real:
    """√(Q/relief) [rad/s], where the cold arch pressure reaches 0; infinite if it never does.

    `relief` is (C − Q_rotation)/ω² [N·s²]: what spinning takes from the arch.

    >>> print(loosening_speed(4e6, 4.0), loosening_speed(4e6, -1.0))
    1000.0 inf
    """
    return where(relief <= 0, np.inf, sqrt(maximum(divide(assembly_force, relief), 0.0)))
