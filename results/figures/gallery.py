"""All figures of a run."""

from matplotlib.figure import Figure

from results.figures.front import front_figure
from results.figures.limits import limits_figure
from results.figures.variables import variables_figure
from studies.run import Run


def figures_of(run: Run) -> dict[str, Figure]:
    """By the name of their files. One that would show nothing is left out."""
    limited = any(design.limits for design in run.designs)
    figures = {
        "front": front_figure(run),
        "variables": variables_figure(run),
        "limits": limits_figure(run) if limited else None,
    }
    return {name: figure for name, figure in figures.items() if figure is not None}
