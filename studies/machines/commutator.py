"""The commutator with double shrink rings: its size, mounting, limits and advice."""

from typing import Any

import numpy as np

from constraints import bounds
from constraints import commutator as limits
from constraints.clutch import fit
from objectives import heat, size
from physics import rings
from physics.arrays import Real, minimum
from studies.machines import common, ring_forces, ring_springs, ring_states
from studies.machines.catalogues import AUX_STEEL, COPPER, RING_STEEL
from studies.machines.ring_springs import working
from studies.model.declarations import Advice, Limit, Model, Output, Rule
from studies.model.values import Values, extreme
from studies.units import kinds as k

_RINGS = (("main", "g", "main", "interference"), ("aux", "b", "auxiliary", "aux_interference"))


def _mounting(ring: str, index: str, title: str, interference: str) -> tuple[Output, ...]:
    return (
        Output(
            f"{ring}_mounting_temperature",
            f"ϑ_{index}",
            k.TEMPERATURE,
            f"temperature at which the {title} ring slips on",
            f"{{ambient_temperature}} + ({{{interference}}} + {{mounting_clearance}})"
            f"/({{ring_expansion}}·{{{ring}_bore}})",
            lambda v: heat.mounting_temperature(
                v.ambient_temperature,
                v[interference],
                v.mounting_clearance,
                v[f"{ring}_bore"],
                v.ring_expansion,
            ),
        ),
        working(
            f"{ring}_ruling_section",
            f"t_{index}",
            k.LENGTH,
            f"thinner side of the {title} ring's section, through which it hardens",
            f"min({{{ring}_thickness}}, {{ring_width}})",
            lambda v: minimum(v[f"{ring}_thickness"], v.ring_width),
        ),
    )


def _bending_length(v: Values) -> Real:
    copper = v.segment_thickness / (v.segment_thickness + v.mica_thickness)
    hoop_modulus = 1 / (copper / v.copper_modulus + (1 - copper) / v.mica_modulus)
    return rings.bending_length(v.segment_diameter, v.segment_height, hoop_modulus, copper * v.copper_modulus)


_SIZE = (
    Output(
        "outer_diameter",
        "d_o",
        k.LENGTH,
        "diameter over the main rings",
        "{main_diameter} + {main_thickness}",
        lambda v: v.main_diameter + v.main_thickness,
    ),
    Output(
        "mass",
        "m",
        k.MASS,
        "mass of all four steel rings",
        "{aux_mass} + {main_mass}",
        lambda v: size.ring_mass(v.aux_mass, v.main_mass),
    ),
)

_MOUNTING = (
    *(output for ring in _RINGS for output in _mounting(*ring)),
    extreme(
        "mounting_temperature",
        "ϑ",
        k.TEMPERATURE,
        "the higher of both mounting temperatures",
        ("main_mounting_temperature", "aux_mounting_temperature"),
    ),
    working(
        "allowable_ring_stress",
        "σ_max",
        k.PRESSURE,
        "yield of the main rings over the safety factor",
        "{main_yield}/{safety_factor}",
        lambda v: v.main_yield / v.safety_factor,
    ),
    working(
        "free_span",
        "l_f",
        k.LENGTH,
        "length of the segments between the ring sets",
        "{segment_length} − 2·{ring_width}",
        lambda v: v.segment_length - 2 * v.ring_width,
    ),
    working(
        "bending_length",
        "l_β",
        k.LENGTH,
        "length over which a ring's grip fades along the crown",
        "⁴√(d_s²·h_s²·E_z/(12·E_θ))",
        _bending_length,
    ),
    working(
        "ring_span", "2l", k.LENGTH, "width of both ring sets", "2·{ring_width}", lambda v: 2 * v.ring_width
    ),
)

