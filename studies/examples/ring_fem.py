"""A tapered steel ring, shrunk over an insulating layer onto a long hollow hub: an axisymmetric FE model.

The hub reaches past the ring and stiffens its edges, which Lamé's formulas cannot show. The layer is a bed of
frictionless radial springs that stay in contact. Half the length is modelled, in N, mm and MPa.
"""

from typing import Any

import numpy as np
import skfem
from scipy import sparse

import clutchopt

MODULUS, POISSON, DENSITY = 210e3, 0.3, 7.85e-9  # steel; MPa and t/mm³
SHEAR = MODULUS / (2 * (1 + POISSON))
LAME = 2 * SHEAR * POISSON / (1 - 2 * POISSON)
ALONG = 24  # elements along the ring's half width


def strains(u: Any, radius: Any) -> Any:
    """Radial, axial, hoop and shear."""
    return u.grad[0, 0], u.grad[1, 1], u[0] / radius, u.grad[0, 1] + u.grad[1, 0]


def stresses(u: Any, radius: Any) -> Any:
    *normal, shear = strains(u, radius)
    return *(LAME * sum(normal) + 2 * SHEAR * strain for strain in normal), SHEAR * shear


def stiffness(u: Any, v: Any, w: Any) -> Any:
    return w.x[0] * sum(s * e for s, e in zip(stresses(u, w.x[0]), strains(v, w.x[0]), strict=True))


def seat(basis: Any, radius: float, half_width: float) -> Any:
    """The radial unknowns under the ring, in axial order."""
    radial = basis.get_dofs(lambda x: np.isclose(x[0], radius) & (x[1] < half_width)).all("u^1")
    return radial[np.argsort(basis.doflocs[1, radial])]


@clutchopt.model(
    inputs={
        "thickness": "mm",
        "width": "mm",
        "edge_share": "",
        "interference": "mm",
        "hub_bore": "mm",
        "hub_diameter": "mm",
        "hub_overhang": "mm",
        "layer_thickness": "mm",
        "layer_modulus": "MPa",
        "speed": "rad/s",
        "friction": "",
    },
    outputs={
        "mass": "kg",
        "ring_stress": "MPa",
        "least_pressure": "MPa",
        "most_pressure": "MPa",
        "holding_torque": "N*m",
    },
    vectorised=False,
)
def ring(**given: float) -> dict[str, float]:
    """Tapered shrink ring on a hollow hub, by finite elements"""
    half, outer = given["width"] / 2, given["hub_diameter"] / 2
    bore = outer + given["layer_thickness"]
    under = np.linspace(0, half, ALONG + 1)
    past = half + np.unique(given["hub_overhang"] * np.linspace(0, 1, 13) ** 2)
    hub_mesh = skfem.MeshQuad.init_tensor(
        np.linspace(given["hub_bore"] / 2, outer, 9), np.union1d(under, past)
    )
    ring_mesh = skfem.MeshQuad.init_tensor(np.linspace(0, 1, 7), under).morphed(
        lambda p: bore + p[0] * given["thickness"] * (1 - (1 - given["edge_share"]) * p[1] / half)
    )
    hub, band = (
        skfem.Basis(mesh, skfem.ElementVector(skfem.ElementQuad2())) for mesh in (hub_mesh, ring_mesh)
    )
    parts = ((hub, 0), (band, hub.N))
    matrix = sparse.block_diag([skfem.BilinearForm(stiffness).assemble(basis) for basis, _ in parts])
    spin = np.concatenate(
        [skfem.LinearForm(lambda v, w: DENSITY * w.x[0] ** 2 * v[0]).assemble(basis) for basis, _ in parts]
    )
    held = np.concatenate([basis.get_dofs(lambda x: x[1] == 0).all("u^2") + shift for basis, shift in parts])

    # Each node of the seat gets its share of the layer by Simpson's rule, which suits quadratic elements.
    share = half / (6 * ALONG) * np.array([1.0, *[4.0, 2.0] * (ALONG - 1), 4.0, 1.0])
    spring = given["layer_modulus"] / np.log(bore / outer)
    unknowns = sparse.identity(hub.N + band.N, format="csr")
    squeeze = unknowns[seat(hub, outer, half)] - unknowns[hub.N + seat(band, bore, half)]
    matrix = (matrix + squeeze.T @ sparse.diags(spring * share) @ squeeze).tocsr()
    fit = -squeeze.T @ (spring * share * given["interference"] / 2)

    peak, pressures = 0.0, []
    for speed in (0.0, given["speed"]):
        displacement = skfem.solve(*skfem.condense(matrix, fit + spin * speed**2, D=held))
        pressures.append(spring * (squeeze @ displacement + given["interference"] / 2) / outer)
        # Stress peaks at the bore, so it is read at the elements' corners rather than inside them.
        corners = skfem.Basis(ring_mesh, band.elem, quadrature=(ring_mesh.elem.doflocs.T, np.full(4, 0.25)))
        r, z, t, rz = stresses(corners.interpolate(displacement[hub.N :]), corners.global_coordinates()[0])
        peak = max(peak, np.sqrt(((r - z) ** 2 + (z - t) ** 2 + (t - r) ** 2) / 2 + 3 * rz**2).max())
    least_force = min(4 * np.pi * outer * pressure @ share for pressure in pressures)
    return {
        "mass": 1000 * DENSITY * 4 * np.pi * skfem.Functional(lambda w: w.x[0]).assemble(band),
        "ring_stress": peak,
        "least_pressure": np.min(pressures),
        "most_pressure": np.max(pressures),
        "holding_torque": given["friction"] * least_force * outer / 1000,
    }
