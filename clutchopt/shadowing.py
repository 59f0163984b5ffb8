"""Our other packages have generic names, which a file beside a user's script may take."""

import importlib.util
import sys
from pathlib import Path

_PACKAGES = ("results", "studies", "objectives", "constraints", "optimizer", "physics")
_HOME = Path(__file__).resolve().parent.parent


def refuse_shadows() -> None:
    if sys.argv[:1] == ["-m"] and "clutchopt" in sys.orig_argv and Path(sys.path[0]).resolve() != _HOME:
        # `python -m clutchopt` puts the user's folder first, which the `clutchopt` command does not.
        sys.path.append(sys.path.pop(0))
    for name in _PACKAGES:
        module = sys.modules.get(name)
        spec = None if module else importlib.util.find_spec(name)
        origin = getattr(module, "__file__", None) or (spec.origin if spec else None)
        if origin and Path(origin).resolve().parent != _HOME / name:
            raise ImportError(
                f'{origin} shadows the package "{name}" that clutchopt needs. Rename that file or folder, '
                "or start Python from a script in another folder."
            )
