"""A commutator by axisymmetric finite elements, to check the spring model by another method.

The crown is an orthotropic solid: copper and mica lie in series round the circumference, and the copper alone
carries radial, axial and shear stress. The rings are isotropic steel. The insulation carries radial stress
only, and both joints slide freely. Half the length is modelled, in SI.
"""

from dataclasses import dataclass

import numpy as np
import skfem

CROWN, INSULATION, AUX, JOINT, MAIN = range(5)
STATES = {"cold_standing": (0, 0), "hot_standing": (1, 0), "cold_running": (0, 1), "hot_running": (1, 1)}
_JOINT = 1e-6
_SOFT = 1e-7


@dataclass
class State:
    arch_pressure: float
    arch_at_mid_length: float
    arch_at_end: float
    main_stress: float
    aux_stress: float
    main_bore_stress: float


def _strains(u, radius):
    return np.array([u.grad[0, 0], u.grad[1, 1], u[0] / radius, u.grad[0, 1] + u.grad[1, 0]])


def _isotropic(modulus, poisson=0.3):
    shear = modulus / (2 * (1 + poisson))
    matrix = np.diag([2 * shear] * 3 + [shear])
    matrix[:3, :3] += 2 * shear * poisson / (1 - 2 * poisson)
    return matrix


def _mesh(p):
    seat = p["crown_diameter"] / 2
    thicknesses = [
        p["segment_height"],
        p["insulation_thickness"],
        p["aux_thickness"],
        _JOINT,
        p["main_thickness"],
    ]
    edges = seat - p["segment_height"] + np.cumsum([0, *thicknesses])
    radii = np.concatenate(
        [np.linspace(*edges[i : i + 2], n, endpoint=False) for i, n in enumerate((6, 1, 1, 1, 6))]
    )
    half = p["segment_length"] / 2
    ring_start = max(half - p["ring_width"], 0.0)
    lengths = np.union1d(np.linspace(0, ring_start, 11), np.linspace(ring_start, half, 7))
    mesh = skfem.MeshQuad.init_tensor(np.append(radii, edges[-1]), lengths)
    return mesh.restrict(lambda x: (x[0] < seat) | (x[1] > ring_start)), edges


def solve(p, aux_interference):
    """The four states, for a commutator's inputs `p` and its auxiliary ring's interference."""
    mesh, edges = _mesh(p)
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementQuad2()))
    radius, length = np.asarray(basis.global_coordinates())
    layer = np.searchsorted(edges, radius) - 1
    mica = p["mica_thickness"] * p["segment_count"] / (2 * np.pi * radius)
    copper = 1 - mica

    moduli = np.zeros((4, 4, *radius.shape))
    moduli[:, :, (layer == AUX) | (layer == MAIN)] = _isotropic(p["ring_modulus"])[:, :, None]
    along = copper * p["copper_modulus"]
    crown = [along, along, 1 / (copper / p["copper_modulus"] + mica / p["mica_modulus"]), along / 2.68]
    for i in range(4):
        moduli[i, i] += np.where(layer == CROWN, crown[i], 0)
        for part, modulus in ((INSULATION, p["insulation_modulus"]), (JOINT, p["ring_modulus"] / 100)):
            moduli[i, i] += (layer == part) * modulus * (1 if i == 0 else _SOFT)

    def solved(moduli, free_strain, density):
        """The stresses under strains that the parts would take if free, and under rotation."""

        def stiffness(u, v, w):
            return radius * np.einsum("ij...,i...,j...", moduli, _strains(u, radius), _strains(v, radius))

        def load(v, w):
            held_back = np.einsum("ij...,i...,j...", moduli, free_strain, _strains(v, radius))
            return radius * (held_back + density * p["speed"] ** 2 * radius * v[0])

        system = skfem.BilinearForm(stiffness).assemble(basis), skfem.LinearForm(load).assemble(basis)
        middle = basis.get_dofs(lambda x: (x[1] == 0) & (x[0] < edges[1])).all("u^2")
        u = basis.interpolate(skfem.solve(*skfem.condense(*system, D=middle)))
        return np.einsum("ij...,j...->i...", moduli, _strains(u, radius) - free_strain)

    def too_small(part, interference):
        return np.multiply.outer([0, 0, 1, 0], (layer == part) * -interference / 2 / radius)

    rise = np.choose(layer, [p["crown_heating"], 0, p["aux_heating"], 0, p["main_heating"]])
    across = np.where(layer == CROWN, p["copper_expansion"], p["ring_expansion"])
    round_about = np.where(
        layer == CROWN, copper * p["copper_expansion"] + mica * p["mica_expansion"], across
    )
    crown_density = copper * p["copper_density"] + mica * p["mica_density"]
    density = np.choose(layer, [crown_density, 0, p["ring_density"], 0, p["ring_density"]])

    first_stage = solved(moduli * np.where(layer >= JOINT, _SOFT, 1), too_small(AUX, aux_interference), 0)
    assembly = first_stage + solved(moduli, too_small(MAIN, p["interference"]), 0)
    heat = solved(moduli, rise * np.array([across, across, round_about, 0 * across]), 0)
    rotation = solved(moduli, 0 * assembly, density)

    def state(stress):
        def mean_hoop(where):
            return np.average(stress[2][where], weights=basis.dx[where])

        r, z, t, shear = stress
        mises = np.sqrt(((r - z) ** 2 + (z - t) ** 2 + (t - r) ** 2) / 2 + 3 * shear**2)
        in_crown = layer == CROWN
        return State(
            arch_pressure=-mean_hoop(in_crown),
            arch_at_mid_length=-mean_hoop(in_crown & np.isclose(length, length.min())),
            arch_at_end=-mean_hoop(in_crown & np.isclose(length, length.max())),
            main_stress=mean_hoop(layer == MAIN),
            aux_stress=mean_hoop(layer == AUX),
            main_bore_stress=mises[layer == MAIN].max(),
        )

    return {
        name: state(assembly + hot * heat + running * rotation) for name, (hot, running) in STATES.items()
    }
