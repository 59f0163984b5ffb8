"""The steps of a sheet: each result's formula, in symbols and with its numbers put in."""

import math
import re
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache, partial

import numpy as np

from physics.formulas import PLACEHOLDER
from physics.quantities import ByChoice, Limit, Output
from studies.files.units import Kind, System, format_number, format_quantities, to_display
from studies.models.alike import Alike
from studies.models.batch import figures_of
from studies.models.evaluation import Evaluator
from studies.models.governing import under_every_name
from studies.models.values import ModelValues
from studies.study import case_of, plain_name

DIGITS = 5

_SINGULAR = re.compile(r"/\((0·|2·0\))")


@dataclass(frozen=True)
class Step:
    """`numbers` is the formula with SI values in it; empty where that would show nothing new."""

    name: str
    symbol: str
    formula: str
    numbers: str
    value: str
    meaning: str


def steps_of(evaluator: Evaluator, alike: Alike, units: System) -> list[Step]:
    """What no case changes comes once, and first."""
    shared, own, varying = dict[str, Step](), list[Step](), evaluator.varying
    stored = [under_every_name(design, evaluator.study.cases) for design in alike.designs]
    outputs, checked = alike.same((tuple(each.outputs), tuple(each.limits)) for each in stored)
    figures = dict(zip(outputs, zip(*(each.outputs.values() for each in stored), strict=True), strict=True))
    for case, first in alike.values[0].cases.items():
        plain = {plain_name(name): each for name, each in figures.items() if case_of(name) == case}
        results = [name for name in first.model.results if name in plain and name not in first.given]
        known = {name: each for name, each in figures.items() if case_of(name)}
        in_case = replace(alike, values=[each.cases[case] for each in alike.values])
        working = _Working(in_case, known | {name: plain[name] for name in results}, units, shared)
        limits = [limit for limit in first.model.limits if f"{case}.{limit.name}".lstrip(".") in checked]
        for name in (*results, *(name for limit in limits for name in _names_in(limit))):
            working.add(name)
        for step in working.steps:
            if step.name in varying:
                own.append(replace(step, name=f"{case}.{step.name}"))
            else:
                shared[step.name] = step
    return [*shared.values(), *own]


def _names_in(limit: Limit) -> list[str]:
    return [limit.value, *([limit.allowable] if isinstance(limit.allowable, str) else []), *limit.also]


class _Working:
    """The steps of one case, but for those that are `done`. A `stored` figure stands before today's."""

    def __init__(
        self, alike: Alike, stored: Mapping[str, Sequence[float]], units: System, done: Container[str]
    ) -> None:
        self._alike, self._units, self._done, self._model = alike, units, done, alike.values[0].model
        self._figures, self._seen = dict(stored), set[str]()
        self._number = cache(self._in_formula)
        self._other_methods = list(_other_methods(alike))
        self.steps: list[Step] = []

    def add(self, name: str) -> None:
        """Add the steps that `name` builds on, and then its own."""
        if name in self._seen:
            return
        self._seen.add(name)
        if (output := self._output(name)) is None:
            return
        template = self._template(output)
        names = names_in(template)
        for needed in names:
            self.add(needed)
        if name in self._done:
            return
        symbols = [each if "." in each else self._model.quantity(each).symbol or each for each in names]
        plain = names and template != f"{{{names[0]}}}" and all(map(self._is_finite, (name, *names)))
        numbers = filled(template, map(self._number, names)) if plain else ""
        # A special case, such as no guide friction, would put 0/0 into the general formula.
        if _SINGULAR.search(numbers):
            numbers = ""
        write = with_si if template else format_quantities
        value = self._alike.written(self._of(name), write, output.kind, self._units, DIGITS)
        value += "".join(self._beside(name, *each) for each in self._other_methods)
        self.steps.append(
            Step(name, output.symbol, filled(template, symbols), numbers, value, output.meaning)
        )

    def _output(self, name: str) -> Output | None:
        declared, values = self._model.outputs_named.get(name), self._alike.values
        asked = values if declared and declared[0].when else values[:1]
        return self._alike.same([v.output(name) for v in asked])

    def _template(self, output: Output) -> str:
        formula = output.formula
        if isinstance(formula, ByChoice):
            return formula.formulas[int(self._alike.same(self._of(formula.choice)))]
        return formula

    def _of(self, name: str) -> Sequence[float]:
        if name not in self._figures:
            self._figures[name] = figures_of(self._alike.values, name)
        return self._figures[name]

    def _is_finite(self, name: str) -> bool:
        return self._alike.same(map(math.isfinite, self._of(name)))

    def _in_formula(self, name: str) -> str:
        self._alike.same(map(bool, self._of(name)))  # a 0 must not hide in a blank
        return self._alike.written(self._of(name), partial(map, in_formula))

    def _beside(self, name: str, method: str, others: Sequence[ModelValues]) -> str:
        """The figure of another method, where that would change it."""
        ours, theirs = figures_of(self._alike.values, name), figures_of(others, name)
        if ours == theirs:
            return ""
        texts = format_quantities(theirs, self._model.quantity(name).kind, self._units)
        return self._alike.text(
            f" ({method}: {text})" if math.isfinite(other) and other != own else ""
            for own, other, text in zip(ours, theirs, texts, strict=True)
        )


def _other_methods(alike: Alike) -> Iterator[tuple[str, list[ModelValues]]]:
    """What each is called whose figures stand beside the chosen one's, and the designs' values under it."""
    for each in alike.values[0].model.inputs:
        if each.beside and not alike.same(v.is_choice(each.name, each.beside[0]) for v in alike.values):
            choice = {each.name: np.float64(each.choices.index(each.beside[0]))}
            yield each.beside[1], [v.changed(**choice) for v in alike.values]


def with_si(values: Sequence[float], kind: Kind, units: System, digits: int) -> list[str]:
    """Each with its SI value too, where shifting the decimal point does not give that."""
    texts = format_quantities(values, kind, units, digits)
    if kind.stored:
        stored = np.array(values)
        shift = np.log10(np.abs(to_display(stored, kind, units) / stored))
        shifted = np.abs(shift - shift.round()) < 1e-9
        for row in np.flatnonzero(np.isfinite(stored) & (stored != 0) & ~shifted).tolist():
            texts[row] += f" ({format_number(values[row], digits)} {kind.stored})"
    return texts


@lru_cache(maxsize=2048)
def _pieces(template: str) -> tuple[str, ...]:
    """Its text and its names in turn."""
    return tuple(PLACEHOLDER.split(template))


def names_in(template: str) -> tuple[str, ...]:
    return _pieces(template)[1::2]


def filled(template: str, texts: Iterable[str]) -> str:
    pieces = list(_pieces(template))
    pieces[1::2] = texts
    return "".join(pieces)


def in_formula(value: float) -> str:
    text = f"{value + 0.0:.6g}"
    if "e" in text:
        text = re.sub(r"e\+?(-?)0*", r"e\1", text)
    return f"({text})" if value < 0 else text
