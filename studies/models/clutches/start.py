"""The start of a clutch that an actuator engages, as inputs and outputs."""

import numpy as np

from physics import kinds as k
from physics import startup
from physics.arrays import Real, where
from physics.quantities import NOT_NEGATIVE, Input, Output, Values
from studies.models.clutches import drive, load, lock, slip
from studies.models.model import Rule

INPUTS = (
    Input("ramp_time", "t_r", k.TIME, "time in which the clutch torque rises from 0", NOT_NEGATIVE, 0.0),
    Input(
        "engaging_torque",
        "T_e",
        k.TORQUE,
        "most that a pedal or a valve lets it pass in the slip",
        optional=True,
    ),
    Input(
        "load_speed", "ω_L0", k.SPEED, "speed of the load at the start, on its own shaft", NOT_NEGATIVE, 0.0
    ),
)


def _duty(v: Values) -> tuple[Real, Real, Real, Real, Real]:
    return (v.clutch_speed, v.slip_torque, v.reduced_torque, v.reduced_inertia, v.ramp_time)


def _start(v: Values) -> startup.StartFromRest:
    return startup.StartFromRest(*_duty(v))


def _is_feathered(v: Values) -> bool:
    return v.has("engaging_torque")


def _has_ramp(v: Values) -> bool:
    return load.differs(v.ramp_time, 0)


_APPLIED = ("applied_torque", "T_a", k.TORQUE, "torque at which the ramp ends")
_RAMP = ("applied_ramp", "t_a", k.TIME, "time at which it ends")
_PEAK = ("peak_power_torque", "T_p", k.TORQUE, "clutch torque at the peak of the friction power")

_ENGAGEMENT = (
    drive.motor_speed("synchronous_speed"),
    Output("first_drive_speed", "ω₁₀", k.SPEED, "ω₁ at the start", "{clutch_speed}", working=True),
    Output("first_load_speed", "ω₂₀", k.SPEED, "ω₂ at the start", "{load_speed}·{load_ratio}", working=True),
    Output(
        "slip_direction",
        "σ",
        k.NUMBER,
        "which way the clutch slips",
        "1 if the drive is the faster side, −1 if the load is",
        lambda v: where(v.first_load_speed > v.clutch_speed, -1.0, 1.0),
        working=True,
    ),
    Output(*_APPLIED, "min({slip_torque}, {engaging_torque})", when=_is_feathered, working=True),
    Output(*_APPLIED, "{slip_torque}", working=True),
    Output(*_RAMP, "{ramp_time}·{applied_torque}/{slip_torque}", when=_is_feathered, working=True),
    Output(*_RAMP, "{ramp_time}", working=True),
    Output("shoe_factor", "k_c", k.FAN_FACTOR, "growth of the clutch torque with speed", "0", working=True),
)

_FROM_REST = (
    Output(
        "ramp_end_speed",
        "ω_r",
        k.SPEED,
        "speed of the load when the ramp ends, or it catches up",
        "min({clutch_speed}, {ramp_time}·({slip_torque} − {reduced_torque})²"
        "/(2·{reduced_inertia}·{slip_torque}))",
        working=True,
    ),
    Output(
        "ramp_run_time",
        "t_u",
        k.TIME,
        "time for which the load gains speed inside the ramp",
        "√(2·{reduced_inertia}·{ramp_end_speed}·{ramp_time}/{slip_torque})",
        lambda v: startup.ramp_run_time(v.ramp_end_speed, v.slip_torque, v.reduced_inertia, v.ramp_time),
        working=True,
    ),
    Output(
        "full_torque_time",
        "t_f",
        k.TIME,
        "time of slip at full torque",
        "{reduced_inertia}·({clutch_speed} − {ramp_end_speed})/({slip_torque} − {reduced_torque})",
        working=True,
    ),
    Output(
        *_PEAK,
        "min({slip_torque}, (2·{reduced_torque} + √({reduced_torque}² + "
        "6·{reduced_inertia}·{clutch_speed}·{slip_torque}/{ramp_time}))/3)",
        lambda v: startup.torque_at_peak_power(*_duty(v)),
        _has_ramp,
        working=True,
    ),
    Output(*_PEAK, "{slip_torque}", working=True),
)

_FORMULAS = {
    "breakaway_time": "{ramp_time}·{reduced_torque}/{slip_torque}",
    "slip_time": "{breakaway_time} + {ramp_run_time} + {full_torque_time}",
    "drive_work": "{clutch_speed}·({reduced_torque}·({breakaway_time}/2 + {ramp_run_time})"
    " + {reduced_inertia}·{ramp_end_speed} + {slip_torque}·{full_torque_time})",
    "load_work": "{reduced_torque}·({ramp_end_speed}·{ramp_run_time}/3"
    " + ({clutch_speed} + {ramp_end_speed})·{full_torque_time}/2)",
    "friction_work": "{drive_work} − {load_work} − {acceleration_work}",
    "peak_power": "{peak_power_torque}·({clutch_speed} − {ramp_time}"
    "·({peak_power_torque} − {reduced_torque})²/(2·{reduced_inertia}·{slip_torque}))",
    "peak_torque": "min({slip_torque}, {reduced_torque}"
    " + √(2·{reduced_inertia}·{clutch_speed}·{slip_torque}/{ramp_time}))",
}
_AT_ONCE = Output(
    "peak_torque",
    "T_max",
    k.TORQUE,
    "most torque before the lock",
    "{slip_torque}",
    when=lambda v: slip.from_rest(v) and not _has_ramp(v),
)


def _gripping(v: Values) -> Values:
    """The torque is taken to grow as the friction does. Guides and a cone's wedge let it grow less."""
    return v.changed(slip_torque=v.slip_torque * v.top_friction / v.friction_coefficient)


OUTPUTS = (
    *_ENGAGEMENT,
    *_FROM_REST,
    _AT_ONCE,
    *slip.results(_FORMULAS, _start, *startup.Start.__annotations__),
    lock.least_drive_speed(
        "least speed of a drive with inertia, on its own shaft",
        "i₁·least ω₁ from 0 to t_s",
        lambda v: v.drive_ratio * v.shared(slip.slip_of).least_drive_speed,
    ),
    *lock.OUTPUTS,
)
AT_TOP_FRICTION = lock.at_top_friction(_gripping)

RULES = (
    *drive.RULES,
    lock.HAS_INERTIA,
    Rule(
        lambda v: np.abs(v.first_load_speed - v.clutch_speed) > 1e-9 * v.clutch_speed,
        "the load at {load_speed} and the drive at {drive_speed} turn both halves alike, so nothing slips",
    ),
    lock.locks(lock.why_not),
)
