"""The files of a run's folder."""

from pathlib import Path

from results.columns import columns_csv, front_columns
from results.figures.front import front_figure
from results.figures.style import save_figure
from results.files import write_whole
from results.store import save_run
from studies.run import Run


def publish(run: Run, folder: Path, *, report: bool = True) -> list[Path]:
    """Store the run first, so that it is safe whatever becomes of its pictures."""
    return [save_run(run, folder), *derive(run, folder, report=report)]


def derive(run: Run, folder: Path, *, report: bool = True) -> list[Path]:
    table = columns_csv(front_columns(run.study, run.designs), run.study.units)
    return [write_whole(folder / "front.csv", table), save_figure(front_figure(run), folder / "front.png")]


DERIVED_FILES = ("front.csv", "front.png", "report.html")
