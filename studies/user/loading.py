"""Running a user's model file, here or on a worker that has only its text."""

import hashlib
import importlib.util
import inspect
import sys
import traceback
import types
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from studies.errors import InputError, suggest
from studies.study import Study, UserModel
from studies.user.declaring import DECLARATION


@dataclass(frozen=True)
class Code:
    """A function as the text of its file, so that it needs no shared disk; or else the `given` one."""

    path: str
    name: str
    source: str = ""
    given: Callable[..., Any] | None = None

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.source.encode()).hexdigest()

    def function(self) -> Callable[..., Any]:
        if self.given is not None:
            return self.given
        members = vars(self._module())
        models = [name for name, member in members.items() if _is_model(member)]
        if self.name in models:
            found: Callable[..., Any] = members[self.name]
            return found
        if self.name in members:
            raise InputError(f"{self.name} in {self.path} is no model. Put @clutchopt.model(...) above it.")
        hint = suggest(self.name, models) if models else "Put @clutchopt.model(...) above the function."
        raise InputError(f'{self.path} has no model "{self.name}". {hint}')

    def _module(self) -> types.ModuleType:
        # A private name lets the file be called physics.py without shadowing anything.
        name = "_clutchopt_user_" + hashlib.sha256((self.path + self.source).encode()).hexdigest()[:16]
        if name not in sys.modules:
            folder = str(Path(self.path).parent)
            if folder not in sys.path:
                sys.path.append(folder)
            module = sys.modules[name] = types.ModuleType(name)
            module.__file__ = self.path
            try:
                exec(compile(self.source, self.path, "exec"), vars(module))
            except BaseException as error:
                del sys.modules[name]
                if isinstance(error, KeyboardInterrupt):
                    raise
                raise InputError(
                    f"{self.path} cannot be loaded: {describe_error(error, self.path)}"
                ) from None
        return sys.modules[name]


def _is_model(member: object) -> bool:
    return callable(member) and isinstance(inspect.getattr_static(member, DECLARATION, None), UserModel)


def describe_error(error: BaseException, path: str) -> str:
    """An exception in one line, with the line of the user's file that it came through."""
    lines = [
        line for frame, line in traceback.walk_tb(error.__traceback__) if frame.f_code.co_filename == path
    ]
    text = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    return text + (f" (line {lines[-1]})" if lines else "")


def _read(path: Path, name: str) -> Code:
    try:
        return Code(str(path), name, importlib.util.decode_source(path.read_bytes()))
    except OSError as error:
        raise InputError(
            f"{path} cannot be read: {error.strerror}. The path starts at the study's folder."
        ) from None
    except (SyntaxError, UnicodeError):
        raise InputError(f"{path} is not in UTF-8. Save it in that encoding.") from None


def load(reference: str, folder: Path) -> tuple[UserModel, Code]:
    """Run the file of a reference such as `brake.py:brake`, and take its function."""
    file, _, name = reference.rpartition(":")
    if not file or not name.strip().isidentifier():
        raise InputError(f'"{reference}" names no function. Write it as "file.py:function".')
    code = _read((folder / file.replace("\\", "/")).resolve(), name.strip())
    declared: UserModel = getattr(code.function(), DECLARATION)
    return declared.model_copy(update={"path": code.path, "function": code.name, "digest": code.digest}), code


def adopt(function: Callable[..., Any]) -> tuple[UserModel, Code]:
    """Take a decorated function that was handed over in Python."""
    if not _is_model(function):
        raise InputError(f"{function!r} is no model. Put @clutchopt.model(...) above it.")
    declared: UserModel = getattr(function, DECLARATION)
    try:
        source = inspect.getsource(function)
    except (OSError, TypeError):
        source = ""
    path = getattr(getattr(function, "__code__", None), "co_filename", "")
    code = Code(path, declared.function, source, function)
    return declared.model_copy(update={"digest": code.digest}), code


def code_of(study: Study) -> Code:
    """The study's function. For a stored run its file is read again, and must not have changed."""
    declared = study.user_model
    assert declared is not None
    if study.code is None:
        if not declared.path:
            raise InputError(
                f"the model {declared.function} was handed over in Python, so there is no file to run again. "
                'Keep it in a file, and name it as "file.py:function".'
            )
        code = _read(Path(declared.path), declared.function)
        if code.digest != declared.digest:
            raise InputError(
                f"{declared.path} has changed since this run. Restore it, or run the study again."
            )
        code.function()
        study.attach(code)
    found: Code = study.code
    return found
