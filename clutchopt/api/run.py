"""`clutchopt.run` and `clutchopt.load`."""

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from optimizer.solution import Progress
from results.folders import claimed
from results.result import Result, load_result
from studies.reading import StudySource, read_study
from studies.search.running import check_runnable, run_study

load = load_result


def run(
    study: StudySource,
    out: str | os.PathLike[str] | None = None,
    *,
    parameters: Mapping[str, Any] | None = None,
    solver: str | None = None,
    seed: int | None = None,
    evaluations: int | None = None,
    units: str | None = None,
    report: bool = True,
    overwrite: bool = False,
    progress: Callable[[Progress], None] | None = None,
) -> Result:
    """Find the front of a study file, or of a dict of its shape. With `out`, store the run in that folder.

    Ctrl-C returns the best front so far, with the status "interrupted".
    """
    read = read_study(study, parameters, {"name": solver, "seed": seed, "evaluations": evaluations}, units)
    check_runnable(read)
    watch = (lambda state, _: progress(state)) if progress else None
    if out is None:
        return Result.of(run_study(read, watch=watch))
    with claimed(Path(out), overwrite=overwrite) as folder:
        finished = run_study(read, watch=watch)
        from results.publishing import publish

        publish(finished, folder, report=report)
    return Result.of(finished, folder)
