"""The steel drum of a centrifugal clutch, also its belt pulley. Lengths are in m. Source: Zibelnik."""

from math import pi

from physics.arrays import Real, tan, where


def end_face(outer_diameter: Real, hub_bore: Real) -> Real:
    """E = π/4·(d² − d_h²) [m²], for a bore below the outer diameter.

    >>> round(end_face(0.165, 0.080), 5)
    0.01636
    """
    return pi / 4 * (outer_diameter**2 - hub_bore**2)


def drum_mass(
    outer_diameter: Real,
    drum_bore: Real,
    cavity_length: Real,
    hub_bore: Real,
    hub_length: Real,
    density: Real,
) -> Real:
    """ρ·(E·l_h + π/4·(d² − D²)·l) [kg]: the hub, and the wall round the shoes.

    >>> round(drum_mass(0.2, 0.17, 0.11, 0.13, 0.06, 7850), 2)
    16.07
    """
    hub = end_face(outer_diameter, hub_bore) * hub_length
    return density * (hub + end_face(outer_diameter, drum_bore) * cavity_length)


def belt_area(outer_diameter: Real, belt_width: Real, wrap: Real = pi) -> Real:
    """A₂ = φ·d·b/2 [m²], which a belt covers over its wrap angle [rad].

    >>> round(belt_area(0.165, 0.070), 5)
    0.01814
    """
    return wrap * outer_diameter * belt_width / 2


def bare_area(outer_diameter: Real, length: Real, hub_bore: Real, covered: Real = 0.0) -> Real:
    """A₁ = π·d·L − A₂ + E [m²]: the rim beside the belt, and one end face.

    >>> round(bare_area(0.165, 0.125, 0.080, 0.018143), 5)
    0.06301
    """
    return pi * outer_diameter * length - covered + end_face(outer_diameter, hub_bore)


def belt_transfer(heat_transfer: Real, belt_thickness: Real, belt_conductivity: Real) -> Real:
    """k₂ = 1/(1/α + δ/λ) [W/(m²·K)]: through the belt and on into the air, from W/(m²·K) and W/(m·K).

    >>> round(belt_transfer(25, 0.002, 0.16), 2)
    19.05
    """
    return 1 / (1 / heat_transfer + belt_thickness / belt_conductivity)


def drum_stress(
    normal_force: Real,
    shoe_count: Real,
    drum_bore: Real,
    wall: Real,
    length: Real,
    speed: Real,
    density: Real,
) -> Real:
    """ρ·(ω·R)² + N·F_n/(2π·t·l) + 3·F_n·R·(N/π − cot(π/N))/(l·t²) [Pa], with R = (D + t)/2.

    Spin, hoop tension and bending of a thin free ring under N ≥ 2 point loads [N]. The hub stiffens a real
    drum and the shoes spread their load, so this is an upper bound.

    >>> print(f"{drum_stress(1000, 4, 0.19, 0.01, 0.1, 0, 7850) / 1e6:.2f}")
    8.83
    """
    radius = (drum_bore + wall) / 2
    bending = where(shoe_count >= 2, shoe_count / pi - 1 / tan(pi / shoe_count), float("nan"))
    return (
        density * (speed * radius) ** 2
        + shoe_count * normal_force / (2 * pi * wall * length)
        + 3 * normal_force * radius * bending / (length * wall**2)
    )
