"""The rows of a text table, with the delimiter told from its header."""

import csv
import re
from collections.abc import Iterator
from itertools import islice

from studies.errors import InputError
from studies.files.headers import HeaderReader
from studies.files.limits import MAX_TABLE_COLUMNS, MAX_TABLE_ROWS, MAX_TITLE_ROWS

# The comma comes late, so that a table of one column keeps its decimal commas.
_DELIMITERS = ("\t", ";", "|", ",", " ")
_BLOCK = 1 << 20


def _lines(text: str, block: int) -> Iterator[str]:
    """The lines, cut a block at a time so that a long log is not held twice."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + block) + 1 or len(text)
        yield from re.findall(r".*\n|.+", text[start:end])
        start = end


def _aligned_cells(line: str) -> list[str]:
    """Cells parted by spaces. A unit in brackets stays with its name."""
    cells = re.findall(r'"[^"]*"|\S+(?: [\[(][^\s]*[\])])?', line.strip().removeprefix("# "))
    return [cell.strip('"') for cell in cells]


def _rows(text: str, delimiter: str, block: int) -> Iterator[list[str]]:
    lines = _lines(text, block)
    if delimiter == " ":
        return map(_aligned_cells, lines)
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _opening_rows(text: str, delimiter: str) -> list[list[str]]:
    rows: list[list[str]] = []
    try:
        for row in islice(_rows(text[:_BLOCK], delimiter, 4096), MAX_TITLE_ROWS + 1):
            rows.append([cell.strip() for cell in row[: MAX_TABLE_COLUMNS + 1]])
    except csv.Error:
        pass  # Under the right delimiter the full reading reports it.
    return rows


def find_delimiter(text: str, headers: HeaderReader) -> str:
    """The delimiter under which most of the wanted names stand in one row."""
    ranks = {}
    for delimiter in _DELIMITERS:
        rows = _opening_rows(text, delimiter)
        score, index = headers.best_row(rows)
        width = len(rows[index]) if rows else 0
        if delimiter == " ":
            # Any title has spaces, so they count only where the last row is as wide as the header.
            last = next((row for row in reversed(rows) if row), [])
            ranks[delimiter] = (score if len(last) == width else -1, False)
        else:
            ranks[delimiter] = (score, width > 1)
    return max(ranks, key=ranks.__getitem__)


def _runs_on(cell: str, delimiter: str) -> bool:
    """Whether a cell with line breaks has swallowed rows, as it does after a stray quote."""
    mark = re.escape(delimiter)
    return bool(re.search(rf"\n[^\n]*{mark}[-+]?[0-9]|\n[-+0-9.,]+(?:\n|{mark})", cell))


def text_rows(text: str, delimiter: str, source: str) -> Iterator[list[str]]:
    """Every row, blank ones too, so that they count as in a spreadsheet."""
    if text.count("\n") > MAX_TABLE_ROWS + MAX_TITLE_ROWS:
        raise InputError(f"the table has more than {MAX_TABLE_ROWS} rows. Cut it down.", source=source)
    number, quotes = 0, '"' in text
    try:
        for row in _rows(text, delimiter, _BLOCK):
            if quotes and any(_runs_on(cell, delimiter) for cell in row if "\n" in cell):
                raise csv.Error
            number += 1
            yield row
    except csv.Error:
        raise InputError(
            f'row {number + 1}: a cell runs on into later rows. Look for a quote (") that is not closed.',
            source=source,
        ) from None
