"""A front as columns, for every table, file and plot that shows it."""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from studies.design import Design
from studies.evaluation import declared_model
from studies.study import Study
from studies.units import Kind, System, format_number, to_display, unit_label
from studies.units.kinds import NUMBER

Role = Literal["id", "objective", "variable", "output", "utilisation", "remark"]


@dataclass(frozen=True)
class Column:
    """`cells` are in SI; a column of text has no `kind`."""

    name: str
    role: Role
    kind: Kind | None
    cells: Sequence[float | str]

    def header(self, units: System) -> str:
        return header(self.name, self.kind, units)

    def shown(self, units: System) -> list[float | str]:
        """The cells in the unit of the header."""
        kind = self.kind
        if kind is None or kind == NUMBER:
            return list(self.cells)
        return [cell if isinstance(cell, str) else to_display(cell, kind, units) for cell in self.cells]

    def texts(self, units: System, digits: int = 4) -> list[str]:
        return [cell if isinstance(cell, str) else format_number(cell, digits) for cell in self.shown(units)]


def header(name: str, kind: Kind | None, units: System) -> str:
    unit = unit_label(kind, units) if kind else ""
    return f"{name} [{unit}]" if unit else name


def front_columns(study: Study, designs: Sequence[Design]) -> list[Column]:
    """The id, objectives, variables, other outputs, utilisations and remarks, each name once."""
    model = declared_model(study)
    roles: dict[str, Role] = {}
    groups: tuple[tuple[Role, Iterable[str]], ...] = (
        ("objective", (objective.name for objective in study.objectives)),
        ("variable", (variable.name for variable in study.variables)),
        ("variable", (name for design in designs for name in design.variables)),
        ("output", (name for design in designs for name in design.outputs)),
    )
    for role, names in groups:
        for name in names:
            roles.setdefault(name, role)
    columns = [Column("id", "id", NUMBER, [design.id for design in designs])]
    for name, role in roles.items():
        declared = model.input_named.get(name)
        if (declared and declared.choices) or not (declared or name in model.outputs_named):
            columns.append(
                Column(name, role, None, [str(design.variables.get(name, "")) for design in designs])
            )
        else:
            columns.append(
                Column(name, role, model.quantity(name).kind, [design.value(name) for design in designs])
            )
    for name in dict.fromkeys(name for design in designs for name in design.limits):
        cells = [design.limits[name].utilisation if name in design.limits else math.nan for design in designs]
        columns.append(Column(f"{name}_utilisation", "utilisation", NUMBER, cells))
    remarks: dict[str, list[Sequence[str]]] = {
        "active_limits": [design.active_limits for design in designs],
        "active_bounds": [
            [f"{side} {name}" for name, side in each.active_bounds.items()] for each in designs
        ],
        "not_checked": [design.not_checked for design in designs],
    }
    return columns + [
        Column(name, "remark", None, [", ".join(row) for row in rows]) for name, rows in remarks.items()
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
