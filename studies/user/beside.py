"""The Python files beside a user's model that it imports. They travel with it, and count as part of it."""

import ast
import atexit
import importlib.util
import shutil
import sys
import tempfile
from pathlib import Path

Files = tuple[tuple[str, str], ...]
_folders: list[str] = []


def source_of(path: Path) -> str:
    return importlib.util.decode_source(path.read_bytes())


def _imported(source: str) -> set[str]:
    try:
        nodes = list(ast.walk(ast.parse(source)))
    except (SyntaxError, ValueError):
        return set()  # running the file says what is wrong with it
    names = {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    names |= {node.module or "" for node in nodes if isinstance(node, ast.ImportFrom)}
    return {name.partition(".")[0] for name in names}


def files_beside(source: str, path: Path) -> Files:
    found: dict[str, str] = {}
    pending = [source]
    while pending:
        for name in sorted(_imported(pending.pop())):
            file = path.with_name(f"{name}.py")
            if file != path and file.name not in found and file.is_file():
                found[file.name] = source_of(file)
                pending.append(found[file.name])
    return tuple(sorted(found.items()))


def make_importable(files: Files, folder: Path) -> None:
    """Put these very texts last on the import path, in place of those of a model that was loaded before."""
    for name, module in list(sys.modules.items()):
        file = Path(getattr(module, "__dict__", {}).get("__file__") or "")
        if str(file.parent) in _folders and file.name in dict(files):
            del sys.modules[name]
    places = [str(folder)]
    if not all((folder / name).is_file() and source_of(folder / name) == text for name, text in files):
        places.insert(0, tempfile.mkdtemp(prefix="clutchopt-"))
        atexit.register(shutil.rmtree, places[0], ignore_errors=True)
        for name, text in files:
            Path(places[0], name).write_text(text, encoding="utf-8-sig")
    sys.path[:] = [each for each in sys.path if each not in _folders]
    _folders[:] = [each for each in places if each not in sys.path]
    sys.path += _folders
    importlib.invalidate_caches()
