"""The front of a run."""

import seaborn as sns
from matplotlib.figure import Figure

from results.columns import front_columns
from results.figures.style import new_figure, styled
from studies.run import Run


def front_figure(run: Run) -> Figure:
    units = run.study.units
    columns = front_columns(run.study, run.designs)
    goals = [column for column in columns if column.role == "objective"]
    across, up = goals[:2] if len(goals) > 1 else (columns[0], goals[0])
    with styled():
        figure = new_figure()
        axes = figure.subplots()
        sns.scatterplot(x=across.shown(units), y=up.shown(units), ax=axes)
        axes.set(xlabel=across.header(units), ylabel=up.header(units), title=run.study.heading)
    return figure
