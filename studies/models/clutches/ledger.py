"""A start that no formula on the sheet gives, as a table of states and a balance of energy to check."""

from dataclasses import replace

import numpy as np

from physics import kinds as k
from physics.arrays import Real, minimum, where
from physics.engagement import History
from physics.quantities import Values
from studies.models.batch import batch_of
from studies.models.clutches import curves, drive, slip
from studies.models.model import Ledger, Series

_ROWS = 9
"""Evenly spaced and odd in number, so that a reader can apply Simpson's rule."""


def of_start(v: Values) -> tuple[Ledger, ...]:
    if slip.from_rest(v) or not np.isfinite(v.slip_time):
        return ()
    whole, row = batch_of(v)
    return tuple(
        replace(ledger, columns=tuple(each.of_design(row) for each in ledger.columns))
        for ledger in (whole.shared(_states), whole.shared(_balance))
    )


def _driving_torque(v: Values, state: History) -> Real:
    """At the clutch. A held or governed drive gives no more than the clutch takes."""
    passed = v.slip_direction * state.clutch_torque
    if not slip.is_free(v):
        return passed
    curve = drive.curve_at_clutch(v)
    torque = curve.torque(state.drive_speed)
    return where(state.drive_speed >= curve.governed_speed * (1 - 1e-7), minimum(torque, passed), torque)


def _states(v: Values) -> Ledger:
    time = curves.evenly(v.slip_time, _ROWS)
    state = v.shared(slip.slip_of).history(time)
    slipping = np.abs(state.drive_speed - state.load_speed)
    slipping[-1] = 0.0
    columns = (
        ("t", k.TIME, time),
        ("ω₁", k.SPEED, state.drive_speed),
        ("ω₂", k.SPEED, np.where(np.asarray(state.load_speed) > 1e-9 * v.slip_speed, state.load_speed, 0.0)),
        *[("drive", k.TORQUE, _driving_torque(v, state))] * slip.is_free(v),
        ("clutch", k.TORQUE, state.clutch_torque),
        ("load", k.TORQUE, slip.load_torque_at(v, state.load_speed)),
        ("friction", k.POWER, state.clutch_torque * slipping),
        ("heat", k.ENERGY, state.friction_work),
    )
    series = tuple(Series(name, kind, np.asarray(values, dtype=float)) for name, kind, values in columns)
    return Ledger("States of the start, at the clutch's shaft", series)


def _balance(v: Values) -> Ledger:
    """The drive's work is summed anew from its curve, so that the remainder tests the integration."""
    solved = v.shared(slip.slip_of)
    points, weights = (each[:, None, None] for each in np.polynomial.legendre.leggauss(8))
    lengths = np.diff(solved.corners, axis=0, prepend=0.0)
    state = solved.history(np.concatenate(solved.corners - lengths * (1 - points) / 2))
    work = np.concatenate(lengths * weights / 2) * _driving_torque(v, state) * state.drive_speed
    given: dict[str, Real] = {"work of the drive's torque": work.sum(axis=0)}
    if slip.is_free(v):
        lost = v.reduced_drive_inertia * (v.first_drive_speed**2 - v.lock_speed**2) / 2
        given["+ from the drive's inertia, J₁·(ω₁₀² − ω_L²)/2"] = lost
    taken = {
        "− against the load's torque, W_M": v.load_work,
        "− into the load's motion, W_J": v.acceleration_work,
        "− heat of the clutch, W": v.friction_work,
    }
    entries = np.array(np.broadcast_arrays(*given.values(), *taken.values()))
    scale = np.abs(entries).max(axis=0)
    remainder = np.round((sum(given.values()) - sum(taken.values())) / scale, 9) * scale
    energies = Series("energy", k.ENERGY, np.vstack([entries, remainder]) + 0.0)
    return Ledger("Energy balance of the start", (energies,), (*given, *taken, "= remainder"))
