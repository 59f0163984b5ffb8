"""What a page shows of a design beside its sheet, before it is laid out. Nothing here runs a user's code."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from physics.names import spelt_title
from results.drawings import views_of
from results.drawings.canvas import View
from results.figures.charts import Chart, charts_of, state_table
from studies.analyses.search.drift import Drift, drifts
from studies.design import Design
from studies.files.units import format_number
from studies.models.cases import leading_case
from studies.models.evaluation import Evaluator
from studies.models.values import Missing, ModelValues
from studies.study import Study, plain_name

_ALL_CURVES_REST_ON = ("slip_time", "slip_torque", "friction_work", "arch_pressure", "ring_force")
_LEFT_OUT = "Curves that would not show the stored figures are left out."


@dataclass(frozen=True)
class Contents:
    """The `charts` and a commutator's `states` are those of one `case`.

    The `design`'s advice tells of any chart that is left out because of its `drift`.
    """

    design: Design
    drift: Drift
    values: ModelValues
    views: Sequence[View] = ()
    case: str = ""
    charts: Sequence[Chart] = ()
    states: Sequence[list[str]] = ()


def contents_of(
    evaluator: Evaluator, designs: Sequence[Design], today: Sequence[ModelValues]
) -> list[Contents]:
    """Those of each design, from the values that `today`'s model gives it and from its stored figures."""
    study = evaluator.study
    bare = list(map(_as_stored, designs, drifts(evaluator, designs), today))
    if study.user_model:
        return bare
    cases = [leading_case(each.values) for each in bare]
    charts = charts_of([each.values.cases[case] for each, case in zip(bare, cases, strict=True)], study.units)
    return list(map(partial(_pictured, study), bare, cases, charts))


def _as_stored(design: Design, drift: Drift, today: ModelValues) -> Contents:
    stored = {name: np.float64(design.outputs[name]) for name in drift.outputs}
    return Contents(design, drift, today.changed(**stored) if stored else today)


def _pictured(study: Study, bare: Contents, case: str, charts: Sequence[Chart]) -> Contents:
    design, states = bare.design, list[list[str]]()
    kept = [each for each in charts if _shows_stored(each, bare.drift)]
    if len(kept) < len(charts):
        design = design.model_copy(update={"advice": (*design.advice, _LEFT_OUT)})
    else:
        with suppress(Missing):
            states = state_table(bare.values.cases[case], study.units)
    kept = [replace(each, title=f"{each.title}: {case}") if case else each for each in kept]
    return Contents(design, bare.drift, bare.values, views_of(study, bare.values), case, kept, states)


def reliability_sentence(design: Design) -> str:
    if design.reliability is None:
        return ""
    ends = " to ".join(format_number(each, 6) for each in design.reliability_interval or ())
    chance = format_number(design.reliability, 6) + f" (95 % confidence: {ends})" * bool(ends)
    return f"Under scatter, all limits hold with a probability of {chance}."


def _shows_stored(chart: Chart, drift: Drift) -> bool:
    """Curves are not stored. They are drawn again from the stored figures, where today's model can."""
    return not any(
        name.startswith(_ALL_CURVES_REST_ON) or spelt_title(name) in (each.name for each in chart.traces)
        for name in map(plain_name, drift.outputs)
    )
