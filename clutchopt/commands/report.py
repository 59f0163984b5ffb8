"""`clutchopt report`."""

from pathlib import Path
from typing import Annotated

import typer

from clutchopt.commands import options
from clutchopt.commands.terminal import paragraph, print_json, say, warn


def report(
    run: Annotated[Path, typer.Argument(help="A run's folder.")],
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where the files go; the run's folder if left out.")
    ] = None,
    overwrite: options.Overwrite = False,
    units: options.Units = None,
    json: options.Json = False,
) -> None:
    """Draw a stored run again: its report, workbook and figures."""
    from clutchopt.api.report import report
    from results.result import load_result
    from results.summary import answer, cautions

    result = load_result(run).in_units(units)
    page, *others = report(result, out, overwrite=overwrite)
    if json:
        print_json(
            {
                "status": result.status,
                "report": page,
                "files": [page, *others],
                "answer": answer(result),
                "warnings": cautions(result),
            }
        )
    else:
        for sentence in answer(result):
            paragraph(sentence)
        say()
        paragraph(
            f"Open {page} in a browser. Beside it are {', '.join(sorted(path.name for path in others))}."
        )
    for warning in cautions(result):
        warn(warning)
