"""The command line. Exit 0: done. Exit 1: a limit is broken, or nothing is feasible. Exit 2: bad input."""

import atexit
import gc
import signal
import sys
import threading
from typing import Annotated

import typer

import clutchopt
from clutchopt.commands.check import check
from clutchopt.commands.compare import compare
from clutchopt.commands.describe import describe
from clutchopt.commands.init import init
from clutchopt.commands.options import BareOptions
from clutchopt.commands.pick import PickCommand, pick
from clutchopt.commands.report import report
from clutchopt.commands.rig import rig
from clutchopt.commands.run import run
from clutchopt.commands.sensitivity import sensitivity
from clutchopt.commands.sweep import sweep
from clutchopt.commands.terminal import complain, notices_shown, print_json, say
from optimizer.processes import keep_handlers_from_forks, print_any_letter
from studies.errors import InputError

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
app.command()(init)
app.command()(describe)
app.command(cls=BareOptions)(check)
app.command()(run)
app.command(cls=PickCommand)(pick)
app.command()(compare)
app.command()(sensitivity)
app.command()(sweep)
app.command()(report)
app.command()(rig)


def _print_version(wanted: bool) -> None:
    if wanted:
        say(f"clutchopt {clutchopt.__version__}")
        raise typer.Exit


@app.callback()
def _top(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Size friction clutches and shrink-ring commutators for the least size and heat."""


def main(arguments: list[str] | None = None) -> None:
    if arguments is None:
        # Imports make a million objects that all stay. Searching them for garbage takes a fifth of a command.
        gc.set_threshold(300_000)
        atexit.register(gc.freeze)
    print_any_letter()
    if threading.current_thread() is threading.main_thread():
        # A batch system ends a job with SIGTERM; like Ctrl-C, it should leave the best front so far.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        keep_handlers_from_forks()
    try:
        with notices_shown():
            # Windows leaves wildcards to the program. Typer expands them only if it gets no arguments.
            app(arguments, prog_name="clutchopt")
    except InputError as error:
        complain(str(error))
        if "--json" in (sys.argv if arguments is None else arguments):
            print_json({"error": str(error), "faults": error.faults})
        sys.exit(2)
