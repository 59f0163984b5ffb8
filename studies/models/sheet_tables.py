"""The tables of a sheet: the study's own curves, and what a machine gives to verify a result by."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from physics.names import spelt_title
from studies.files.units import System, format_number, to_display, unit_label
from studies.models.alike import Alike
from studies.models.model import Ledger, Series
from studies.models.values import Missing, ModelValues

_MOST_ROWS = 24


@dataclass(frozen=True)
class SheetTable:
    title: str
    headers: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


def tables_of(alike: Alike, units: System, digits: int) -> tuple[SheetTable, ...]:
    found = [_tables(each, units, digits) for each in alike.values]
    heads = alike.same([(each.title, each.headers) for each in own] for own in found)
    return tuple(
        SheetTable(*head, alike.table([own[at].rows for own in found])) for at, head in enumerate(heads)
    )


def _tables(values: ModelValues, units: System, digits: int) -> tuple[SheetTable, ...]:
    """A table that is the same in every case comes once."""
    cases: dict[SheetTable, list[str]] = {}
    for case, each in values.cases.items():
        for ledger in _ledgers(each):
            cases.setdefault(_as_text(ledger, units, digits), []).append(case)
    return tuple(
        table
        if len(names) == len(values.cases)
        else SheetTable(f"{table.title}: {', '.join(names)}", table.headers, table.rows)
        for table, names in cases.items()
    )


def _ledgers(values: ModelValues) -> Iterator[Ledger]:
    model = values.model
    for name, table in model.tables.items():
        if len(table.points) <= _MOST_ROWS:
            columns = ((table.over, table.points), (name, table.factors))
            series = (Series(each, model.quantity(each).kind, np.array(cells)) for each, cells in columns)
            yield Ledger(f"Table of the {model.names.words(name)}", tuple(series))
    with suppress(Missing):
        yield from model.ledgers(values) if model.ledgers and values.obeys_rules() else ()


def _as_text(ledger: Ledger, units: System, digits: int) -> SheetTable:
    headers = [
        f"{spelt_title(each.name)} [{unit_label(each.kind, units)}]".removesuffix(" []")
        for each in ledger.columns
    ]
    columns = [
        [format_number(cell, digits) for cell in to_display(each.values, each.kind, units)]
        for each in ledger.columns
    ]
    if ledger.labels:
        headers, columns = ["", *headers], [list(ledger.labels), *columns]
    return SheetTable(ledger.title, tuple(headers), tuple(zip(*columns, strict=True)))
