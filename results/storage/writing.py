"""Writing files whole or not at all, and JSON that any reader accepts."""

import contextlib
import itertools
import json
import math
import os
import shutil
import time
import uuid
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, Self, TypeVar

from studies.errors import InputError

Place = list[str | int]
T = TypeVar("T")

_PAUSES = (0.05, 0.1, 0.2, 0.4, 0.8, 1.5)
"""Seconds between tries. Longer would outlast a slower virus scanner, and delay the word on an open file."""


class Held(InputError):
    """A file cannot be replaced while another program has it open, as on Windows."""


@contextlib.contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn a failure to write into a message that names the file."""
    try:
        yield
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror or error}.") from error


def patiently(action: Callable[[], T]) -> T:
    """Windows refuses a file for as long as a virus scanner or an indexer looks at it."""
    for pause in _PAUSES:
        try:
            return action()
        except PermissionError:
            time.sleep(pause)
    return action()


def free_name(path: Path) -> Path:
    """`front.csv`, or `front-2.csv` and so on."""
    numbered = (path.with_stem(f"{path.stem}-{number}") for number in itertools.count(2))
    return next(each for each in itertools.chain([path], numbered) if not os.path.lexists(each))


class Replacement:
    """Changes to files that are all undone if the block fails. A reader never sees a part of a file."""

    def __init__(self) -> None:
        self._scraps: list[Path] = []
        self._done: list[tuple[Path, Path | None]] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        for path, before in reversed(self._done) if failure else ():
            try:
                self._move(before, path, path) if before else path.unlink(missing_ok=True)
            except (OSError, InputError):
                if before:
                    self._scraps.remove(before)  # it is the only copy
        for scrap in self._scraps:
            with contextlib.suppress(OSError):
                scrap.unlink()

    def draft(self, path: Path, content: str | bytes) -> Path:
        """A hidden file beside `path`, safely on the disk. Text is written as UTF-8."""
        draft = self._scrap(path)
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            with draft.open("xb") as file:
                file.write(content.encode() if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
        return draft

    def put(self, draft: Path, path: Path) -> None:
        before = self._scrap(path) if path.is_file() else None
        if before:
            with self._changing(path):
                patiently(lambda: shutil.copy2(path, before))
        self._move(draft, path, path)
        self._done.append((path, before))

    def put_last(self, draft: Path, path: Path) -> None:
        """Nothing that may fail comes after this, so the old file needs no copy."""
        self._move(draft, path, path)

    def write(self, path: Path, content: str | bytes) -> None:
        self.put(self.draft(path, content), path)

    def remove(self, path: Path) -> None:
        before = self._scrap(path)
        self._move(path, before, path)
        self._done.append((path, before))

    def _scrap(self, beside: Path) -> Path:
        self._scraps.append(beside.with_name(f".{uuid.uuid4().hex[:12]}.tmp"))
        return self._scraps[-1]

    def _move(self, source: Path, target: Path, named: Path) -> None:
        with self._changing(named):
            patiently(lambda: os.replace(source, target))

    @contextlib.contextmanager
    def _changing(self, path: Path) -> Iterator[None]:
        with writing(path):
            try:
                yield
            except PermissionError as error:
                raise Held(f"{path} cannot be replaced. Close it in the program that has it open.") from error


def write_whole(path: Path, content: str | bytes, overwrite: bool = True) -> Path:
    """For one file that the user has named. Results in a folder go through `outputs.store`."""
    if not overwrite and path.exists():
        raise InputError(f"{path} exists already. Choose another name, or add --overwrite.")
    with Replacement() as change:
        change.put_last(change.draft(path, content), path)
    return path


def finite(
    data: Any, replaced: list[tuple[Place, str]] | None = None, place: tuple[str | int, ...] = ()
) -> Any:
    """The data with null for each number that is not finite. `replaced` is told where, and what it was."""
    if isinstance(data, float) and not math.isfinite(data):
        if replaced is not None:
            replaced.append((list(place), str(float(data))))
        return None
    if isinstance(data, Mapping):
        # Nearly all are plain numbers, and a large front has a hundred thousand.
        return {
            key: value
            if type(value) is float and math.isfinite(value)
            else finite(value, replaced, (*place, key))
            for key, value in data.items()
        }
    if isinstance(data, list | tuple):
        return [finite(value, replaced, (*place, index)) for index, value in enumerate(data)]
    return data


def json_text(data: Any) -> str:
    return json.dumps(finite(data), indent=1, allow_nan=False, default=str)
