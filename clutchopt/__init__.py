"""Size friction clutches and shrink-ring commutators for the least size and heat.

Each command has a function of its name here, which returns objects and prints nothing.
"""

import importlib
from typing import Any

from clutchopt.shadowing import refuse_shadows

refuse_shadows()

# Each name is imported on first use, so that `clutchopt --help` loads none of them.
_HOMES = {
    "Check": "clutchopt.api.check",
    "Comparison": "results.comparing.comparison",
    "Description": "studies.describing",
    "Design": "studies.design",
    "InputError": "studies.errors",
    "NoDesign": "results.picking.filters",
    "Pick": "results.picking.pick",
    "Result": "results.result",
    "Sensitivity": "clutchopt.api.sensitivity",
    "Sheet": "studies.sheet",
    "Study": "studies.study",
    "Sweep": "clutchopt.api.sweep",
    "check": "clutchopt.api.check",
    "compare": "clutchopt.api.compare",
    "describe": "clutchopt.api.describe",
    "evaluate": "clutchopt.api.evaluate",
    "examples": "studies.starters",
    "init": "clutchopt.api.init",
    "load": "clutchopt.api.load",
    "model": "studies.user.declaring",
    "pick": "clutchopt.api.pick",
    "read_study": "studies.reading",
    "report": "clutchopt.api.report",
    "rig": "clutchopt.api.rig",
    "run": "clutchopt.api.run",
    "sensitivity": "clutchopt.api.sensitivity",
    "sweep": "clutchopt.api.sweep",
}
_FORMULAS = ("constraints", "objectives", "physics")

__all__ = [*_HOMES, *_FORMULAS]


def __getattr__(name: str) -> Any:
    if name == "__version__":
        from importlib import metadata

        return metadata.version("clutchopt")
    if name in _FORMULAS:
        return importlib.import_module(f"clutchopt.{name}")
    if name not in _HOMES:
        raise AttributeError(f"module 'clutchopt' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted(__all__)
