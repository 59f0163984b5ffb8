"""`clutchopt run`."""

from pathlib import Path
from typing import Annotated

import typer

from clutchopt.commands import options
from clutchopt.commands.terminal import print_json, progress_bar, quiet_output, say, warn

_EXITS = {"complete": 0, "infeasible": 1, "interrupted": 130}


def run(
    study: Annotated[Path, typer.Argument(help="A study file.")],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The run's folder; runs/STUDY if left out.")
    ] = None,
    solver: Annotated[
        str | None, typer.Option(metavar="NAME", help="auto, exact, nsga2, nsga3 or optuna.")
    ] = None,
    seed: Annotated[int | None, typer.Option(metavar="N", help="The same seed gives the same front.")] = None,
    evaluations: Annotated[
        int | None, typer.Option(metavar="N", help="The most designs to evaluate.")
    ] = None,
    replace: options.Set = None,
    no_report: Annotated[bool, typer.Option("--no-report", help="Write no report.html.")] = False,
    overwrite: options.Overwrite = False,
    units: options.Units = None,
    json: options.Json = False,
) -> None:
    """Find a study's best trade-offs, and store them with a report."""
    from clutchopt.api.run import run
    from clutchopt.commands.fronts import print_run
    from results.folders import fresh_folder
    from results.store import run_data
    from studies.reading import read_study
    from studies.search.running import check_runnable

    settings = {"name": solver, "seed": seed, "evaluations": evaluations}
    with progress_bar() as progress, quiet_output():
        read = read_study(study, options.assignments(replace), settings, units)
        check_runnable(read)
        folder = out or fresh_folder(read.name)
        if not out and folder.name != read.name:
            warn(f"{folder.with_name(read.name)} holds an earlier run, so this one goes to {folder}.")
        result = run(read, folder, report=not no_report, overwrite=overwrite, progress=progress)
    if json:
        print_json(run_data(result) | {"folder": folder})
    else:
        print_run(result)
        say()
        say(f"Stored in {folder}" + ("." if no_report else f". Open {folder / 'report.html'} in a browser."))
    for warning in result.warnings:
        warn(warning)
    raise typer.Exit(_EXITS[result.status])
