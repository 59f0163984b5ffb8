"""A front as columns, for every table, file and plot that shows it."""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Literal

import numpy as np

from optimizer.space import Array
from physics.kinds import NUMBER, is_bare
from physics.names import capital, spelt_out
from studies.design import Design
from studies.files.units import Kind, System, format_number, format_quantity, to_display, unit_label
from studies.models.evaluation import declared_model
from studies.models.governing import ALL, limits_by_case, objectives_by_case
from studies.study import Objective, Study

Role = Literal["id", "objective", "variable", "reliability", "output", "utilisation", "remark"]


@dataclass(frozen=True)
class Column:
    """`cells` are in SI; a column of text has no `kind`. People see its `label`, files its `name`."""

    name: str
    role: Role
    kind: Kind | None
    cells: Sequence[float | str]
    words: str = ""

    @property
    def label(self) -> str:
        return self.words or spelt_out(self.name)

    def text(self, row: int, units: System, digits: int = 4) -> str:
        """One cell, with its unit."""
        cell = self.cells[row]
        return cell if isinstance(cell, str) else format_quantity(cell, self.kind or NUMBER, units, digits)

    def header(self, units: System) -> str:
        return header(self.name, self.kind, units)

    def title(self, units: System) -> str:
        """The header for people."""
        return header(capital(self.label), self.kind, units)

    def shown(self, units: System) -> list[float | str]:
        """The cells in the unit of the header."""
        kind = self.kind
        if kind is None or is_bare(kind):
            return list(self.cells)
        return list(to_display(np.array(self.cells, dtype=float), kind, units).tolist())

    def numbers(self, units: System) -> Array:
        return np.array(self.shown(units), dtype=float)

    def texts(self, units: System, digits: int = 4) -> list[str]:
        return [cell if isinstance(cell, str) else format_number(cell, digits) for cell in self.shown(units)]


def header(name: str, kind: Kind | None, units: System) -> str:
    unit = unit_label(kind, units) if kind else ""
    return f"{name} [{unit}]" if unit else name


def column_of(study: Study, designs: Sequence[Design], name: str, role: Role = "output") -> Column:
    """Any variable, output or input of the designs. It is NaN for a design that has none of that name."""
    model = declared_model(study)
    declared = model.input_named.get(name)
    if (declared and declared.choices) or not (declared or name in model.outputs_named):
        labels = [str(design.variables.get(name, "")) for design in designs]
        return Column(name, role, None, labels, model.names.label(name))
    cells = [design.outputs[name] if name in design.outputs else design.value(name) for design in designs]
    # A parameter, or what a catalogue row sets, is not stored with each design.
    for index, design in enumerate(designs if declared else ()):
        if math.isnan(cells[index]):
            parameter = study.fixed(design.variables).parameters.get(name)
            cells[index] = float(parameter.value) if parameter else math.nan
    return Column(name, role, model.quantity(name).kind, cells, model.names.label(name))


def objective_columns(study: Study, designs: Sequence[Design]) -> list[Column]:
    return [column_of(study, designs, each.name, "objective") for each in study.objectives]


def main_columns(study: Study, designs: Sequence[Design]) -> list[Column]:
    """The objectives and the variables."""
    varied = (
        *(each.name for each in study.variables),
        *(name for each in designs for name in each.variables),
    )
    goals = objective_columns(study, designs)
    names = [name for name in dict.fromkeys(varied) if all(name != each.name for each in goals)]
    return [*goals, *(column_of(study, designs, name, "variable") for name in names)]


def costs_of(study: Study, designs: Sequence[Design], objectives: Sequence[Objective] = ()) -> Array:
    """One row a design and one column an objective, in SI, with the maximised ones negated."""
    goals = objectives or study.objectives
    cells = np.array([column_of(study, designs, each.name).cells for each in goals], dtype=float)
    return np.where([each.maximize for each in goals], -cells.T, cells.T)


def _reliability_columns(designs: Sequence[Design]) -> list[Column]:
    if all(design.reliability is None for design in designs):
        return []
    rows = [
        (
            math.nan if each.reliability is None else each.reliability,
            *(each.reliability_interval or [math.nan] * 2),
        )
        for each in designs
    ]
    names = ("reliability", "reliability_low", "reliability_high")
    return [
        Column(name, "reliability", NUMBER, cells)
        for name, cells in zip(names, zip(*rows, strict=True), strict=True)
    ]


def _governing(study: Study, design: Design) -> list[str]:
    rows = (*objectives_by_case(design, study.cases, study.objectives), *limits_by_case(design, study.cases))
    return list(
        dict.fromkeys(f"{row.name}: {row.governs.replace(', ', '/')}" for row in rows if row.governs != ALL)
    )


def front_columns(study: Study, designs: Sequence[Design]) -> list[Column]:
    """The id, objectives, variables, other outputs, utilisations and remarks, each name once."""
    main = main_columns(study, designs)
    roles = {each.name: each.role for each in main}
    outputs = [
        name
        for name in dict.fromkeys(chain.from_iterable(each.outputs for each in designs))
        if name not in roles
    ]
    roles |= dict.fromkeys(outputs, "output")
    columns = [
        Column("id", "id", NUMBER, [design.id for design in designs]),
        *main,
        *_reliability_columns(designs),
    ]
    columns += [column_of(study, designs, name) for name in outputs]
    limit = declared_model(study).names.limit
    for name in dict.fromkeys(name for design in designs for name in design.limits):
        cells = [design.limits[name].utilisation if name in design.limits else math.nan for design in designs]
        columns.append(
            Column(f"{name}_utilisation", "utilisation", NUMBER, cells, f"{limit(name)} utilisation")
        )
    remarks: dict[str, list[Sequence[str]]] = {
        "active_limits": [design.active_limits for design in designs],
        "active_bounds": [
            [f"{side} {name}" for name, side in each.active_bounds.items()] for each in designs
        ],
        "not_checked": [design.not_checked for design in designs],
    }
    if study.cases:
        remarks["governing_cases"] = [_governing(study, design) for design in designs]
    columns += [
        Column(name, "remark", None, [", ".join(row) for row in rows]) for name, rows in remarks.items()
    ]
    columns.append(Column("advice", "remark", None, [" ".join(design.advice) for design in designs]))
    # A user's model keeps its own names, such as `id` for an inner diameter.
    return [
        replace(each, name=f"design_{each.name}") if roles.get(each.name, each.role) != each.role else each
        for each in columns
    ]


def csv_text(headers: Sequence[str], rows: Iterable[Sequence[float | str]]) -> str:
    """CSV that a spreadsheet reads as UTF-8, taking no text for a formula. NaN is left blank."""

    def safe(cell: float | str) -> str:
        if isinstance(cell, str):
            return f"'{cell}" if cell.lstrip().startswith(("=", "+", "-", "@")) else cell
        return "" if math.isnan(cell) else repr(float(cell)).removesuffix(".0")

    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(safe, row) for row in (headers, *rows))
    return "\ufeff" + text.getvalue()


def columns_csv(columns: Sequence[Column], units: System) -> str:
    cells = [column.shown(units) for column in columns]
    return csv_text([column.header(units) for column in columns], zip(*cells, strict=True))
