"""Designs whose sheets differ in their figures alone, so that one sheet with blanks serves them all."""

import uuid
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from studies.design import Design
from studies.models.values import ModelValues

T = TypeVar("T")

_MARK = uuid.uuid4().hex
"""It stands on both sides of a blank's number. No user's text has it, and no escaping changes it."""


class _Unlike(Exception):
    """Its argument has each design's answer."""


@dataclass(frozen=True)
class Alike:
    """Whatever decides the wording must go through `same`, and whatever else differs through `text`.

    `rows` are the designs' places among all. `blanks` numbers the texts that differ, one for each design.
    A design alone has no blanks.
    """

    designs: Sequence[Design]
    values: Sequence[ModelValues]
    rows: Sequence[int] = (0,)
    blanks: dict[tuple[str, ...], int] = field(default_factory=dict)

    def same(self, answers: Iterable[T]) -> T:
        """The answer that all give. If there is none, `in_groups` parts them and begins again."""
        found = list(answers)
        if found.count(found[0]) < len(found):
            raise _Unlike(found)
        return found[0]

    def text(self, texts: Iterable[str]) -> str:
        """The text that all have, or else a blank."""
        found = tuple(texts)
        if found.count(found[0]) == len(found):
            return found[0]
        return f"{_MARK}{self.blanks.setdefault(found, len(self.blanks))}{_MARK}"

    def written(self, figures: Sequence[float], write: Callable[..., Iterable[str]], *how: object) -> str:
        """As `text`, of what `write` makes of a list of figures."""
        return self.text(write(figures[:1] if figures.count(figures[0]) == len(figures) else figures, *how))

    def texts(self, lists: Sequence[Sequence[str]]) -> tuple[str, ...]:
        """As `text`, where each design has a list."""
        self.same(map(len, lists))
        return tuple(map(self.text, zip(*lists, strict=True)))

    def table(self, tables: Sequence[Sequence[Sequence[str]]]) -> tuple[tuple[str, ...], ...]:
        """As `text`, where each design has rows of cells."""
        self.same(map(len, tables))
        return tuple(map(self.texts, zip(*tables, strict=True)))


def cut_at_blanks(text: str) -> list[str]:
    """Its wording and the numbers of its blanks, in turn."""
    return text.split(_MARK)


def in_groups(
    lay_out: Callable[[Alike], T], designs: Sequence[Design], values: Sequence[ModelValues]
) -> Iterator[T]:
    """What `lay_out` gives for each group of designs that are alike in all that it asks."""
    waiting = [list(range(len(designs)))]
    while waiting:
        rows = waiting.pop()
        alike = Alike([designs[row] for row in rows], [values[row] for row in rows], rows)
        try:
            yield lay_out(alike)
        except _Unlike as unlike:
            answers = unlike.args[0]
            parts: dict[int, list[int]] = {}
            for row, answer in zip(rows, answers, strict=True):
                parts.setdefault(answers.index(answer), []).append(row)
            waiting += parts.values()
