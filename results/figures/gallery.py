"""All figures of a run."""

from collections.abc import Callable

from matplotlib.figure import Figure

from results.figures.front import front_figure
from results.figures.limits import limits_figure
from results.figures.variables import variables_figure
from studies.run import Run

FIGURES: dict[str, Callable[[Run], Figure | None]] = {
    "front": front_figure,
    "variables": variables_figure,
    "limits": limits_figure,
}
"""By the name of their files. One that would show nothing is None."""


def figures_of(run: Run) -> dict[str, Figure]:
    return {name: figure for name, draw in FIGURES.items() if (figure := draw(run))}
