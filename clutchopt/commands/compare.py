"""`clutchopt compare`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from clutchopt.commands import options
from clutchopt.commands.terminal import heading, paragraph, print_json, print_table, quiet_output, say, warn
from studies.errors import InputError

if TYPE_CHECKING:
    from results.comparing.comparison import Comparison


def _names(texts: list[str] | None) -> list[str]:
    return [name.strip() for text in texts or () for name in text.split(",")]


def compare(
    sources: Annotated[
        list[str],
        typer.Argument(metavar="RUN...", help="Runs' folders, designs of runs (RUN:7) and design files."),
    ],
    minimize: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="Judge by this output, not by the runs' objectives."),
    ] = None,
    maximize: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Likewise, where more is better.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="Where the page and the picture go; the first front's folder if left out."
        ),
    ] = None,
    no_report: Annotated[bool, typer.Option("--no-report", help="Write no files.")] = False,
    overwrite: options.Overwrite = False,
    units: options.Units = None,
    json: options.Json = False,
) -> None:
    """Put designs side by side, and fronts against each other."""
    from clutchopt.api.compare import compare

    with quiet_output():
        comparison = compare(sources, minimize=_names(minimize), maximize=_names(maximize), units=units)
    for entry in comparison.entries:
        if entry.run is None and entry.study.user_model:
            warn(f"Evaluating the design file {entry.name} runs {entry.study.user_model.path}.")
    files = (
        [] if no_report else comparison.save(out, overwrite=overwrite) if out else _save_in_run(comparison)
    )
    if json:
        print_json(comparison.to_dict() | {"files": files})
    else:
        _print_comparison(comparison)
        if files:
            say()
            say(f"Open {files[0]} in a browser. Beside it are {', '.join(path.name for path in files[1:])}.")
    for warning in comparison.warnings:
        warn(warning)
    raise typer.Exit(
        0 if any(design.feasible for each in comparison.entries for design in each.designs) else 1
    )


def _save_in_run(comparison: Comparison) -> list[Path]:
    """Nobody asked for these files, so a folder that cannot be written is no error."""
    folders = [each.run.folder for each in comparison.front_entries if each.run and each.run.folder]
    try:
        return comparison.save(folders[0], overwrite=True) if folders else []
    except InputError as error:
        warn(f"{error} Give another folder with --out.")
        return []


def _print_comparison(comparison: Comparison) -> None:
    from results.comparing import tables

    def print_under(title: str, table: tables.Table) -> None:
        if table:
            heading(title)
            print_table(table[0], table[1:], "<" + ">" * len(table[0]))

    for sentence in comparison.sentences:
        paragraph(sentence)
    if fronts := tables.fronts_table(comparison):
        print_under("Fronts", fronts)
        paragraph(tables.fronts_note(comparison), "  ")
    suggested = ", each front by its suggested one" * bool(comparison.standings)
    print_under(f"Designs{suggested}", tables.designs_table(comparison))
    print_under("Margins", tables.margins_table(comparison))
