"""A reduction's results by name, declared once for the terminal, the JSON and the report."""

from dataclasses import dataclass

import numpy as np

from physics import kinds as k
from physics.rig import acceleration_power, running_work
from studies.analyses.rig.log import COLUMNS
from studies.analyses.rig.reduction import Reduction
from studies.files.units import Kind
from studies.models.batch import curves_of
from studies.models.cases import leading_case
from studies.models.model import Series


@dataclass(frozen=True)
class Outcome:
    """`measured` follows from the log. `modelled` is what the setup predicts alone, or NaN."""

    name: str
    kind: Kind
    meaning: str
    measured: float
    modelled: float


def _of_the_start(found: Reduction) -> list[Outcome]:
    rows = [
        ("drive_speed", k.SPEED, "median while slipping"),
        ("slip_torque", k.TORQUE, "median while slipping"),
        ("slip_time", k.TIME, "from the first torque to the lock"),
        ("friction_work", k.ENERGY, "heat of the start"),
        ("acceleration_work", k.ENERGY, "the load's gain in kinetic energy"),
        ("load_inertia", k.INERTIA, "from the acceleration work"),
    ]
    return [Outcome(*row, getattr(found, row[0]), _modelled(found, row[0])) for row in rows]


def _modelled(found: Reduction, name: str) -> float:
    setup = found.setup
    starts = setup.slip_torque > setup.load_torque
    if name == "restart_wait" and not setup.has("allowable_temperature"):
        return np.nan
    return float(setup[name]) if starts or setup.has(name) or name == "slip_torque" else np.nan


def _of_the_heat(found: Reduction) -> list[Outcome]:
    rows = [
        ("temperature_rise", k.TEMPERATURE_RISE, "of the drum, at the setup's heat share"),
        ("cooling_time", k.TIME, "to 5 K above ambient"),
        ("restart_wait", k.TIME, "from the allowable temperature"),
    ]
    heating = found.heating()
    outcomes = [Outcome(*row, getattr(heating, row[0]), _modelled(found, row[0])) for row in rows]
    if found.measured_rise is None or found.heat_share is None:
        return outcomes
    fitted = found.heating(found.heat_share)
    return [
        *outcomes,
        Outcome("measured_rise", k.TEMPERATURE_RISE, "as given", found.measured_rise, np.nan),
        Outcome(
            "heat_share", k.NUMBER, "from the measured rise", found.heat_share, float(found.setup.heat_share)
        ),
        Outcome("measured_cooling_time", k.TIME, "after the measured rise", fitted.cooling_time, np.nan),
        Outcome("measured_restart_wait", k.TIME, "for the measured rise", fitted.restart_wait, np.nan),
    ]


@np.errstate(all="ignore")
def outcomes(found: Reduction) -> list[Outcome]:
    return [*_of_the_start(found), *_of_the_heat(found)]


def history(found: Reduction) -> list[Series]:
    """The start sample by sample, at the clutch shaft and on the log's clock."""
    return [
        *(Series(name, kind, found.period.log[name]) for name, kind in COLUMNS.items()),
        Series("slip", k.NUMBER, found.slip),
        Series("friction_power", k.POWER, found.friction_power),
        Series("acceleration_power", k.POWER, found.acceleration_power),
        Series("friction_work", k.ENERGY, found.friction_work_so_far),
        Series("acceleration_work", k.ENERGY, found.acceleration_work_so_far),
        *(
            Series(f"friction_coefficient_{name}", k.NUMBER, fit.samples)
            for name, fit in found.friction.items()
        ),
    ]


@np.errstate(all="ignore")
def model_start(found: Reduction, fitted: bool) -> dict[str, Series]:
    """The model's start on the log's clock; empty if its load never starts.

    It is the setup's own, or, if `fitted`, the one at the fitted μ and the measured drive speed.
    """
    setup, start = found.setup, found.period.log
    if fitted:
        friction = np.float64(found.friction[found.shoe_model].median)
        setup = setup.changed(
            friction_coefficient=friction,
            drive_speed=np.float64(found.drive_speed),
            load_torque=setup.load_torque,
        )
    if not setup.load_torque < setup.slip_torque < np.inf or setup.model.curves is None:
        return {}
    curves = {each.name: each for each in curves_of(setup.cases[leading_case(setup)])["start"]}
    # The model's drive is at speed from the first moment, so it begins where the torque is half built up.
    begin = start.time[np.argmax(start.clutch_torque >= found.slip_torque / 2)]
    time = curves["time"].values
    power = acceleration_power(curves["clutch_torque"].values, setup.load_torque, curves["load_speed"].values)
    added = (
        Series("time", k.TIME, time + begin),
        Series("load_torque", k.TORQUE, np.full_like(time, setup.load_torque)),
        Series("acceleration_power", k.POWER, np.asarray(power)),
        Series("acceleration_work", k.ENERGY, running_work(np.asarray(power), time)),
    )
    return curves | {each.name: each for each in added}
