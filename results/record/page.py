"""A design's record as one HTML file, which needs no script. Nothing here runs a user's code."""

import datetime
import os
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from markupsafe import Markup

from results.figures.charts import Chart
from results.pages.contents import contents_of, reliability_sentence
from results.pages.shell import render
from results.record.by_case import Line, duty_lines, main_lines
from results.record.drive_train import parts_of
from results.record.origin import Source, changes_of, sources_of
from results.storage.outputs import store
from results.storage.writing import write_whole
from results.stored_sheet import stored_sheet
from results.tables.columns import column_of
from studies.analyses.search.cautions import is_about_unchecked
from studies.design import Design
from studies.errors import InputError
from studies.files.paths import without_home
from studies.models.assessment import advice_on, values_of
from studies.models.evaluation import Evaluator
from studies.study import Study

_FOOTER_LETTERS = 60


@dataclass(frozen=True)
class Record:
    """A `design` of the `study`. Of a picked one, `choice` says how, and `files` has its design file."""

    study: Study
    design: Design
    warnings: Sequence[str] = ()
    choice: str = ""
    files: Sequence[Source] = ()

    @np.errstate(all="ignore")
    def html(self) -> str:
        study, design, evaluator = self.study, self.design, Evaluator(self.study)
        (shown,) = contents_of(evaluator, [design], [values_of(evaluator, design.variables)])
        sheet = stored_sheet(evaluator, shown.design)
        fixed, values = study.fixed(design.variables), shown.values
        varied = [name for name, each in fixed.parameters.items() if each.origin == "variable"]
        sources = [*self.files, *sources_of(study, "Study file" if varied or self.choice else "Input file")]
        date = datetime.date.today().isoformat()
        marks = [textwrap.shorten(study.heading, _FOOTER_LETTERS, placeholder=" …"), date]
        marks += [f"SHA-256 {each.digest[:12]}" for each in sources[:1] if each.digest]
        # What a front leaves unchecked has its own section here, for this one design.
        warnings = (
            each for each in self.warnings if each not in sheet.advice and not is_about_unchecked(each)
        )
        return render(
            "record/record.html",
            title=study.heading,
            footer=_css_text(" · ".join(marks) + ", with changes" * bool(study.replaced)),
            paper="A4" if study.units == "metric" else "letter",
            date=date,
            study=study,
            design=design,
            names=evaluator.names,
            choice=self.choice,
            sources=sources,
            changes=changes_of(study),
            warnings=[without_home(each) for each in dict.fromkeys(warnings)],
            main=list(main_lines(fixed, design, values, [each.name for each in study.objectives])),
            chosen=_chosen(evaluator, design),
            duty=list(duty_lines(fixed, values)),
            train=parts_of(values, study.units),
            assumptions=advice_on(values, next(iter(values.cases.values())).model.assumptions, study.units),
            sheet=sheet,
            reliability=reliability_sentence(design),
            case=shown.case,
            states=shown.states,
            views=[Markup(view.svg) for view in shown.views],
            curves=_pictures(shown.charts),
        )

    def save(self, path: str | os.PathLike[str] | None, beside: Path, overwrite: bool) -> Path:
        """To the file that the user named, or else under the name of the file that it stands `beside`."""
        target = beside.parent if path is None else Path(path)
        if path is None or target.is_dir():
            name = f"{beside.stem}-record.html"
            return store(target, name, {name: self.html()}, overwrite=True)[0]
        if target.suffix.lower() not in (".html", ".htm"):
            raise InputError(
                f"{path} is no name for a record. End it with .html; a browser prints that to PDF."
            )
        return write_whole(target, self.html(), overwrite)


def _chosen(evaluator: Evaluator, design: Design) -> list[Line]:
    study = evaluator.study
    columns = (column_of(study, [design], name) for name in design.variables)
    return [Line(each.name, (each.text(0, study.units, 6),)) for each in columns]


def _pictures(charts: Sequence[Chart]) -> list[tuple[str, bytes]]:
    if not charts:
        return []
    from results.record.figures import chart_svg

    return [(each.title, chart_svg(each)) for each in charts]


def _css_text(text: str) -> str:
    """For a string in a style sheet, where HTML's escapes do not count."""
    return "".join(each if each.isalnum() else f"\\{ord(each):06x}" for each in text)
