"""A design's charts as static pictures, each half a page wide."""

from matplotlib.axes import Axes

from results.figures.charts import Chart, Trace
from results.figures.style import PALETTE, figure_bytes, new_figure, printable, styled

_INCHES = 4.9, 3.2
_MARKERS = "osD^v"


def _draw(axes: Axes, trace: Trace) -> None:
    colour, y = PALETTE[trace.colour % len(PALETTE)], trace.y
    if trace.style == "bars":
        axes.bar([str(each) for each in trace.x], y, width=0.55, color=colour)
        axes.axhline(0, color="0.5", linewidth=0.8)
        return
    looks = {"line": "-", "dashed": "--", "limit": ":", "point": _MARKERS[trace.colour % len(_MARKERS)]}
    label = printable(trace.name)
    axes.plot(trace.x, y, looks[trace.style], color=colour, linewidth=1.8, markersize=7, label=label)


def chart_svg(chart: Chart) -> bytes:
    with styled():
        figure = new_figure(*_INCHES)
        axes = figure.subplots()
        for trace in chart.traces:
            _draw(axes, trace)
        axes.set(xlabel=chart.x_label, ylabel=chart.y_label)
        if chart.from_zero:
            axes.update_datalim([(axes.dataLim.x0, 0.0)])
            axes.autoscale_view()
        if len(chart.traces) > 1:
            figure.legend(loc="outside upper center", ncols=2, frameon=False, labelspacing=0.2, borderpad=0)
        return figure_bytes(figure, "svg")
