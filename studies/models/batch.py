"""Designs that are looked at one by one, and computed together. A batch costs little more than one design."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from physics.arrays import Real
from physics.quantities import Output, Values
from studies.models.model import Curves, Series
from studies.models.values import Missing, ModelValues

V = TypeVar("V", bound=Values)


def one_by_one(values: ModelValues, count: int) -> list[ModelValues]:
    """The values of each of these `count` designs alone. What one is asked for is computed for all.

    If one needs a more general formula, a design that cannot start may lack a figure that it has alone.
    """
    batch = _Batch(values)
    return [_Member(batch, row) for row in range(count)]


def batch_of(values: V) -> tuple[V | ModelValues, int]:
    """The values that this design is computed with, and its row in them."""
    return (values._batch.values, values._row) if isinstance(values, _Member) else (values, 0)


def curves_of(values: ModelValues) -> Curves:
    """The curves of one design in one case. In a batch, it has those that the whole batch has."""
    whole, row = batch_of(values)
    found = {}
    for title, columns in whole.shared(values.model.curves).items() if values.model.curves else ():
        own = [each.of_design(row) for each in columns]
        x, y = own[0].values, own[1].values
        new = np.append(True, (x[1:] != x[:-1]) | (y[1:] != y[:-1]))
        found[title] = tuple(Series(each.name, each.kind, each.values[new]) for each in own)
    return found


def figures_of(values: Sequence[ModelValues], name: str) -> list[float]:
    return [float(each[name]) for each in values]


class _Batch:
    def __init__(self, values: ModelValues) -> None:
        self.values = values
        self.varied = {name: each for name, each in values.given.items() if np.ndim(each)}
        self._columns: dict[str, tuple[Output | None, Any]] = {}
        self._changed: dict[object, _Batch] = {}
        self._obeyed: dict[str, Any] = {}

    def column(self, name: str) -> tuple[Output | None, Any]:
        """The declaration that computes `name`, and its figures. None where some design lacks an input."""
        if name not in self._columns:
            try:
                self._columns[name] = self.values.output(name), np.asarray(self.values[name])
            except Missing:
                self._columns[name] = None, None
        return self._columns[name]

    def changed(self, inputs: Mapping[str, Real]) -> "_Batch":
        key = tuple(inputs.items())
        if key not in self._changed:
            self._changed[key] = _Batch(self.values.changed(**inputs))
        return self._changed[key]

    def obeys_rules(self, only: str) -> Any:
        if only not in self._obeyed:
            self._obeyed[only] = np.asarray(self.values.obeys_rules(only))
        return self._obeyed[only]

    @cached_property
    def only(self) -> dict[str, Output]:
        """The declarations that apply to every design."""
        return {
            name: first for name, (first, *_) in self.values.model.outputs_named.items() if not first.when
        }

    @cached_property
    def cases(self) -> dict[str, "_Batch"]:
        """With the base, which the cases may draw on."""
        views = next(iter(self.values.cases.values())).others or {}
        return {case: _Batch(each) for case, each in views.items()}


class _Member(ModelValues):
    """It decides for itself which formula applies, and takes the figure from its batch if that agrees."""

    def __init__(self, batch: _Batch, row: int, others: Mapping[str, ModelValues] | None = None) -> None:
        own = {name: np.asarray(each)[row] for name, each in batch.varied.items()}
        super().__init__(batch.values.model, {**batch.values.given, **own}, others)
        self._batch, self._row = batch, row

    @property
    def cases(self) -> Mapping[str, ModelValues]:
        if self._model.cases is not None and self._cases is None:
            views: dict[str, ModelValues] = {}
            views |= {case: _Member(each, self._row, views) for case, each in self._batch.cases.items()}
            self._cases = {case: each for case, each in views.items() if case}
        return super().cases

    def _computed(self, name: str) -> Real:
        output, column = self._batch.column(name)
        if output is None or (output is not self._batch.only.get(name) and output is not self.output(name)):
            return super()._computed(name)
        found: Real = column[self._row if column.ndim else ()]
        return found

    def obeys_rules(self, only: str = "") -> Any:
        obeyed = self._batch.obeys_rules(only)
        return obeyed[self._row if obeyed.ndim else ()]

    def changed(self, **inputs: Real) -> ModelValues:
        """Another choice of method is asked of all designs in turn, so they stay together for that."""
        declared = self._model.input_named
        if self.others or not all(name in declared and declared[name].choices for name in inputs):
            return super().changed(**inputs)
        return _Member(self._batch.changed(inputs), self._row) if inputs else self

    def instead(self, given: Mapping[str, Real]) -> ModelValues:
        return ModelValues(self._model, given, self.others)
