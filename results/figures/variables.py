"""What changes along a front."""

import math

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from results.figures.front import steady
from results.figures.style import PALETTE, printable, styled, wrapped
from results.tables.columns import main_columns
from studies.run import Run

_MOST_LABELS = 9


def _cut(text: str, most: int) -> str:
    """Both ends stay: labels often differ at the end alone, and a header has its unit there."""
    return printable(text if len(text) <= most else f"{text[: most // 2]}…{text[-(most // 2) :]}")


def variables_figure(run: Run) -> Figure | None:
    """Each variable against the first objective. None where nothing changes."""
    units, varied = run.study.units, {each.name for each in run.study.variables}
    first, *others = main_columns(run.study, run.designs)
    panels = [each for each in others if each.role == "variable" or each.name in varied]
    if len(run.designs) < 2 or not panels:
        return None
    across = min(len(panels), 2 if len(panels) <= 4 else 3)
    down, x = math.ceil(len(panels) / across), steady(first.numbers(units))
    labelled = any(each.kind is None for each in panels)
    title = wrapped(f"{run.study.heading}: variables along the front")
    # Margins are in inches. They are fixed, as fitting them would take longer than drawing the figure.
    left, top = 1.6 if labelled else 0.75, 0.7 + 0.2 * title.count("\n")
    width, height = max(7.0, (2.3 + left) * across), top + 0.1 + 2.2 * down
    room = (width - 0.15) / across - left
    with styled():
        figure = Figure(figsize=(width, height))
        figure.subplots_adjust(
            left / width, 0.65 / height, 1 - 0.15 / width, 1 - top / height, left / room, 0.36
        )
        for number, column in enumerate(panels, 1):
            axes = figure.add_subplot(down, across, number)
            labels = list(dict.fromkeys(column.cells)) if column.kind is None else []
            y = [labels.index(cell) for cell in column.cells] if labels else steady(column.numbers(units))
            axes.scatter(x, y, color=PALETTE[0], s=14, linewidth=0)
            if labels:
                rows = range(0, len(labels), math.ceil(len(labels) / _MOST_LABELS))
                axes.set_yticks(rows, [_cut(str(labels[row]), 17) for row in rows])
                axes.set_ylim(-0.5, len(labels) - 0.5)
            elif all(float(value).is_integer() for value in y):
                axes.yaxis.set_major_locator(MaxNLocator(5, integer=True, min_n_ticks=1))
            axes.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 2.5, 5, 10]))
            # Matplotlib takes long to find a place for a label. Only a power of ten above an axis needs that.
            plain = 1e-3 < np.nanmax(np.abs(y), initial=0) < 1e5
            axes.set_title(_cut(column.title(units), 36), loc="left", y=1 if plain else None)
            axes.xaxis.set_label_coords(0.5, -0.195)
            axes.yaxis.set_label_coords(0, 0.5)
            axes.set_xlabel(_cut(first.title(units), 36) if number + across > len(panels) else "")
        figure.suptitle(title, y=1 - 0.12 / height)
    return figure
