"""How far the limits are used: by one design, and along a front."""

from collections.abc import Sequence

import numpy as np
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from physics.names import Names
from results.figures.style import PALETTE, new_figure, styled, wrapped
from results.tables.columns import header, objective_columns
from results.tables.limits import utilisations
from studies.design import Design
from studies.files.units import format_number
from studies.models.evaluation import declared_model
from studies.run import Run

_LONGEST_BAR = 3.0
_TICKS = 7


def margins_figure(title: str, design: Design, names: Names) -> Figure:
    used = {name: float(values[0]) for name, values in utilisations([design]).items()}
    colours = [PALETTE[1] if name in design.broken else PALETTE[0] for name in used]
    lengths = np.nan_to_num(list(used.values())).clip(0, _LONGEST_BAR)
    with styled():
        figure = new_figure(height=1.5 + 0.3 * len(used))
        axes = figure.subplots()
        bars = axes.barh(range(len(used)), lengths, color=colours, height=0.65)
        axes.set_yticks(range(len(used)), list(map(names.limit_title, used)))
        words = [
            format_number(value) + ", fails" * (name in design.broken) + " (bar cut)" * (value > _LONGEST_BAR)
            for name, value in used.items()
        ]
        axes.bar_label(bars, words, padding=3, bbox={"color": "white", "pad": 0.5})
        axes.axvline(1, color="black", linewidth=0.9)
        axes.set(xlabel="Utilisation (1 is the limit)", xlim=(0, max(1.3, 1.6 * lengths.max() - 0.3)))
        axes.invert_yaxis()
        axes.grid(axis="y", visible=False)
        figure.suptitle(wrapped(title))
    return figure


def in_order(run: Run) -> Sequence[Design]:
    """The designs by their first objective, rising."""
    first = objective_columns(run.study, run.designs)[0]
    return [run.designs[row] for row in np.argsort(first.cells, kind="stable")]


def limits_figure(run: Run) -> Figure | None:
    """One row a limit and one column a design. None where no design has a limit."""
    if not any(design.limits for design in run.designs):
        return None
    title, designs, units = f"{run.study.heading}: limits", in_order(run), run.study.units
    names = declared_model(run.study).names
    if len(designs) == 1:
        return margins_figure(title, designs[0], names)
    used, first = utilisations(designs), objective_columns(run.study, designs)[0]
    shades = LinearSegmentedColormap.from_list("", ["#f4f7fa", PALETTE[0]]).with_extremes(over=PALETTE[4])
    with styled():
        figure = new_figure(height=max(2.8, 1.6 + 0.3 * len(used)))
        axes = figure.subplots()
        binds = [[name in design.active_limits for design in designs] for name in used]
        table = np.where(binds, 2.0, np.clip(list(used.values()), 0, 1))
        cells = axes.pcolormesh(table, vmin=0, vmax=1, cmap=shades, rasterized=True)
        scale, label = axes.inset_axes((1.03, 0, 0.025, 1)), "Utilisation (orange: binds)"
        figure.colorbar(cells, scale, label=label, extend="max", extendfrac=0.12).outline.set_linewidth(0)
        axes.invert_yaxis()
        axes.spines[:].set_visible(False)
        axes.grid(visible=False)
        ticks = np.arange(0, len(designs), max(1, round(len(designs) / _TICKS)))
        axes.set_xticks(ticks + 0.5, [format_number(value) for value in first.numbers(units)[ticks]])
        axes.set_yticks(np.arange(len(used)) + 0.5, list(map(names.limit_title, used)), rotation=0)
        axes.hlines(range(1, len(used)), 0, len(designs), color="white", linewidth=2)
        axes.tick_params(bottom=True)
        axes.set_xlabel(f"Designs, in order of {header(first.label, first.kind, units)}")
        figure.suptitle(wrapped(title))
    return figure
