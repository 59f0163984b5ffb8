"""A bought clutch or brake: the duty against the ratings of a maker's table, with no geometry."""

from dataclasses import replace

import numpy as np

from constraints import clutch as limits
from constraints import rated as ratings
from physics import kinds as k
from physics.arrays import Real
from physics.quantities import Input, Output, Values
from studies.models.clutches import (
    assumptions,
    common,
    curves,
    drive,
    engaged,
    ledger,
    load,
    lock,
    start,
    temperatures,
)
from studies.models.common import LOW_SAFETY
from studies.models.model import Model

_RATINGS = (
    Input("slip_torque", "T", k.TORQUE, "torque while it slips: the maker's dynamic rating, not the static"),
    Input("allowable_friction_work", "W_max", k.ENERGY, "most heat of one engagement", optional=True),
    Input(
        "transition_frequency",
        "m_t",
        k.PER_HOUR,
        "engagements an hour from which the unit no longer cools between them",
        optional=True,
        words="transition frequency per hour",
    ),
    Input("allowable_heat_power", "P_h,max", k.POWER, "most heat as a mean over time", optional=True),
    Input("allowable_speed", "ω_max", k.SPEED, "highest speed of either half", optional=True),
    Input("allowable_engagements_per_hour", "m_max", k.PER_HOUR, "most frequent use", optional=True),
)


def _permitted_work(v: Values) -> Real:
    """A row that leaves the transition frequency blank is not derated."""
    share = np.fmin(-np.expm1(-v.transition_frequency / v.engagements_per_hour), 1.0)
    return v.allowable_friction_work * share


_PERMITTED = ("permitted_work", "W_m", k.ENERGY, "most heat of one engagement, at this rate of use")

RATED = Model(
    name="rated",
    summary="Bought clutch or brake, chosen by its maker's ratings",
    inputs=(
        *common.DUTY,
        *start.INPUTS,
        *(replace(each, table_over="") if each.name == "speed_factor" else each for each in engaged.USE),
        *_RATINGS,
    ),
    outputs=(
        *drive.OUTPUTS,
        *load.OUTPUTS,
        *engaged.REQUIRED_TORQUE,
        *start.OUTPUTS,
        *start.AT_TOP_FRICTION,
        temperatures.CYCLE_TIME,
        Output("heat_power", "P_h", k.POWER, "heat as a mean over time", "{friction_work}/{cycle_time}"),
        Output(
            *_PERMITTED,
            "{allowable_friction_work}·(1 − exp(−{transition_frequency}/{engagements_per_hour}))",
            _permitted_work,
            when=lambda v: v.has("transition_frequency"),
            optional=True,
        ),
        Output(*_PERMITTED, "{allowable_friction_work}", optional=True),
    ),
    limits=(
        limits.TORQUE,
        ratings.FRICTION_WORK,
        ratings.HEAT_POWER,
        ratings.SPEED,
        ratings.ENGAGEMENTS,
        limits.CYCLE,
        *drive.LIMITS,
    ),
    rules=start.RULES,
    advice=(LOW_SAFETY, *lock.ADVICE),
    alternatives=(load.ALTERNATIVE,),
    companions={**common.COMPANIONS, "transition_frequency": "allowable_friction_work"},
    curves=curves.of_start,
    assumptions=assumptions.RATED,
    duty=common.DUTY_NAMES,
    ledgers=ledger.of_start,
    adapted=drive.with_its_limits,
)
