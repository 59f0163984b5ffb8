"""What every friction clutch has, whatever presses its faces together."""

import numpy as np

from constraints import bounds
from constraints import clutch as limits
from objectives import size
from physics import duty
from studies.model.declarations import (
    ABOVE_ABSOLUTE_ZERO,
    NOT_NEGATIVE,
    Advice,
    Input,
    Interval,
    Limit,
    Output,
)
from studies.units import kinds as k

FRICTION = Interval(0.0, 2.0, with_high=True)
GUIDE_FRICTION = Interval(0.0, 2.0, with_low=True, with_high=True)

AMBIENT = Input(
    "ambient_temperature", "ϑ₀", k.TEMPERATURE, "temperature of the surroundings", ABOVE_ABSOLUTE_ZERO, 20.0
)

INPUTS = (
    Input("drive_speed", "ω₁", k.SPEED, "speed of the driving shaft"),
    Input(
        "load_torque", "M", k.TORQUE, "torque of the load, at the clutch shaft", NOT_NEGATIVE, optional=True
    ),
    Input(
        "load_power", "P_L", k.POWER, "power of the load at the drive's speed", NOT_NEGATIVE, optional=True
    ),
    Input("load_inertia", "J", k.INERTIA, "inertia of the load, at the clutch shaft"),
    Input("safety_factor", "n", k.NUMBER, "margin of the slip torque over the load's"),
    Input(
        "friction_coefficient", "μ", k.NUMBER, "friction of the faces, at the low end of its range", FRICTION
    ),
    Input(
        "friction_coefficient_high", "μ′", k.NUMBER, "top of that range; μ if absent", FRICTION, optional=True
    ),
    Input("allowable_pressure", "p_meg", k.PRESSURE, "most pressure on the lining", optional=True),
    Input(
        "allowable_temperature",
        "ϑ_dop",
        k.TEMPERATURE,
        "highest bulk temperature",
        ABOVE_ABSOLUTE_ZERO,
        optional=True,
    ),
    AMBIENT,
    Input("heat_transfer", "α", k.HEAT_TRANSFER, "cooling of the outer surface, by air or oil"),
    Input("density", "ρ", k.DENSITY, "density of the parts that take the heat", default=7850.0),
    Input("specific_heat", "c_p", k.SPECIFIC_HEAT, "specific heat of those parts", default=460.0),
)

LOAD = (("load_torque",), ("load_power",))
ORDERED = (("ambient_temperature", "allowable_temperature"),)

_TOP = ("top_friction", "μ_hi", k.NUMBER, "friction where a high value is the bad case")

OUTPUTS = (
    Output(
        "load_torque",
        "M",
        k.TORQUE,
        "torque of the load",
        "{load_power}/{drive_speed}",
        lambda v: duty.torque_from_power(v.load_power, v.drive_speed),
    ),
    Output(
        *_TOP,
        "max({friction_coefficient}, {friction_coefficient_high})",
        lambda v: np.fmax(v.friction_coefficient, v.friction_coefficient_high),
        when=lambda v: v.has("friction_coefficient_high"),
        working=True,
    ),
    Output(*_TOP, "{friction_coefficient}", lambda v: v.friction_coefficient, working=True),
)

ENVELOPE = Output(
    "envelope_volume",
    "V",
    k.VOLUME,
    "cylinder of the outer diameter and the length",
    "π/4·{outer_diameter}²·{length}",
    lambda v: size.envelope_volume(v.outer_diameter, v.length),
)


def under_allowable(name: str, meaning: str) -> Limit:
    """The output `name` stays at or below the input `allowable_<name>`, where that is given."""
    allowable = f"allowable_{name}"
    return Limit(name, meaning, name, allowable, bounds.at_most, needs=allowable)


def temperature_limit(name: str, meaning: str, value: str, allowable: str) -> Limit:
    return Limit(
        name,
        meaning,
        value,
        allowable,
        limits.temperature,
        "({value} − {ambient_temperature})/({allowable} − {ambient_temperature})",
        also=("ambient_temperature",),
        needs=allowable,
    )


def pressure_limit(name: str, meaning: str) -> Limit:
    return Limit(name, meaning, name, "allowable_pressure", limits.pressure, needs="allowable_pressure")


LIMITS = (
    Limit(
        "torque",
        "the clutch carries the load, with its safety factor",
        "slip_torque",
        "required_torque",
        limits.torque,
        "{allowable}/{value}",
        floor=True,
        safety="safety_factor",
    ),
    pressure_limit("pressure", "the lining bears its pressure"),
    temperature_limit(
        "temperature", "the bulk stays cool enough", "peak_temperature", "allowable_temperature"
    ),
)

LOW_SAFETY = Advice(
    lambda v: v.safety_factor < 1, "safety_factor is {safety_factor}: below 1 it leaves no margin."
)
NEVER_STARTS = "the load never starts: slip_torque {slip_torque} does not exceed load_torque {load_torque}"
