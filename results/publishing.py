"""The files of a run's folder. No plotting library is loaded until one of them is drawn."""

from collections.abc import Iterator
from pathlib import Path

from results.columns import columns_csv, front_columns
from results.files import write_whole
from results.store import save_run
from studies.run import Run

REPORT_FILE = "report.html"
COMPARISON_FILES = ("comparison.html", "comparison.csv", "comparison.png", "comparison.svg")
DERIVED_FILES = (
    "front.csv",
    "front.xlsx",
    REPORT_FILE,
    "section.svg",
    *COMPARISON_FILES,
    *(f"{name}.{form}" for name in ("front", "variables", "limits") for form in ("png", "svg")),
)


def publish(run: Run, folder: Path, *, report: bool = True) -> list[Path]:
    """Store the run first, so that it is safe whatever becomes of its pictures."""
    return [save_run(run, folder), *derive(run, folder, report=report)]


def derive(run: Run, folder: Path, *, report: bool = True) -> list[Path]:
    """Write `front.csv` and `front.png`; with `report` also the page, the workbook and the other figures."""
    return [write_whole(folder / name, content) for name, content in _contents(run, report)]


def _contents(run: Run, report: bool) -> Iterator[tuple[str, str | bytes]]:
    yield "front.csv", columns_csv(front_columns(run.study, run.designs), run.study.units)
    from results.figures.front import front_figure
    from results.figures.style import figure_bytes

    front = front_figure(run)
    yield "front.png", figure_bytes(front, "png")
    if not report:
        return
    from results.drawings.canvas import side_by_side
    from results.figures.limits import limits_figure
    from results.figures.variables import variables_figure
    from results.pages.report import report_page, suggested_views
    from results.workbook import workbook_bytes

    yield REPORT_FILE, report_page(run)
    yield "front.svg", figure_bytes(front, "svg")
    limited = any(design.limits for design in run.designs)
    figures = {"variables": variables_figure(run), "limits": limits_figure(run) if limited else None}
    for name, figure in figures.items():
        if figure is not None:
            yield from ((f"{name}.{form}", figure_bytes(figure, form)) for form in ("png", "svg"))
    if views := suggested_views(run):
        yield "section.svg", side_by_side(views)
    # Last, as a spreadsheet program may hold the old one open.
    yield "front.xlsx", workbook_bytes(run)
