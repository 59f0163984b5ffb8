"""The calculation sheet of one design, as text that a terminal or a page lays out. It runs no user's code."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from operator import itemgetter

import numpy as np

from physics.names import Names
from physics.quantities import Limit
from studies.design import Design, LimitState
from studies.files.units import System, format_number, format_quantities, format_quantity
from studies.models.alike import Alike
from studies.models.assessment import values_of
from studies.models.batch import figures_of
from studies.models.evaluation import Evaluator
from studies.models.governing import limits_by_case, objectives_by_case, worst_cases
from studies.models.needs import first_lack
from studies.models.sheet_steps import DIGITS, Step, filled, in_formula, names_in, steps_of, with_si
from studies.models.sheet_tables import SheetTable, tables_of
from studies.study import Study, case_of, plain_name


@dataclass(frozen=True)
class InputLine:
    """`origin` is "typed", "default", "variable", or the row and source that the value comes from."""

    name: str
    symbol: str
    value: str
    origin: str
    meaning: str


@dataclass(frozen=True)
class LimitLine:
    """`state` is "holds", "binds", "broken" or "unknown". `relation` stands between value and allowable.

    `used` is the utilisation as text. A sheet that serves several designs has no other.
    `standing` is the margin of a limit that holds, and else its state.
    """

    name: str
    meaning: str
    formula: str
    value: str
    relation: str
    allowable: str
    utilisation: float
    margin: str
    state: str
    used: str = ""
    standing: str = ""


@dataclass(frozen=True)
class CaseLine:
    """An objective's value or a limit's utilisation in each case. `state` is that of the worst case."""

    name: str
    cells: tuple[str, ...]
    governs: str
    state: str


@dataclass(frozen=True)
class Sheet:
    """`not_checked` pairs a limit with an input that it lacks, and `not_computed` a result.

    Each line has its identifier, which `names` puts into words.
    """

    title: str
    model: str
    verdict: str
    feasible: bool
    inputs: tuple[InputLine, ...]
    steps: tuple[Step, ...]
    limits: tuple[LimitLine, ...]
    not_checked: tuple[tuple[str, str], ...]
    off: tuple[str, ...]
    advice: tuple[str, ...]
    not_computed: tuple[tuple[str, str], ...] = ()
    cases: tuple[str, ...] = ()
    by_case: tuple[CaseLine, ...] = ()
    tables: tuple[SheetTable, ...] = ()
    names: Names = field(default_factory=Names, compare=False, repr=False)

    @property
    def lacking(self) -> list[tuple[str, str]]:
        """The results that are not computed, together where they lack the same input."""
        inputs = dict.fromkeys(needs for _, needs in self.not_computed)
        return [
            (", ".join(self.names.words(name) for name, each in self.not_computed if each == needs), needs)
            for needs in inputs
        ]


def sheet_of(evaluator: Evaluator, design: Design) -> Sheet:
    """The sheet of a design of the evaluator's study."""
    return common_sheet(evaluator, Alike([design], [values_of(evaluator, design.variables)]))


@np.errstate(all="ignore")
def common_sheet(evaluator: Evaluator, alike: Alike) -> Sheet:
    """One sheet for all these designs, with blanks where they differ."""
    study, model, designs = evaluator.study, evaluator.model, alike.designs
    # These differ most often, so they are asked before any work is done.
    feasible, not_checked, has_outputs, _, checked = alike.same(
        (each.feasible, each.not_checked, bool(each.outputs), len(each.advice), each.limits.keys())
        for each in designs
    )
    needs = {limit.name: plain_name(limit.needs) for limit in model.limits}
    needs |= {each.name: each.needs for each in evaluator.unchecked}
    limits = (limit for limit in model.limits if limit.name in checked)
    return Sheet(
        title=study.heading,
        model=model.summary,
        names=evaluator.names,
        feasible=feasible,
        by_case=tuple(_common_cases(alike, [list(_by_case(evaluator, each)) for each in designs])),
        steps=tuple(steps_of(evaluator, alike, study.units)),
        inputs=tuple(_inputs(study, alike)),
        verdict=alike.text(verdict(each, evaluator.names) for each in designs),
        limits=tuple(_limit_line(limit, alike, study.units) for limit in limits),
        not_checked=tuple((name, needs[name]) for name in not_checked if name in needs),
        off=study.off,
        advice=alike.texts([each.advice for each in designs]),
        not_computed=tuple(_not_computed(evaluator)) if has_outputs else (),
        tables=tables_of(alike, study.units, DIGITS),
        cases=study.cases,
    )


