"""What the report shows of each design, as `scripts/details.js` reads it. Nothing here runs a user's code.

Designs whose sheets read alike share one, with blanks for their figures. The browser fills those in.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from markupsafe import Markup, escape

from physics.names import spelt_out
from results.figures.charts import Chart
from results.pages.contents import Contents, contents_of, reliability_sentence
from results.pages.shell import deflated, render
from results.second_core import on_both_cores
from results.stored_sheet import common_stored_sheet
from results.tables.columns import Column
from studies.design import Design
from studies.files.units import System
from studies.models.alike import Alike, cut_at_blanks, in_groups
from studies.models.assessment import values_of_each
from studies.models.evaluation import Evaluator

Details = dict[str, Markup]
"""The parts of a design's section of the page, by the id of the element that each fills."""

_BLOCK = 170
"""Designs that are worked and stored together. More share more; fewer share out better between two cores."""
_LONGEST_FIGURE = 23


@dataclass(frozen=True)
class CommonSheet:
    """Wording and the numbers of `blanks` in turn. A blank has a text for each of the block's `rows`."""

    rows: Sequence[int]
    blanks: list[Sequence[str]]
    facts: list[str]
    sheet: list[str]


@dataclass(frozen=True)
class Block:
    """Each design's drawing and charts, and the sheets that the designs share."""

    sheets: list[CommonSheet]
    drawings: list[str]
    charts: list[Sequence[Chart]]

    def details(self, row: int) -> Details:
        common = next(each for each in self.sheets if row in each.rows)
        own = [each[common.rows.index(row)] for each in common.blanks]

        def filled(pieces: list[str]) -> Markup:
            return Markup("".join(own[int(each)] if at % 2 else each for at, each in enumerate(pieces)))

        return {
            "facts": filled(common.facts),
            "drawing": Markup(self.drawings[row]),
            "sheet": filled(common.sheet),
        }


def block_of(evaluator: Evaluator, designs: Sequence[Design], columns: Sequence[Column] = ()) -> Block:
    """`columns` are the objectives and variables of these designs."""
    today = values_of_each(evaluator, [each.variables for each in designs])
    shown = contents_of(evaluator, designs, today)
    sheets = in_groups(
        partial(_common_sheet, evaluator, shown, columns), [each.design for each in shown], today
    )
    drawings = ["".join(view.svg for view in each.views) for each in shown]
    return Block(list(sheets), drawings, [each.charts for each in shown])


def _common_sheet(
    evaluator: Evaluator, block: Sequence[Contents], columns: Sequence[Column], alike: Alike
) -> CommonSheet:
    shown = [block[row] for row in alike.rows]
    case, states = alike.same(each.case for each in shown), alike.table([each.states for each in shown])
    sheet = common_stored_sheet(evaluator, alike, [each.drift for each in shown])
    facts = render(
        "pages/design_facts.html",
        sheet=sheet,
        reliability=alike.text(map(reliability_sentence, alike.designs)),
        facts=[_fact(each, alike, evaluator.study.units) for each in columns],
        states=states,
        case=case,
    )
    frames = map(cut_at_blanks, (facts, render("pages/design_sheet.html", sheet=sheet)))
    return CommonSheet(alike.rows, list(map(_escaped, alike.blanks)), *frames)


def _fact(column: Column, alike: Alike, units: System) -> tuple[Column, str, bool, str]:
    """With its value, whether that is short enough to stand as a figure, and the end that it is at."""
    texts = [column.text(row, units, 5) for row in alike.rows]
    ends = (each.active_bounds.get(column.name) for each in alike.designs)
    at_end = alike.text(f"at its {spelt_out(end)}" if end else "" for end in ends)
    return column, alike.text(texts), max(map(len, texts)) <= _LONGEST_FIGURE, at_end


def _escaped(texts: Sequence[str]) -> Sequence[str]:
    together = "".join(texts)
    return texts if escape(together) == together else list(map(escape, texts))


def _for_json(value: Any) -> object:
    """A curve's numbers go as one text, which is the quickest way to round them."""
    if isinstance(value, np.ndarray):
        return " ".join(["%.5g"] * len(value)) % tuple(value.tolist())
    return vars(value)


def all_details(
    evaluator: Evaluator, designs: Sequence[Design], columns: Sequence[Column], first: int
) -> tuple[Details, dict[str, Any]]:
    """Those of the design that the page opens with, and those of all."""

    def stored(start: int) -> tuple[str, bool, Details]:
        own = slice(start, start + _BLOCK)
        block = block_of(evaluator, designs[own], [replace(each, cells=each.cells[own]) for each in columns])
        opening = block.details(first - start) if start <= first < own.stop else {}
        return (
            deflated(json.dumps(block, default=_for_json, separators=(",", ":"))),
            any(block.charts),
            opening,
        )

    blocks, drawn, openings = zip(*on_both_cores(stored, range(0, len(designs), _BLOCK)), strict=True)
    return openings[first // _BLOCK], {"blocks": blocks, "size": _BLOCK, "drawn": any(drawn)}
