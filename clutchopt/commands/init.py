"""`clutchopt init`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from clutchopt.commands import options
from clutchopt.commands.terminal import print_json, quiet_output, say


def init(
    model: Annotated[
        str, typer.Argument(help="A machine or an example (see describe), or file.py:function.")
    ],
    file: Annotated[Path | None, typer.Argument(help="Where to write it; MODEL.toml if left out.")] = None,
    design: Annotated[
        bool, typer.Option("--design", help="Write one design, for check, not a study.")
    ] = False,
    overwrite: options.Overwrite = False,
    json: options.Json = False,
) -> None:
    """Write a commented study that runs as it is."""
    from clutchopt.api.init import init

    with quiet_output():
        paths = init(model, file, design=design, overwrite=overwrite)
    if json:
        print_json({"files": paths})
        return
    command = "run" if "\n[variables]" in paths[0].read_text("utf-8") else "check"
    say(f"Wrote {', '.join(map(str, paths))}. Next: clutchopt {command} {shlex.quote(str(paths[0]))}")
