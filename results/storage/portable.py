"""A run as it is stored or sent: its paths start at its folder, and its texts show no home folder."""

from collections.abc import Callable
from pathlib import Path, PurePosixPath
from typing import Any

from pydantic import BaseModel

from studies.design import Design
from studies.files.paths import located, portable, without_home
from studies.models.user.loading import is_file_of
from studies.run import Run
from studies.study import UserModel

_PROSE = {
    "model",
    "text",
    "warnings",
    "notes",
    "note",
    "sentences",
    "sources",
    "start",
    "replaced",
}
"""The fields, at any depth, that may quote a path but that a stored run never opens."""


def _with_paths(run: Run, changed: Callable[[str], str]) -> Run:
    """Every path that a run holds is listed here."""
    study, declared = run.study, run.study.user_model
    changes: dict[str, Any] = {"source": study.source and changed(study.source)}
    if declared and declared.path:
        changes["user_model"] = declared.model_copy(update={"path": changed(declared.path)})
    return run.model_copy(update={"study": study.model_copy(update=changes)})


def as_stored(run: Run, folder: Path) -> Run:
    return _with_paths(discreet(run), lambda path: portable(path, folder))


def as_loaded(run: Run, folder: Path) -> Run:
    run = _with_paths(run, lambda path: str(located(path, folder)))
    declared = run.study.user_model
    if declared and declared.path and not Path(declared.path).is_file():
        moved = declared.model_copy(update={"path": _sought(declared, folder.resolve())})
        return run.model_copy(update={"study": run.study.model_copy(update={"user_model": moved})})
    return run


def _sought(declared: UserModel, folder: Path) -> str:
    """Version 0.1 stored whole paths, and a run may move alone. Its digest tells the model's file."""
    parts = PurePosixPath(Path(declared.path).as_posix()).parts[1:]
    for above in (folder, *folder.parents):
        for start in range(len(parts)):
            if is_file_of(declared, candidate := above.joinpath(*parts[start:])):
                return str(candidate)
    return declared.path


def discreet(run: Run) -> Run:
    found: Run = _discreet(run, False)
    return found


def _discreet(value: Any, is_prose: bool) -> Any:
    if isinstance(value, Design):  # its many numbers need no look
        reasons = _discreet(value.reasons, True)
        return value if reasons == value.reasons else value.model_copy(update={"reasons": reasons})
    if isinstance(value, str):
        return without_home(value) if is_prose else value
    if isinstance(value, tuple):
        return tuple(_discreet(each, is_prose) for each in value)
    if isinstance(value, dict):
        return {key: _discreet(each, is_prose) for key, each in value.items()}
    if isinstance(value, BaseModel):
        changed = {name: _discreet(each, name in _PROSE) for name, each in vars(value).items()}
        return value if changed == vars(value) else value.model_copy(update=changed)
    return value
