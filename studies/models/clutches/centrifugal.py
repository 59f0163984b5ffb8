"""The centrifugal start-up clutch: shoes in radial slots, inside a drum that may be a belt pulley too."""

from constraints import clutch as limits
from studies.models.catalogues import LINING
from studies.models.clutches import (
    assumptions,
    common,
    curves,
    drive,
    drum,
    face,
    ledger,
    load,
    shoe_start,
    shoes,
)
from studies.models.model import Advice, Model, Rule

_RULES = (
    Rule(
        lambda v: 2 * v.shoe_height < v.drum_bore,
        "the shoes overlap the axis: shoe_height {shoe_height} is not below half of drum_bore {drum_bore}",
    ),
    Rule(
        lambda v: not v.has("shoe_overhang") or v.shoe_overhang < v.shoe_height,
        "the shoes leave their slots: shoe_overhang {shoe_overhang} is not below shoe_height {shoe_height}",
    ),
    Rule(
        lambda v: 2 * v.shoe_radius < v.drum_bore,
        "shoe_radius {shoe_radius} lies outside drum_bore {drum_bore}",
    ),
    Rule(
        lambda v: v.hub_bore < v.outer_diameter,
        "hub_bore {hub_bore} reaches past the drum, whose outer diameter is {outer_diameter}",
    ),
    Rule(
        lambda v: (v.bare_area > 0) | (v.hub_bore >= v.outer_diameter),
        "belt_width {belt_width} covers more than the whole drum, which is {length} long",
    ),
    Rule(
        lambda v: v.friction_coefficient * v.slot_lever > -1,
        "the shoes jam in their slots (shoe_jam): with guide_friction {guide_friction} and shoe_overhang "
        "{shoe_overhang} their normal force has no bound",
    ),
    *shoe_start.RULES,
)

CENTRIFUGAL = Model(
    name="centrifugal",
    summary="Centrifugal start-up clutch, with shoes in radial slots",
    inputs=(*common.INPUTS, *shoes.INPUTS, *drum.INPUTS),
    outputs=(*common.OUTPUTS, *shoes.OUTPUTS, *shoe_start.OUTPUTS, *drum.BODY, common.RIM, *drum.HEATING),
    limits=(
        *common.LIMITS,
        limits.SURFACE_TEMPERATURE,
        limits.SHOE_FIT,
        limits.BELT_FIT,
        limits.HUB_FIT,
        limits.FOOT_FIT,
        limits.SHOE_ARC,
        limits.SHOE_JAM,
        limits.INWARD_PRESSURE,
        limits.DRUM_STRESS,
    ),
    rules=_RULES,
    advice=(
        *common.ADVICE,
        *shoe_start.ADVICE,
        Advice(
            lambda v: v.has("shoe_mass") and v.shoe_density > 1.001 * v.density,
            "A shoe of this size cannot hold a mass of {shoe_mass}: that takes a density of "
            "{shoe_density}. Check the shoe's drawing, or leave shoe_mass out.",
        ),
    ),
    catalogues=(LINING,),
    alternatives=(load.ALTERNATIVE, shoes.SPRINGS),
    companions=common.COMPANIONS,
    ordered=(*common.ORDERED, *face.ORDERED),
    curves=drum.FACE.beside(curves.of_centrifugal_clutch),
    assumptions=assumptions.CENTRIFUGAL,
    duty=common.DUTY_NAMES,
    ledgers=ledger.of_start,
    adapted=drive.with_its_limits,
)
