"""The outcome of a study. All numbers are in SI."""

from typing import Literal

from studies.design import Design
from studies.study import Study
from studies.variables import Frozen

FORMAT = 1


class Remedy(Frozen):
    """What relaxing `limit` would take: `design` asks least of it.

    Where one figure settles it, `quantity` would have to be `needs`, where it now `has` another value. That
    is `sufficient` unless limits outside the conflict still break.
    """

    limit: str
    quantity: str = ""
    needs: float | None = None
    has: float | None = None
    sufficient: bool
    design: Design
    text: str


class Diagnosis(Frozen):
    """Why nothing is feasible. `bounds` maps a variable whose range blocks to "min" or "max"."""

    proven: bool
    nearest: Design
    remedies: tuple[Remedy, ...] = ()
    bounds: dict[str, str] = {}
    sentences: tuple[str, ...]


class Run(Frozen):
    """`designs` is the reported front, numbered from 1; `front_size` counts it before thinning.

    `notes` say what the search did, and `warnings` what the user must not miss. `convergence` pairs a count
    of evaluations with the share of the final hypervolume reached by then. Where a reliability is asked for,
    `nominal_designs` is the front without scatter.
    """

    format: int = FORMAT
    status: Literal["complete", "infeasible", "interrupted", "running"]
    exact: bool = False
    evaluations: int = 0
    failed: int = 0
    solve_seconds: float = 0.0
    solver: str
    seed: int
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    conflict: tuple[str, ...] = ()
    diagnosis: Diagnosis | None = None
    front_size: int = 0
    designs: tuple[Design, ...] = ()
    nominal_designs: tuple[Design, ...] = ()
    convergence: tuple[tuple[int, float], ...] = ()
    study: Study
    versions: dict[str, str] = {}
