"""The duty and the heating that cone, disc and multi-plate clutches share.

A machine adds `slip_torque`, `clamp_force`, `pressure`, `friction_area`, `mass`, `cooling_area`,
`outer_diameter`, `length` and `peak_temperature`.
"""

from constraints import clutch as limits
from objectives import heat
from physics import duty, heating
from physics.arrays import Real
from studies.machines import common, start
from studies.model.declarations import ABOVE_ABSOLUTE_ZERO, NOT_NEGATIVE, Advice, Input, Limit, Output
from studies.model.values import Values
from studies.units import kinds as k

INPUTS = (
    *common.INPUTS,
    *start.INPUTS,
    Input("engagements_per_hour", "m", k.NUMBER, "how often the clutch engages"),
    Input(
        "switching_factor",
        "c_m",
        k.NUMBER,
        "derating for frequent engagement; 1 up to 50–100 an hour",
        default=1.0,
        table_over="engagements_per_hour",
    ),
    Input(
        "speed_factor", "c_v", k.NUMBER, "derating for sliding speed", default=1.0, table_over="sliding_speed"
    ),
    Input(
        "allowable_heat_load", "w_meg", k.HEAT_LOAD, "most heat for each unit of area and time", optional=True
    ),
    Input("allowable_sliding_speed", "v_max", k.VELOCITY, "highest sliding speed", optional=True),
    Input(
        "allowable_specific_energy", "E_max", k.ENERGY_PER_AREA, "most heat of one engagement", optional=True
    ),
    Input("allowable_specific_power", "q_max", k.POWER_PER_AREA, "highest friction power", optional=True),
    Input(
        "allowable_surface_temperature",
        "ϑ_s,max",
        k.TEMPERATURE,
        "highest temperature of the rubbing face",
        ABOVE_ABSOLUTE_ZERO,
        optional=True,
    ),
    Input("thermal_conductivity", "λ", k.CONDUCTIVITY, "conductivity behind the rubbing face", default=45.0),
    Input("wear_allowance", "s_w", k.LENGTH, "thickness that each face may lose", optional=True),
    Input("wear_rate", "k_w", k.WEAR_RATE, "volume worn for each unit of friction work", optional=True),
    Input("clamp_force", "F", k.FORCE, "axial force that engages the clutch", optional=True),
    Input("slip_torque", "T", k.TORQUE, "torque at which the clutch slips", optional=True),
    Input("end_length", "l_e", k.LENGTH, "axial room for hub and actuator", NOT_NEGATIVE, 0.0),
)

ALTERNATIVES = (common.LOAD, (("clamp_force",), ("slip_torque",)))
COMPANIONS = {"drive_torque": "drive_inertia"}
ORDERED = (*common.ORDERED, ("ambient_temperature", "allowable_surface_temperature"))

DEMAND = (
    *common.OUTPUTS,
    Output(
        "sliding_speed",
        "v",
        k.VELOCITY,
        "speed of rubbing at the mean diameter",
        "{drive_speed}·{mean_diameter}/2",
        lambda v: duty.sliding_speed(v.drive_speed, v.mean_diameter),
    ),
    Output(
        "required_torque",
        "T_req",
        k.TORQUE,
        "slip torque that the duty asks for",
        "{safety_factor}·{load_torque}/({switching_factor}·{speed_factor})",
        lambda v: duty.required_torque(v.load_torque, v.safety_factor, v.switching_factor, v.speed_factor),
    ),
)

