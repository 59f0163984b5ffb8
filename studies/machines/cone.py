"""The cone clutch."""

from math import pi

from constraints import clutch as limits
from objectives import size
from physics import cone
from physics.arrays import sin, tan
from studies.machines import common, curves, engaged, start
from studies.machines.catalogues import LINING
from studies.model.declarations import Advice, Cases, Input, Interval, Limit, Model, Output, Rule
from studies.units import kinds as k

_INPUTS = (
    Input("mean_diameter", "d_m", k.LENGTH, "mean diameter of the face"),
    Input("width_ratio", "c", k.NUMBER, "slant width of the face over its mean diameter"),
    Input("cone_angle", "γ", k.ANGLE, "half angle, between face and axis", Interval(0.0, pi / 2)),
    Input("wall_thickness", "t", k.LENGTH, "wall of the cone and of the cup"),
    Input(
        "cone_model",
        "",
        k.NUMBER,
        "whether friction opposes the axial travel (engaging) or not",
        default=0,
        choices=("engaging", "running"),
    ),
    Input(
        "internal",
        "",
        k.NUMBER,
        "the axial force closes inside the clutch",
        default=0,
        choices=("false", "true"),
    ),
)

_FORCES = (
    Output(
        "face_width",
        "b",
        k.LENGTH,
        "width of the face along its slant",
        "{width_ratio}·{mean_diameter}",
        lambda v: v.width_ratio * v.mean_diameter,
    ),
    Output(
        "friction_area",
        "A_f",
        k.AREA,
        "area of the face",
        "π·{mean_diameter}·{face_width}",
        lambda v: cone.friction_area(v.mean_diameter, v.face_width),
    ),
    Output(
        "wedge",
        "f",
        k.NUMBER,
        "axial force over normal force",
        Cases(
            "cone_model",
            ("sin({cone_angle}) + {friction_coefficient}·cos({cone_angle})", "sin({cone_angle})"),
        ),
        lambda v: v.choose(
            "cone_model",
            lambda: cone.engaging_wedge(v.cone_angle, v.friction_coefficient),
            lambda: cone.running_wedge(v.cone_angle),
        ),
        working=True,
    ),
    Output(
        "clamp_force",
        "F",
        k.FORCE,
        "axial force that engages the clutch",
        "2·{slip_torque}·{wedge}/({friction_coefficient}·{mean_diameter})",
        lambda v: v.slip_torque * v.wedge / cone.slip_torque(1.0, v.friction_coefficient, v.mean_diameter),
    ),
    Output(
        "normal_force",
        "N",
        k.FORCE,
        "force on the face",
        "{clamp_force}/{wedge}",
        lambda v: v.clamp_force / v.wedge,
    ),
    Output(
        "slip_torque",
        "T",
        k.TORQUE,
        "torque at which the clutch slips",
        "{friction_coefficient}·{normal_force}·{mean_diameter}/2",
        lambda v: cone.slip_torque(v.normal_force, v.friction_coefficient, v.mean_diameter),
    ),
    Output(
        "pressure",
        "p",
        k.PRESSURE,
        "pressure on the face",
        "{normal_force}/{friction_area}",
        lambda v: v.normal_force / v.friction_area,
    ),
    Output(
        "seated_pressure",
        "p_s",
        k.PRESSURE,
        "pressure from the same force once the cone has seated",
        "{clamp_force}/(sin({cone_angle})·{friction_area})",
        lambda v: v.clamp_force / (cone.running_wedge(v.cone_angle) * v.friction_area),
    ),
    Output(
        "holding_force",
        "F_h",
        k.FORCE,
        "axial force that keeps the torque once seated",
        "{normal_force}·sin({cone_angle})",
        lambda v: cone.holding_force(v.normal_force, v.cone_angle),
    ),
    Output(
        "release_force",
        "F_r",
        k.FORCE,
        "pull that frees the cone",
        "max(0, {normal_force}·({friction_coefficient}·cos({cone_angle}) − sin({cone_angle})))",
        lambda v: cone.release_force(v.normal_force, v.cone_angle, v.friction_coefficient),
    ),
    Output(
        "top_release_force",
        "F_r,hi",
        k.FORCE,
        "that pull, if the friction has risen to the top of its range",
        "max(0, {normal_force}·({top_friction}·cos({cone_angle}) − sin({cone_angle})))",
        lambda v: cone.release_force(v.normal_force, v.cone_angle, v.top_friction),
        working=True,
    ),
    Output(
        "bearing_thrust",
        "F_a",
        k.FORCE,
        "axial force on the bearings",
        Cases("internal", ("{clamp_force}", "0")),
        lambda v: v.clamp_force * (1 - v.internal),
    ),
    Output(
        "cone_slope",
        "tan γ",
        k.NUMBER,
        "friction at which the cone locks itself",
        "tan({cone_angle})",
        lambda v: tan(v.cone_angle),
        working=True,
    ),
)

