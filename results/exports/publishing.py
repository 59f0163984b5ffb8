"""The files of a run's folder. No plotting library is loaded until one of them is drawn."""

import contextlib
import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from results.second_core import Begin, on_both_cores, on_second_core, standing_by
from results.storage.folders import RECORD_FILES, REPORT_FILE, attempts, discard
from results.storage.outputs import Files, store
from results.storage.portable import discreet
from results.storage.run_file import RUN_FILE, run_text, save_run
from results.storage.writing import Held, Replacement, free_name, patiently, write_whole
from results.tables.columns import Column, columns_csv, front_columns
from studies.analyses.search.drift import drift_sentences, drifts
from studies.errors import InputError
from studies.models.evaluation import Evaluator
from studies.run import Run

Drawer = Begin[tuple[Run, bool], Files]
"""Takes a run, and whether all its figures are wanted."""


def waiting_drawer() -> contextlib.AbstractContextManager[Drawer]:
    """Enter this before a search: a second core loads the plotting library meanwhile. It draws once."""
    return standing_by(_drawn, _load_plotting)


def _load_plotting() -> None:
    from results.figures import gallery, style  # noqa: F401

    style.warm_up()


def publish(run: Run, folder: Path, *, report: bool = True, drawer: Drawer | None = None) -> None:
    """Store the folder's own run. It goes first, so that it is safe whatever becomes of its pictures."""
    try:
        save_run(run, folder)
    except Held as error:
        spare = write_whole(free_name(folder / RUN_FILE), run_text(run, folder))
        derive(run, folder, report=report, drawer=drawer)
        raise InputError(f"{error} The run is safe in {spare}: rename that to {RUN_FILE}.") from error
    derive(run, folder, report=report, drawer=drawer)


def supersede(
    run: Run, folder: Path, attempt: Path | None = None, *, report: bool = True, drawer: Drawer | None = None
) -> None:
    """Put a run in the place of the folder's own, which stays whole if anything fails.

    `attempt` is where the new one has its record. A record must never lie beside another run's `run.json`,
    even after a crash, so the old one goes before that file changes, and the new one comes after.
    """
    files = derived_files(run, report, False, drawer)
    with Replacement() as change:
        draft = change.draft(folder / RUN_FILE, run_text(run, folder))
        store(folder, "run", files, overwrite=True, change=change)
        for record in (folder / name for name in RECORD_FILES if (folder / name).exists()):
            change.remove(record)
        change.put_last(draft, folder / RUN_FILE)
    with contextlib.suppress(OSError):  # the record then stays in the attempt, where --resume finds it
        for name in RECORD_FILES:
            if attempt and (attempt / name).exists():
                patiently(partial(os.replace, attempt / name, folder / name))
        for each in attempts(folder):
            discard(each)


def derive(
    run: Run, folder: Path, *, report: bool = True, dxf: bool = False, drawer: Drawer | None = None
) -> list[Path]:
    return store(folder, "run", derived_files(run, report, dxf, drawer), overwrite=True)


def derived_files(run: Run, report: bool, dxf: bool = False, drawer: Drawer | None = None) -> Files:
    """`front.csv` and `front.png`; with `report` also the page, the workbook and the other figures.

    The section as `dxf` comes on request alone, as its library is slow to load.
    """
    run = discreet(run)
    with contextlib.ExitStack() as stack:
        figures: Callable[[], Files] = partial(_drawn, (run, report))
        if drawer:
            figures = drawer((run, report))
        elif report:
            figures = stack.enter_context(on_second_core(figures))
        table = columns_csv([*front_columns(run.study, run.designs), *_drift_column(run)], run.study.units)
        documents = _documents(run, dxf) if report else {}
        return {"front.csv": table, **figures(), **documents}


def _drift_column(run: Run) -> list[Column]:
    """A bare table has no other place to say that today's model differs from its figures."""
    evaluator = Evaluator(run.study)
    pairs = zip(run.designs, drifts(evaluator, run.designs), strict=True)
    cells = [" ".join(drift_sentences(evaluator, [design], [drift])) for design, drift in pairs]
    return [Column("today's model", "remark", None, cells)] if any(cells) else []


def _drawn(asked: tuple[Run, bool]) -> Files:
    from results.figures.gallery import FIGURES
    from results.figures.style import figure_bytes

    run, report = asked

    def files(name: str) -> Files:
        figure, forms = FIGURES[name](run), ("png", "svg") if report else ("png",)
        return {f"{name}.{form}": figure_bytes(figure, form) for form in forms} if figure else {}

    # The variables take as long as the other two, so they have one end of the list to themselves.
    drawn = on_both_cores(files, ["front", "limits", "variables"] if report else ["front"])
    return {name: content for each in drawn for name, content in each.items()}


def _workbook(run: Run) -> bytes:
    from results.exports.workbook import workbook_bytes

    return workbook_bytes(run)


def _documents(run: Run, dxf: bool) -> dict[str, str | bytes]:
    from results.drawings.canvas import side_by_side
    from results.pages.report import report_page, suggested_views

    views = suggested_views(run)
    section = {"section.svg": side_by_side(views)} if views else {}
    if views and dxf:
        from results.drawings.dxf import dxf_text

        section["section.dxf"] = dxf_text(views, run.study.units)
    with on_second_core(partial(_workbook, run)) as workbook:
        return {REPORT_FILE: report_page(run), **section, "front.xlsx": workbook()}
