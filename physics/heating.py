"""Heating by engagements and cooling between them. A body has one temperature, its bulk mean."""

import numpy as np

from physics.arrays import Real, divide, exp, expm1, log, log1p, maximum, sqrt, where

FALLING_FLUX = 1.064
"""The face of a half-space under a flux that falls linearly to 0 peaks at this times E/√(λ·ρ·c·t)."""

COOL_ENOUGH = 5.0
"""A body counts as cooled at this many kelvin above ambient. Source: Zibelnik."""


def heat_load(friction_work: Real, cycle_time: Real, friction_area: Real) -> Real:
    """w = W/(t_c·A) [W/m²], from the work of one engagement [J], the cycle [s] and all faces [m²]. Borbás.

    >>> round(heat_load(39524.1, 72, 0.3349) * 3600e-6, 1)  # J/(mm²·h)
    5.9
    """
    return friction_work / (cycle_time * friction_area)


def temperature_rise(heat: Real, mass: Real, specific_heat: Real) -> Real:
    """Δϑ = W/(m·c_p) [K], from J, kg and J/(kg·K). It holds while a slip is short beside the cooling.

    >>> round(temperature_rise(74180, 10.9, 460), 1)
    14.8
    """
    return heat / (mass * specific_heat)


def time_constant(mass: Real, specific_heat: Real, conductance: Real) -> Real:
    """τ = m·c_p/(α·A) [s], where the conductance α·A is in W/K and above 0.

    >>> time_constant(10, 460, 2)
    2300.0
    """
    return mass * specific_heat / conductance


def settled_peak_rise(rise: Real, cycle_time: Real, time_constant: Real) -> Real:
    """Δϑ/(1 − exp(−t_c/τ)) [K]: the peak above ambient once equal cycles have settled. Times are in s.

    >>> print(f"{settled_peak_rise(10, 100, 100):.2f}")
    15.82
    """
    return rise / -expm1(-cycle_time / time_constant)


def cooled_rise(rise: Real, time: Real, time_constant: Real) -> Real:
    """Δϑ·exp(−t/τ) [K]: what is left of a rise above ambient after a time [s].

    >>> print(f"{cooled_rise(10, 100, 100):.2f}")
    3.68
    """
    return rise * exp(-time / time_constant)


def surface_rise(
    specific_energy: Real, slip_time: Real, conductivity: Real, density: Real, specific_heat: Real
) -> Real:
    """1.064·E/√(λ·ρ·c_p·t) [K]: how far the rubbing face runs above the bulk, from J/m², s and SI properties.

    An estimate: a half-space takes all the heat, under a flux that falls linearly. Hot spots run higher.

    >>> print(f"{surface_rise(1e6, 1, 45, 7850, 460):.1f}")
    83.5
    """
    return FALLING_FLUX * specific_energy / sqrt(conductivity * density * specific_heat * slip_time)


def cooling_time(rise: Real, time_constant: Real) -> Real:
    """τ·ln(max(1, Δϑ/5 K)) [s]: from a rise [K] down to 5 K above ambient. Zibelnik.

    >>> print(f"{cooling_time(14.8, 2610):.0f}")
    2832
    """
    return time_constant * log(maximum(1.0, rise / COOL_ENOUGH))


def restart_wait(rise: Real, allowed_rise: Real, time_constant: Real) -> Real:
    """−τ·ln(1 − Δϑ/Δϑ_dop) [s]: from the allowed rise [K] until one more start fits. Zibelnik.

    Infinite where one start alone is too much.

    >>> print(f"{restart_wait(10, 20, 1000):.1f}", restart_wait(21, 20, 1000))
    693.1 inf
    """
    too_much = rise >= allowed_rise
    return where(too_much, np.inf, -time_constant * log1p(-where(too_much, 0.0, divide(rise, allowed_rise))))