_BODY = (
    Output(
        "mass",
        "m_c",
        k.MASS,
        "mass of both walls behind the face",
        "2·{density}·{wall_thickness}·{friction_area}",
        lambda v: size.cone_mass(v.mean_diameter, v.face_width, v.wall_thickness, v.density),
    ),
    Output(
        "outer_diameter",
        "d_o",
        k.LENGTH,
        "diameter over the cup",
        "{mean_diameter} + {face_width}·sin({cone_angle}) + 2·{wall_thickness}",
        lambda v: cone.outer_diameter(v.mean_diameter, v.face_width, v.cone_angle, v.wall_thickness),
    ),
    Output(
        "length",
        "L",
        k.LENGTH,
        "length of the clutch",
        "{face_width}·cos({cone_angle}) + {end_length}",
        lambda v: cone.length(v.face_width, v.cone_angle, v.end_length),
    ),
    common.ENVELOPE,
    Output(
        "cooling_area",
        "A_c",
        k.AREA,
        "the backs of both walls",
        "2·{friction_area}",
        lambda v: 2 * v.friction_area,
        working=True,
    ),
)

CONE = Model(
    name="cone",
    summary="Cone clutch, outer or internal",
    inputs=(*engaged.INPUTS, *_INPUTS),
    outputs=(
        *engaged.DEMAND,
        *_FORCES,
        *_BODY,
        *engaged.HEATING,
        engaged.peak_temperature(with_drag=False),
        *engaged.SURFACE,
    ),
    limits=(
        *engaged.LIMITS,
        Limit(
            "self_locking", "the cone comes free by itself", "top_friction", "cone_slope", limits.self_locking
        ),
        common.pressure_limit("seated_pressure", "the lining bears the pressure of the seated cone"),
    ),
    rules=(
        Rule(
            lambda v: v.face_width * sin(v.cone_angle) < v.mean_diameter,
            "width_ratio {width_ratio} at cone_angle {cone_angle} takes the face past the cone's tip",
        ),
        Rule(
            lambda v: 2 * v.wall_thickness < v.mean_diameter,
            "wall_thickness {wall_thickness} reaches the axis from mean_diameter {mean_diameter}",
        ),
        *start.RULES,
    ),
    advice=(
        engaged.width_advice(0.15, 0.20),
        Advice(
            lambda v: v.is_choice("cone_model", "running"),
            "cone_model is running: while the cone still slides in, friction takes part of the force, "
            "and the torque can be as little as half of this.",
        ),
        Advice(
            lambda v: v.top_release_force > v.release_force,
            "At a friction of {top_friction}, the top of its range, freeing the cone takes up to "
            "{top_release_force}. release_force is for the low end.",
        ),
        *engaged.ADVICE,
    ),
    catalogues=(LINING,),
    alternatives=engaged.ALTERNATIVES,
    companions=engaged.COMPANIONS,
    ordered=engaged.ORDERED,
    curves=curves.of_engaged_clutch,
)