def _not_computed(evaluator: Evaluator) -> Iterator[tuple[str, str]]:
    """Each result once, under its bare name if no case has it."""
    model, cases, computed = evaluator.model, evaluator.study.cases, set(evaluator.outputs)
    for name in model.results:
        somewhere = any(f"{case}.{plain_name(name)}" in computed for case in cases)
        if (
            name not in computed
            and not model.outputs_named[name][0].optional
            and somewhere == bool(case_of(name))
        ):
            yield name, first_lack(evaluator.probe, itemgetter(name))


def _common_cases(alike: Alike, lines: Sequence[Sequence[CaseLine]]) -> Iterator[CaseLine]:
    heads = alike.same([(each.name, each.governs, each.state) for each in own] for own in lines)
    cells = alike.table([[each.cells for each in own] for own in lines])
    for (name, governs, state), row in zip(heads, cells, strict=True):
        yield CaseLine(name, row, governs, state)


def _by_case(evaluator: Evaluator, design: Design) -> Iterator[CaseLine]:
    study, units = evaluator.study, evaluator.study.units
    if not study.cases:
        return
    for row in objectives_by_case(design, study.cases, study.objectives):
        kind = evaluator.model.quantity(row.name).kind
        cells = (format_quantity(row.values.get(case, math.nan), kind, units) for case in study.cases)
        yield CaseLine(row.name, tuple(cells), row.governs, "objective")
    for row in limits_by_case(design, study.cases):
        cells = (
            format_number(row.values[case])
            if case in row.values
            else "not checked"
            if f"{case}.{row.name}" in design.not_checked
            else "none"
            for case in study.cases
        )
        name = row.name if row.name in design.limits else f"{worst_cases(row.values)[0]}.{row.name}"
        yield CaseLine(row.name, tuple(cells), row.governs, _word(name, design))


def verdict(design: Design, names: Names) -> str:
    if design.reasons:
        state = "Infeasible" if design.outputs else "Invalid"
        return f"{state}: {'; '.join(design.reasons)}."
    if design.broken:
        return f"Infeasible: it fails on {names.list_of_limits(design.broken)}."
    if not design.limits:
        return "Feasible, but no limit was checked."
    name = max(design.limits, key=lambda each: design.limits[each].utilisation)
    least = f"{_margin(design.limits[name])}, on {names.limit(name)}"
    return f"Feasible: every checked limit holds. The least margin is {least}."


def _inputs(study: Study, alike: Alike) -> Iterator[InputLine]:
    model, varied = alike.values[0].model, study.varied
    fixed = [study.fixed(each.variables).parameters for each in alike.designs]
    for each in model.inputs:
        name, companion = each.name, model.companions.get(each.name)
        if not alike.same(name in own for own in fixed) or (
            companion
            and not alike.same(any(case.has(companion) for case in v.cases.values()) for v in alike.values)
        ):
            continue
        count = len(fixed) if name in varied else 1
        figures = figures_of(alike.values[:count], name)
        if each.choices:
            text = alike.text(each.choices[int(number)] for number in figures)
        else:
            text = alike.written(figures, with_si, each.kind, study.units, 6)
        given = [own[name] for own in fixed[:count]]
        alike.same(one.origin for one in given)  # a page marks a default
        origin = alike.text(one.note or one.origin for one in given)
        yield InputLine(name, each.symbol, text, origin, each.meaning)


def _margin(state: LimitState) -> str:
    if math.isnan(state.margin):
        return "–"
    rounded = round(100 * state.margin, 1) + 0.0
    return f"{format_number(rounded if state.holds or rounded else 100 * state.margin, 3)} %"


def _word(limit: str, design: Design) -> str:
    state = design.limits[limit]
    if math.isnan(state.utilisation):
        return "unknown"
    return "binds" if limit in design.active_limits else "holds" if state.holds else "broken"


def _limit_line(limit: Limit, alike: Alike, units: System) -> LimitLine:
    states, model = [each.limits[limit.name] for each in alike.designs], alike.values[0].model
    words, margins = [_word(limit.name, each) for each in alike.designs], list(map(_margin, states))
    shown = format_quantities, model.quantity(limit.value).kind, units, DIGITS

    def symbol(name: str) -> str:
        meant = {"value": limit.value, "allowable": limit.allowable}.get(name, name)
        return (model.quantity(meant).symbol or meant) if isinstance(meant, str) else in_formula(meant)

    return LimitLine(
        limit.name,
        limit.meaning,
        filled(limit.formula, map(symbol, names_in(limit.formula))),
        alike.written([each.value for each in states], *shown),
        "≥" if limit.floor else "≤",
        alike.written([each.allowable for each in states], *shown),
        states[0].utilisation if len(states) == 1 else math.nan,
        alike.text(margins),
        alike.text(words),
        alike.text(format_number(each.utilisation) for each in states),
        alike.text(margin if word == "holds" else word for margin, word in zip(margins, words, strict=True)),
    )
