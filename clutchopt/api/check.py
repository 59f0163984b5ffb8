"""`clutchopt.check`."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from studies.design import Design, LimitState
from studies.errors import InputError
from studies.models.assessment import assess
from studies.models.batch import curves_of
from studies.models.cases import leading_case
from studies.models.evaluation import Evaluator
from studies.models.governing import limits_by_case, under_every_name, worst_cases
from studies.models.model import Series
from studies.models.sheet import Sheet, sheet_of
from studies.models.values import Missing
from studies.reading import StudySource, read_study
from studies.reading.fields import one_of
from studies.study import Study

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, repr=False)
class Check:
    """One design, evaluated. Numbers are in SI; the `sheet` has them as people read them."""

    study: Study
    design: Design
    sheet: Sheet

    @property
    def feasible(self) -> bool:
        return self.design.feasible

    @property
    def outputs(self) -> dict[str, float]:
        """With cases, each is there as `hill.friction_work` too, and its bare name has the worst."""
        return under_every_name(self.design, self.study.cases).outputs

    @property
    def limits(self) -> dict[str, LimitState]:
        return under_every_name(self.design, self.study.cases).limits

    def limit_table(self) -> pd.DataFrame:
        import pandas as pd

        rows = {name: {**dict(state), "holds": state.holds} for name, state in self.design.limits.items()}
        return pd.DataFrame.from_dict(rows, orient="index")

    def case_table(self) -> pd.DataFrame:
        """Each limit's utilisation in each load case, and the case that governs it."""
        import pandas as pd

        cases = self.study.cases
        rows = limits_by_case(self.design, cases)
        cells = [[*(row.values.get(case, np.nan) for case in cases), row.governs] for row in rows]
        return pd.DataFrame(cells, index=[row.name for row in rows], columns=[*cases, "governing case"])

    def history(self, of: str = "start", case: str | None = None) -> pd.DataFrame:
        """A clutch's "start" (torque, speeds, powers, temperature), or its "temperature" over many, in SI.

        With load cases it is that of `case`, or else of the one that makes most heat.
        """
        import pandas as pd

        return pd.DataFrame({series.name: series.values for series in self.series(of, case)})

    def series(self, of: str = "start", case: str | None = None) -> tuple[Series, ...]:
        """The columns of `history`, each with its kind of unit."""
        evaluator = Evaluator(self.study)
        if evaluator.model.curves is None or self.design.reasons:
            why = "; ".join(self.design.reasons) or f"{self.study.model} has no start-up"
            raise InputError(f"there is no history: {why}.", source=self.study.source)
        values = evaluator.values()
        if case is not None and not self.study.cases:
            raise InputError(
                f'there is no case "{case}": the design has no [cases].', source=self.study.source
            )
        chosen = values.cases[leading_case(values) if case is None else one_of(case, values.cases, "a case")]
        try:
            with np.errstate(all="ignore"):
                curves = curves_of(chosen)
        except Missing as missing:
            raise InputError(
                f"parameters.{missing.name}: it is missing, and the history needs it. Add it.",
                source=self.study.source,
            ) from None
        if of not in curves:
            raise InputError(f'there is no history of "{of}". Choose from {", ".join(curves)}.')
        return curves[of]

    def save_dxf(self, path: str | os.PathLike[str], *, overwrite: bool = False) -> Path:
        """Write the section as a DXF drawing, full size."""
        from results.exports.section import save_dxf

        return save_dxf(self.study, path, overwrite)

    def save_report(self, path: str | os.PathLike[str] | None = None, *, overwrite: bool = False) -> Path:
        """Write the record, a page to print and sign. Without a `path` it goes beside the design file."""
        from results.record.page import Record

        beside = Path(self.study.source or f"{self.study.name}.toml")
        return Record(self.study, self.design, self.study.warnings).save(path, beside, overwrite)

    def to_dict(self) -> dict[str, Any]:
        """What `check --json` prints."""
        cases = self.study.cases
        facts = under_every_name(self.design, cases).model_dump(exclude={"id", "variables", "active_bounds"})
        lacking = [name for name, _ in self.sheet.not_computed]
        found = {"model": self.study.model, **facts, "off": self.study.off, "not_computed": lacking}
        governing = {row.name: worst_cases(row.values) for row in limits_by_case(self.design, cases)}
        return found | ({"cases": cases, "governing": governing} if cases else {})

    def __repr__(self) -> str:
        return f"<Check of {self.study.heading!r}. {self.sheet.verdict}>"


def check(
    design: StudySource, parameters: Mapping[str, Any] | None = None, *, units: str | None = None
) -> Check:
    """Evaluate a design file, or a dict of its shape. `parameters`, typed as in a file, replace its own."""
    study = read_study(design, parameters, units=units)
    if study.variables:
        names = ", ".join(variable.name for variable in study.variables)
        raise InputError(
            f"this is a study, not one design: it varies {names}. Use `clutchopt run` and `clutchopt pick`, "
            "or give each a value with --set.",
            source=study.source,
        )
    evaluator = Evaluator(study)
    assessed = assess(evaluator)
    return Check(study, assessed, sheet_of(evaluator, assessed))
