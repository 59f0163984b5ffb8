"""Which rows below a table's header hold data."""

import re
from collections.abc import Iterator, Sequence

from studies.errors import InputError
from studies.files.headers import starts_with_number

_SUMMARY = re.compile(
    r"(?i)(?:grand |sub)?(?:totals?|sum|summe|gesamt|average|mean|mittelwert|összesen|skupaj):?"
)


def _is_remark(row: Sequence[str], after_gap: bool, width: int) -> bool:
    """A comment, or a footnote: one cell of words, set off from the table by an empty row."""
    filled = [cell.strip() for cell in row if cell.strip()]
    if any(map(starts_with_number, filled)):
        return False
    return filled[0].startswith(("# ", "```")) or (
        after_gap and len(filled) == 1 < width and " " in filled[0]
    )


def data_rows(
    rows: Iterator[tuple[int, list[str]]], header: list[str], delimiter: str
) -> Iterator[tuple[int, list[str]]]:
    """The rows that hold data, each as wide as the header. Totals at the table's end are no data."""
    width, last = len(header), 0
    summaries: list[tuple[int, list[str]]] = []
    for number, row in rows:
        # Nearly every row of a log starts with a digit and is as wide as the header.
        if len(row) != width or not row[0][:1].isdigit():
            if not "".join(row).strip() or [cell.strip() for cell in row] == header:
                continue
            if _is_remark(row, 0 < last < number - 1, width):
                continue
            if delimiter in (",", " ") and "".join(row[width:]).strip():
                raise InputError(
                    f"row {number} has {len(row)} cells, but the header has {width}. Put quotes round "
                    f'a cell with "{delimiter}" in it, or part the cells with semicolons.'
                )
            if delimiter == " " and len(row) < width:
                raise InputError(f"row {number} lacks a cell, and spaces do not show which. Put - there.")
            row = row[:width] + [""] * (width - len(row))
            if _SUMMARY.fullmatch(next((cell.strip() for cell in row if cell.strip()), "")):
                summaries.append((number, row))
                continue
        if summaries:
            yield from summaries
            summaries = []
        last = number
        yield number, row
