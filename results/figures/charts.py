"""The curves of a design, as data in people's units: a clutch's start, or a commutator's states."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce
from typing import Literal

import numpy as np

from optimizer.space import Array
from physics.bending_crown import CAUSES, STATES, arch_pressures
from physics.kinds import FORCE, LENGTH, PRESSURE
from physics.names import capital, spelt_title
from physics.quantities import Values
from results.figures.thinning import corners
from results.tables.columns import header
from studies.files.units import System, format_number, to_display
from studies.models.batch import batch_of, curves_of
from studies.models.commutator.bending import crown_inputs
from studies.models.model import Series
from studies.models.values import Missing, ModelValues

_START = (
    ("Speeds in one start", "speed", ("drive_speed", "load_speed")),
    ("Clutch torque in one start", "torque", ("clutch_torque",)),
    ("Powers in one start", "power", ("drive_power", "friction_power", "accelerating_power")),
)
_RING_FORCE = replace(FORCE, metric="kN")
_STATE_ROWS = (
    ("ring_force", "force on the crown"),
    ("main_force", "share of the main rings"),
    ("aux_force", "share of the auxiliary rings"),
    ("arch_pressure", "least arch pressure"),
    ("peak_arch_pressure", "highest arch pressure"),
    ("main_stress", "main ring, mean hoop stress"),
    ("main_bore_stress", "main ring, von Mises at the bore"),
    ("aux_stress", "auxiliary ring, mean hoop stress"),
    ("insulation_pressure", "pressure on the insulation"),
)


@dataclass
class Trace:
    """Traces of one `colour` belong together. A `limit` is a level that is not to be crossed."""

    name: str
    x: Array | list[str]
    y: Array
    style: Literal["line", "dashed", "limit", "bars", "point"] = "line"
    colour: int = 0


@dataclass(frozen=True)
class Chart:
    title: str
    x_label: str
    y_label: str
    traces: list[Trace]
    from_zero: bool = True


class _Curves:
    """The curves of many charts. Their traces are ready after `finish`, which thins them all at once."""

    def __init__(self, units: System) -> None:
        self.units = units
        self._pairs: list[tuple[Array, Array]] = []
        self._traces: list[tuple[Trace, Series, Series, slice]] = []

    def trace(self, name: str, x: Series, y: Series, colour: int, time: Array | None = None) -> Trace:
        """With a `time`, it is a dashed path that may turn back."""
        first = len(self._pairs)
        self._pairs += [(x.values, y.values)] if time is None else [(time, x.values), (time, y.values)]
        trace = Trace(name, x.values, y.values, "line" if time is None else "dashed", colour)
        self._traces.append((trace, x, y, slice(first, len(self._pairs))))
        return trace

    def finish(self) -> None:
        needed = corners(self._pairs)
        for trace, x, y, own in self._traces:
            kept = reduce(np.logical_or, needed[own])
            trace.x, trace.y = (to_display(each.values[kept], each.kind, self.units) for each in (x, y))


def _history(title: str, label: str, time: Series, series: Sequence[Series], curves: _Curves) -> Chart:
    return Chart(
        title,
        header(spelt_title(time.name), time.kind, curves.units),
        header(capital(label), series[0].kind, curves.units),
        [curves.trace(spelt_title(each.name), time, each, colour) for colour, each in enumerate(series)],
    )


def _with_levels(chart: Chart, over: Series, v: ModelValues, names: Sequence[str], units: System) -> Chart:
    for colour, name in enumerate(names, len(chart.traces)):
        if v.has(name) and np.isfinite(v[name]):
            chart.traces.append(_level(name, over, v, colour, units))
    return chart


def _level(name: str, over: Series, v: ModelValues, colour: int, units: System) -> Trace:
    ends = to_display([over.values[0], over.values[-1]], over.kind, units)
    level = to_display([float(v[name])] * 2, v.model.quantity(name).kind, units)
    return Trace(spelt_title(name), ends, level, "limit", colour)


def _torque_over_speed(series: Sequence[Series], start: dict[str, Series], curves: _Curves) -> Chart:
    """The three curves, and the path that the clutch's torque takes over the speed of each side."""
    speed, drive, load, clutch = series
    chart = _history("Drive, load and clutch, at the clutch's shaft", "torque", speed, (drive, load), curves)
    # Shoes grip far harder at the top speed than any drive pulls, which would dwarf the rest.
    near = clutch.values <= 2 * max(drive.values.max(), clutch.values[0])
    speeds, gripping = (replace(each, values=each.values[near]) for each in (speed, clutch))
    chart.traces.append(curves.trace(spelt_title(clutch.name), speeds, gripping, 2))
    time, torque = start["time"].values, start["clutch_torque"]
    for colour, side in enumerate(("drive", "load"), 3):
        chart.traces.append(curves.trace(f"Start, {side} side", start[f"{side}_speed"], torque, colour, time))
    x, y = (to_display(each.values[-1:], each.kind, curves.units) for each in (start["load_speed"], torque))
    chart.traces.append(Trace("Lock-up", x, y, "point", colour))
    return chart


