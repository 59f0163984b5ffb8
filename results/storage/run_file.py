"""`run.json`, the stored run. Loading one never runs a user's code."""

import json
import os
import re
import textwrap
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from results.storage.migrations import migrated
from results.storage.portable import as_loaded, as_stored
from results.storage.writing import Place, finite, json_text, write_whole
from studies.errors import InputError
from studies.models.evaluation import Evaluator
from studies.run import FORMAT, Run

RUN_FILE = "run.json"
RunSource = str | os.PathLike[str] | Run


def run_data(run: Run, folder: Path | None = None) -> dict[str, Any]:
    """What is stored in `folder`, by default the run's own.

    JSON has no infinity and no NaN. They are null, and `not_finite` lists them so that nothing is lost.
    """
    replaced: list[tuple[Place, str]] = []
    stored = as_stored(run, folder or getattr(run, "folder", None) or Path())
    data: dict[str, Any] = finite(stored.model_dump(), replaced)
    return data | {"not_finite": replaced}


def run_text(run: Run, folder: Path) -> str:
    """Each design has one line. Indenting them would take longer than finding them."""

    def text(key: str, value: Any) -> str:
        if key.endswith("designs") and value:
            return "[\n " + ",\n ".join(json.dumps(each, allow_nan=False) for each in value) + "\n]"
        return json_text(value)

    entries = (f'"{key}": {text(key, value)}' for key, value in run_data(run, folder).items())
    return "{\n" + textwrap.indent(",\n".join(entries), " ") + "\n}\n"


def save_run(run: Run, folder: Path) -> Path:
    return write_whole(folder / RUN_FILE, run_text(run, folder))


def is_run_file(start: bytes) -> bool:
    """Whether a file that begins so is a run, however damaged further on, and not another program's."""
    return bool(re.match(rb'\s*\{\s*"format":\s*\d+,\s*"status":', start))


def run_file(source: str | os.PathLike[str]) -> Path:
    """The `run.json` of a run's folder; a file's path is taken as it is."""
    return Path(source) / RUN_FILE if Path(source).is_dir() else Path(source)


def is_run(source: object) -> bool:
    """Whether this is meant as a run, rather than as a study or a design."""
    if isinstance(source, str | os.PathLike):
        return Path(source).is_dir() or Path(source).suffix.lower() == ".json"
    return isinstance(source, Run)


def load_run(source: RunSource) -> Run:
    if isinstance(source, Run):
        return source
    path = run_file(source)
    try:
        data = json.loads(path.read_bytes())
    except FileNotFoundError:
        raise InputError(
            "there is no run here. Give the folder that `clutchopt run` wrote.", source=str(source)
        ) from None
    except OSError as error:
        raise InputError(f"it cannot be read: {error.strerror}.", source=str(path)) from None
    except (ValueError, RecursionError) as error:
        if path.suffix.lower() == ".toml":
            raise InputError(
                "this is a study, not a run. Give the folder that `clutchopt run` wrote.", source=str(path)
            ) from None
        raise _damaged(path, f"it is not valid JSON ({error})") from None
    if not isinstance(data, dict) or type(data.get("format")) is not int or data["format"] < 1:
        raise _damaged(path, 'it has no "format" number')
    if data["format"] > FORMAT:
        raise InputError(
            f"this run is in format {data['format']}, newer than the format {FORMAT} of this version. "
            "Upgrade clutchopt to open it.",
            source=str(path),
        )
    return as_loaded(_validated(data, path), path.parent)


def _damaged(path: Path, reason: str) -> InputError:
    return InputError(
        f"this run is damaged: {reason}. Restore the file, or run the study again.", source=str(path)
    )


def _validated(data: dict[str, Any], path: Path) -> Run:
    try:
        for place, text in data.pop("not_finite", ()):
            holder = data
            for key in place[:-1]:
                holder = holder[key]
            holder[place[-1]] = float(text)
        for key in ("exact", "evaluations", "designs", "conflict"):
            data[key]
        run = migrated(Run.model_validate(data))
        _check_names(run)
    except ValidationError as error:
        first = error.errors()[0]
        raise _damaged(path, f"{'.'.join(map(str, first['loc']))}: {first['msg'].lower()}") from None
    except InputError as error:
        raise InputError(*error.faults, source=str(path)) from None
    except (LookupError, TypeError, ValueError) as error:
        raise _damaged(path, f"an entry is missing or does not fit ({error})") from None
    return run


def _check_names(run: Run) -> None:
    """The designs must be those of the study."""
    model = Evaluator(run.study).model
    for objective in run.study.objectives:
        model.quantity(objective.name)
    for design in run.designs:
        run.study.fixed(design.variables)
        for name in (objective.name for objective in run.study.objectives):
            if name not in design.outputs and name not in design.variables and name not in run.study.varied:
                raise LookupError(f"design {design.id} has no {name}")
