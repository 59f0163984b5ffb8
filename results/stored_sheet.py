"""The sheet of a run's design: the figures that it was stored with, and today's beside those that differ."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from physics.formulas import PLACEHOLDER
from physics.quantities import ByChoice
from studies.analyses.search.drift import Drift, drift_sentences, drifts
from studies.design import Design
from studies.files.units import System, format_quantity
from studies.models.alike import Alike
from studies.models.assessment import values_of
from studies.models.evaluation import Evaluator
from studies.models.sheet import Sheet, common_sheet
from studies.models.sheet_steps import DIGITS, Step
from studies.models.values import ModelValues


def stored_sheet(evaluator: Evaluator, design: Design, units: System | None = None) -> Sheet:
    if units and units != evaluator.study.units:
        evaluator = Evaluator(evaluator.study.model_copy(update={"units": units}))
    alone = Alike([design], [values_of(evaluator, design.variables)])
    return common_stored_sheet(evaluator, alone, drifts(evaluator, [design]))


def common_stored_sheet(evaluator: Evaluator, alike: Alike, found: Sequence[Drift]) -> Sheet:
    """Today's formulas stand only where they give the stored figure, from stored figures.

    A design that has drifted shares its sheet with no other.
    """
    alike.same(row if drift else None for row, drift in enumerate(found))
    design, values, drift = alike.designs[0], alike.values[0], found[0]
    pairs = zip(alike.designs, found, strict=True)
    remarks = alike.texts([drift_sentences(evaluator, [each], [own]) for each, own in pairs])
    if gone := {name for name, today in drift.outputs.items() if math.isnan(today)}:
        computed = {name: value for name, value in design.outputs.items() if name not in gone}
        alike = replace(alike, designs=[design.model_copy(update={"outputs": computed})])
    sheet = common_sheet(evaluator, alike)
    sheet = replace(sheet, advice=(*remarks, *sheet.advice))
    if not (drift.outputs or drift.limits):
        return sheet
    standing = _standing(values, design, drift)
    steps = [
        step if _agrees(values, step.name, drift) else replace(step, numbers="")
        for step in sheet.steps
        if step.name in standing and (step.name in design.outputs or _agrees(values, step.name, drift))
    ]
    return replace(
        sheet,
        steps=(*steps, *(_as_stored(evaluator, name, design, drift) for name in drift.outputs)),
        limits=tuple(
            replace(each, formula="") if each.name in drift.limits else each for each in sheet.limits
        ),
    )


def _parts(values: ModelValues, name: str) -> list[str]:
    output = values.output(name)
    formula = output.formula if output else ""
    return PLACEHOLDER.findall(
        formula.formulas[int(values[formula.choice])] if isinstance(formula, ByChoice) else formula
    )


def _agrees(values: ModelValues, name: str, drift: Drift) -> bool:
    """Whether no changed figure enters this step's formula."""
    return not drift.outputs.keys() & set(_parts(values, name))


def _standing(values: ModelValues, design: Design, drift: Drift) -> set[str]:
    """The steps that lead to a stored figure that still holds."""
    found: set[str] = set()

    def add(names: Iterable[object]) -> None:
        for name in names:
            if isinstance(name, str) and name not in found and name not in drift.outputs:
                found.add(name)
                add(_parts(values, name))

    add(design.outputs)
    for limit in values.model.limits:
        if limit.name in design.limits and limit.name not in drift.limits:
            add((limit.value, limit.allowable, *limit.also))
    return found


def _as_stored(evaluator: Evaluator, name: str, design: Design, drift: Drift) -> Step:
    quantity, units, today = evaluator.model.quantity(name), evaluator.study.units, drift.outputs[name]
    now = "not computed" if math.isnan(today) else format_quantity(today, quantity.kind, units)
    stored = format_quantity(design.outputs[name], quantity.kind, units, DIGITS)
    return Step(name, quantity.symbol, "", "", f"{stored} (as stored; today: {now})", quantity.meaning)