_LIMITS = (
    Limit(
        "ring_yield",
        "the main rings stay elastic, with the safety factor",
        "ring_stress",
        "allowable_ring_stress",
        limits.ring_yield,
        needs="main_yield",
        safety="safety_factor",
    ),
    Limit(
        "aux_yield",
        "the auxiliary rings stay elastic; no safety factor, as they are fitted at their yield",
        "aux_equivalent_stress",
        "aux_yield",
        bounds.at_most,
    ),
    Limit("ring_fit", "both ring sets fit on the segments", "ring_span", "segment_length", fit),
    Limit(
        "arch_tight",
        "the segments stay clamped",
        "min_arch_pressure",
        "required_arch_pressure",
        limits.arch_tight,
        "2 − {value}/{allowable}",
        floor=True,
        needs="required_arch_pressure",
    ),
    Limit(
        "arch_crush",
        "the mica bears the arch pressure",
        "max_arch_pressure",
        "allowable_arch_pressure",
        bounds.at_most,
        needs="allowable_arch_pressure",
    ),
    Limit(
        "insulation",
        "the insulating rings bear their pressure",
        "insulation_pressure",
        "allowable_insulation_pressure",
        bounds.at_most,
        needs="allowable_insulation_pressure",
    ),
    common.temperature_limit(
        "mounting",
        "the rings go on without overheating",
        "mounting_temperature",
        "allowable_mounting_temperature",
    ),
    Limit(
        "ring_contact",
        "the main rings stay seated",
        "least_main_force",
        0.0,
        limits.ring_contact,
        "1 − {value}/{alone_force_assembly}",
        also=("alone_force_assembly",),
        floor=True,
    ),
    Limit(
        "aux_tension",
        "the auxiliary rings stay in tension, as the method assumes",
        "least_aux_stress",
        0.0,
        limits.aux_tension,
        "1 − {value}/{aux_yield}",
        also=("aux_yield",),
        floor=True,
    ),
    *(
        Limit(
            f"{ring}_section",
            f"the {title} ring is thin enough for its steel's size class",
            f"{ring}_ruling_section",
            f"allowable_{ring}_section",
            bounds.at_most,
            needs=f"allowable_{ring}_section",
            quiet=True,
        )
        for ring, _, title, _ in _RINGS
    ),
)


def _fails_as_thick(v: Values) -> Any:
    return (
        v.is_choice("ring_theory", "thin") & v.feasible() & ~v.changed(ring_theory=np.float64(1)).feasible()
    )


COMMUTATOR = Model(
    name="commutator",
    summary="Commutator held by double shrink rings",
    inputs=ring_springs.INPUTS,
    outputs=(
        *ring_springs.SIZES,
        *_SIZE,
        *ring_springs.COMPLIANCES,
        *ring_forces.OUTPUTS,
        *ring_states.OUTPUTS,
        *_MOUNTING,
    ),
    limits=_LIMITS,
    rules=(
        Rule(
            lambda v: v.bore_pitch > 0,
            "the segments overlap the axis: segment_height {segment_height} is not below half of "
            "crown_diameter {crown_diameter}",
        ),
        Rule(
            lambda v: (v.mica_thickness < v.bore_pitch) | (v.bore_pitch <= 0),
            "mica_thickness {mica_thickness} leaves no copper: the pitch at the crown's bore is {bore_pitch}",
        ),
    ),
    advice=(
        common.LOW_SAFETY,
        Advice(
            _fails_as_thick,
            'This design passes with thin rings, but breaks a limit under ring_theory = "thick", '
            "whose stiffer main ring presses harder.",
        ),
        Advice(
            lambda v: v.free_span > v.bending_length,
            "The segments span {free_span} between the rings, whose grip fades over {bending_length}. "
            "They bend, so the arch pressure is not even, as the method assumes: it is higher under the "
            "rings, and lower or gone at mid-length. Check this crown by finite elements.",
        ),
        Advice(
            lambda v: (v.min_arch_pressure < 0) | (v.least_main_force < 0),
            "A joint opens in some state. The springs are taken as always in contact, so the figures for "
            "that state show only how far off the design is.",
        ),
    ),
    catalogues=(COPPER, RING_STEEL, AUX_STEEL),
    ordered=(
        ("ambient_temperature", "allowable_mounting_temperature"),
        ("required_arch_pressure", "allowable_arch_pressure"),
    ),
)
