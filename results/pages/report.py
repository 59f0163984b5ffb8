"""`report.html`: the answer, the front, each design in full, and how the run was made."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from physics.names import Names, capital
from results.drawings import views_of
from results.drawings.canvas import View
from results.pages.details import all_details
from results.pages.shell import deflated, plotly_script, render
from results.picking.choosing import knee
from results.storage.writing import finite
from results.summary import advice_summary, answer, cautions, solver_facts
from results.tables.columns import Column, front_columns, main_columns
from results.tables.inputs import input_rows
from results.tables.limits import utilisations
from results.tables.symbols import symbols_in
from studies.design import Design
from studies.files.units import System, format_quantity, unit_label
from studies.models.assessment import values_of
from studies.models.evaluation import Evaluator
from studies.run import Run

_LARGE_FRONT = 500
"""Beyond so many designs, plotly is packed too. That saves 3 MB, but the plots come after the text."""


def suggested_views(run: Run) -> list[View]:
    if not run.designs:
        return []
    design = knee(run.study, run.designs).design
    return views_of(run.study, values_of(Evaluator(run.study), design.variables))


def _cells(column: Column, units: System) -> list[float | str]:
    """JSON has no infinity, so a number that is not finite goes as text that JavaScript reads."""
    words = {"inf": "Infinity", "-inf": "-Infinity", "nan": "NaN"}
    if column.kind is None:
        return list(column.cells)
    return [words.get(text) or float(text) for text in (f"{cell:.10g}" for cell in column.shown(units))]


def _column_data(run: Run, names: Names) -> list[dict[str, Any]]:
    study = run.study
    maximised = {each.name for each in study.objectives if each.maximize}
    varied = {each.name for each in study.variables}
    binding = [", ".join(map(names.limit, design.active_limits)) for design in run.designs]
    columns = [each for each in front_columns(study, run.designs) if each.role != "remark"]
    columns += [Column("active_limits", "remark", None, binding, "binding limits")] * any(binding)
    return [
        {
            "name": column.name,
            "label": capital(column.label),
            "header": column.title(study.units),
            "symbols": symbols_in(column.label),
            "unit": unit_label(column.kind, study.units) if column.kind else "",
            "role": column.role,
            "numeric": column.kind is not None,
            "maximised": column.name in maximised,
            "varied": column.role == "variable" or column.name in varied,
            "cells": _cells(column, study.units),
        }
        for column in columns
    ]


def _nominal_data(run: Run) -> dict[str, list[float | str]]:
    columns = front_columns(run.study, run.nominal_designs) if run.nominal_designs else []
    return {each.name: _cells(each, run.study.units) for each in columns if each.kind and each.role != "id"}


def _remedies(run: Run, names: Names) -> list[tuple[str, str, str, str]]:
    """For each limit of the conflict, the design that asks least of it."""
    rows = []
    for remedy in run.diagnosis.remedies if run.diagnosis else ():
        columns = main_columns(run.study, [remedy.design])
        values = ", ".join(f"{each.label} = {each.text(0, run.study.units)}" for each in columns)
        rows.append(
            (
                names.limit_title(remedy.limit),
                "yes" if remedy.sufficient else "no",
                names.list_of_limits(remedy.design.broken),
                values,
            )
        )
    return rows


def report_page(run: Run) -> str:
    study, evaluator = run.study, Evaluator(run.study)
    nearest = [run.diagnosis.nearest] if run.diagnosis else []
    shown: Sequence[Design] = run.designs or nearest
    first = shown.index(knee(study, run.designs).design) if run.designs else 0
    limits = list(utilisations(run.designs))
    data = {
        "columns": _column_data(run, evaluator.names),
        "nominal": _nominal_data(run),
        "reliability": study.solver.reliability,
        "suggested": first,
        "limits": limits,
        "limit_titles": [evaluator.names.limit_title(name) for name in limits],
        "binding": [design.active_limits for design in run.designs],
        "convergence": finite(run.convergence),
    }
    inputs = [
        (
            row,
            row.value
            if isinstance(row.value, str) or not row.kind
            else format_quantity(row.value, row.kind, study.units, 6),
        )
        for row in input_rows(study)
    ]
    plotly, told = plotly_script(), answer(run)
    warned = [*cautions(run), *advice_summary(run.designs)]
    if len(shown) > _LARGE_FRONT:
        plotly, data["plotly"] = Markup(), deflated(plotly)
    # These come last, as two cores can share them.
    details, packed = (
        all_details(evaluator, shown, main_columns(study, shown), first) if shown else (None, {})
    )
    has_plots = packed.get("drawn") or len(shown) > 1 or run.nominal_designs or len(run.convergence) > 1
    return render(
        "pages/report.html",
        title=study.heading,
        run=run,
        names=evaluator.names,
        summary=evaluator.model.summary,
        answer=told,
        cautions=warned,
        remedies=_remedies(run, evaluator.names),
        design=shown[first] if shown else None,
        details=details,
        inputs=inputs,
        facts=solver_facts(run),
        data=data | {"details": packed},
        plotly=plotly if has_plots else "",
    )