HEATING = (
    *start.OUTPUTS,
    Output(
        "cycle_time",
        "t_c",
        k.TIME,
        "time from one engagement to the next",
        "3600/{engagements_per_hour}",
        lambda v: duty.cycle_time(v.engagements_per_hour),
        working=True,
    ),
    Output(
        "heat_load",
        "w",
        k.HEAT_LOAD,
        "heat for each unit of area and time",
        "{friction_work}/({cycle_time}·{friction_area})",
        lambda v: heating.heat_load(v.friction_work, v.cycle_time, v.friction_area),
    ),
    Output(
        "specific_energy",
        "E",
        k.ENERGY_PER_AREA,
        "heat of one engagement for each unit of area",
        "{friction_work}/{friction_area}",
        lambda v: v.friction_work / v.friction_area,
    ),
    Output(
        "specific_power",
        "q",
        k.POWER_PER_AREA,
        "peak friction power for each unit of area",
        "{peak_power}/{friction_area}",
        lambda v: v.peak_power / v.friction_area,
    ),
    Output(
        "temperature_rise",
        "Δϑ",
        k.TEMPERATURE_RISE,
        "heating by one engagement",
        "{friction_work}/({mass}·{specific_heat})",
        lambda v: heating.temperature_rise(v.friction_work, v.mass, v.specific_heat),
    ),
    Output(
        "time_constant",
        "τ",
        k.TIME,
        "time constant of the cooling",
        "{mass}·{specific_heat}/({heat_transfer}·{cooling_area})",
        lambda v: heating.time_constant(v.mass, v.specific_heat, v.heat_transfer * v.cooling_area),
        working=True,
    ),
)


def peak_temperature(*, with_drag: bool) -> Output:
    def compute(v: Values) -> Real:
        steady = v.drag_rise if with_drag else 0.0
        return heat.peak_temperature(
            v.ambient_temperature, v.temperature_rise, v.cycle_time, v.time_constant, steady
        )

    formula = "{ambient_temperature} + {temperature_rise}/(1 − exp(−{cycle_time}/{time_constant}))"
    meaning = "bulk peak once the cycles have settled"
    return Output(
        "peak_temperature", "ϑ", k.TEMPERATURE, meaning, formula + " + {drag_rise}" * with_drag, compute
    )


def _surface_temperature(v: Values) -> Real:
    rise = heating.surface_rise(
        v.specific_energy, v.slip_time, v.thermal_conductivity, v.density, v.specific_heat
    )
    return v.peak_temperature + rise


SURFACE = (
    Output(
        "surface_temperature",
        "ϑ_s",
        k.TEMPERATURE,
        "estimate for the rubbing face",
        "{peak_temperature} + 1.064·{specific_energy}"
        "/√({thermal_conductivity}·{density}·{specific_heat}·{slip_time})",
        _surface_temperature,
    ),
    Output(
        "wear_life",
        "N_w",
        k.NUMBER,
        "engagements until the wear allowance is gone",
        "{wear_allowance}·{friction_area}/({wear_rate}·{friction_work})",
        lambda v: duty.wear_life(v.wear_allowance, v.friction_area, v.wear_rate, v.friction_work),
        optional=True,
    ),
)

LIMITS = (
    *common.LIMITS,
    Limit(
        "heat_load",
        "the faces shed their heat",
        "heat_load",
        "allowable_heat_load",
        limits.heat_load,
        needs="allowable_heat_load",
    ),
    Limit("cycle", "one engagement ends before the next", "slip_time", "cycle_time", limits.cycle),
    common.under_allowable("sliding_speed", "the lining bears its sliding speed"),
    common.under_allowable("specific_energy", "the lining bears the heat of one engagement"),
    common.under_allowable("specific_power", "the lining bears the peak of the friction power"),
    common.temperature_limit(
        "surface_temperature",
        "the rubbing face stays cool enough",
        "surface_temperature",
        "allowable_surface_temperature",
    ),
)

ADVICE = (
    common.LOW_SAFETY,
    *start.ADVICE,
    Advice(
        lambda v: (v.switching_factor > 1) | (v.speed_factor > 1),
        "A switching_factor or speed_factor above 1 lowers the required torque. A service factor that should "
        "raise it belongs in safety_factor.",
    ),
    Advice(
        lambda v: v.has("wear_allowance") != v.has("wear_rate"),
        "wear_life needs both wear_allowance and wear_rate; only one is given.",
    ),
)


def width_advice(low: float, high: float) -> Advice:
    return Advice(
        lambda v: (v.width_ratio < low - 1e-9) | (v.width_ratio > high + 1e-9),
        f"width_ratio {{width_ratio}} lies outside the range of experience, {low:.2f} to {high:.2f}.",
    )