def _clutch_charts(v: ModelValues, curves: _Curves) -> list[Chart]:
    found, units = curves_of(v), curves.units
    start = {each.name: each for each in found["start"]}
    time = start["time"]
    charts = [
        _history(title, label, time, [start[name] for name in names], curves)
        for title, label, names in _START
    ]
    charts[1].traces.append(_level("reduced_torque", time, v, 1, units))
    if "torque" in found:
        charts.insert(0, _torque_over_speed(found["torque"], start, curves))
    if "surface_temperature" in start:
        pair = [
            replace(start["temperature"], name="bulk"),
            replace(start["surface_temperature"], name="face"),
        ]
        heating = _history("Face and bulk in one start", "temperature", time, pair, curves)
        charts.append(
            _with_levels(replace(heating, from_zero=False), time, v, ["allowable_surface_temperature"], units)
        )
    if "temperature" not in found:
        return charts
    time, temperature = found["temperature"]
    warming = _history("Mean temperature over repeated starts", "temperature", time, [temperature], curves)
    return [
        *charts,
        _with_levels(replace(warming, from_zero=False), time, v, ["allowable_temperature"], units),
    ]


def _state_title(state: str) -> str:
    return capital(state.replace("_", ", "))


def _spring_diagram(v: ModelValues, units: System) -> Chart:
    """The main rings' force against the place of their bore. It settles where the two springs' lines meet."""
    ring, inside = float(v.main_compliance), float(v.inside_compliance)
    most = 1.3 * max(abs(float(v[f"main_force_{state}"])) for state in STATES)
    traces = []
    for colour, state in enumerate(STATES):
        causes = ["heat"] * state.startswith("hot") + ["rotation"] * state.endswith("running")
        free_ring = sum(float(v[f"main_growth_{cause}"]) for cause in causes) - float(v.interference) / 2
        free_inside = sum(
            float(v[f"aux_growth_{cause}"] + v.aux_compliance * v[f"alone_force_{cause}"]) for cause in causes
        )
        force = float(v[f"main_force_{state}"])
        if state in (STATES[0], STATES[-1]):
            forces = to_display([0.0, most], _RING_FORCE, units)
            traces += [
                Trace(
                    "",
                    to_display([free_ring, free_ring + ring * most], LENGTH, units),
                    forces,
                    "line",
                    colour,
                ),
                Trace(
                    "",
                    to_display([free_inside, free_inside - inside * most], LENGTH, units),
                    forces,
                    "dashed",
                    colour,
                ),
            ]
        place = to_display([free_ring + ring * force], LENGTH, units)
        traces.append(
            Trace(_state_title(state), place, to_display([force], _RING_FORCE, units), "point", colour)
        )
    return Chart(
        "Spring diagram of the paper's even crown: main rings (solid) against all inside them (dashed)",
        header("Radial shift of the main ring's seat", LENGTH, units),
        header("Main rings' force", _RING_FORCE, units),
        traces,
    )


def _arch_pressures(v: Values) -> tuple[Array, Array]:
    return arch_pressures(crown_inputs(v))


def _arch_chart(v: ModelValues, curves: _Curves) -> Chart:
    if v.is_choice("crown_model", "even"):
        places = np.array([0.0, float(v.segment_length) / 2])
        pressures = np.array([[v[f"arch_pressure_{state}"]] * 2 for state in STATES])
    else:
        whole, row = batch_of(v)
        places, pressures = (each[..., row % each.shape[-1]] for each in whole.shared(_arch_pressures))
    along = float(v.segment_length) / 2 + np.concatenate([-places[::-1], places])
    along, once = np.unique(along.round(8), return_index=True)
    distance = Series("distance_from_one_end", LENGTH, along)
    states = [
        Series(_state_title(state), PRESSURE, np.concatenate([half[::-1], half])[once])
        for state, half in zip(STATES, pressures, strict=True)
    ]
    chart = _history("Arch pressure along the crown", "arch pressure", distance, states, curves)
    return _with_levels(
        chart, distance, v, ["required_arch_pressure", "allowable_arch_pressure"], curves.units
    )


def _commutator_charts(v: ModelValues, curves: _Curves) -> list[Chart]:
    units = curves.units
    forces = to_display([float(v[f"ring_force_{cause}"]) for cause in CAUSES], _RING_FORCE, units)
    parts = Trace("Ring force", [*map(capital, CAUSES)], forces, "bars")
    return [
        _arch_chart(v, curves),
        Chart("Force on the crown, by its cause", "", header("Force", _RING_FORCE, units), [parts]),
        _spring_diagram(v.changed(crown_model=np.float64(1)), units),
    ]


def _is_commutator(v: ModelValues) -> bool:
    return v.model.name == "commutator"


@np.errstate(all="ignore")
def charts_of(designs: Sequence[ModelValues], units: System) -> list[list[Chart]]:
    """Each design's charts, for a built-in machine. One that cannot work, or lacks an input, has none."""
    curves, found = _Curves(units), [list[Chart]() for _ in designs]
    for v, charts in zip(designs, found, strict=True):
        with suppress(Missing):
            if (v.model.curves or _is_commutator(v)) and v.obeys_rules():
                charts += (_clutch_charts if v.model.curves else _commutator_charts)(v, curves)
    curves.finish()
    return found


@np.errstate(all="ignore")
def state_table(v: ModelValues, units: System) -> list[list[str]]:
    """A commutator's four states, with a row of headers. Other machines have none."""
    if not (_is_commutator(v) and v.obeys_rules()):
        return []
    rows = [["", *map(_state_title, STATES)]]
    for name, title in _STATE_ROWS:
        kind = v.model.quantity(f"{name}_{STATES[0]}").kind
        kind = _RING_FORCE if kind == FORCE else kind
        cells = (format_number(to_display(float(v[f"{name}_{state}"]), kind, units)) for state in STATES)
        rows.append([header(capital(title), kind, units), *cells])
    return rows
