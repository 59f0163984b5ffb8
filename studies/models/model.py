"""A model: its inputs, outputs and limits, with its rules, advice and catalogues."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from optimizer.space import Array
from physics.arrays import Real
from physics.kinds import Kind
from physics.names import Names
from physics.quantities import Input, Limit, Output, Quantity, Values
from studies.study import FactorTable, Study


@dataclass(frozen=True)
class Rule:
    """A design that breaks a `geometry` rule cannot exist, and has no results. Others just cannot `work`."""

    holds: Callable[[Values], Any]
    reason: str | Callable[[Values], str]
    about: Literal["geometry", "work"] = "geometry"


@dataclass(frozen=True)
class Advice:
    """A diagnosis repeats it where a limit on a quantity that it `explains` stands in the way."""

    applies: Callable[[Values], Any]
    text: str
    explains: tuple[str, ...] = ()


def assumption(text: str, applies: Callable[[Values], Any] = lambda _: True) -> Advice:
    """What a model takes for granted. Like advice, it is stated only where it applies."""
    return Advice(applies, text)


@dataclass(frozen=True)
class Row:
    values: Mapping[str, float]
    source: str


@dataclass(frozen=True)
class Catalogue:
    name: str
    meaning: str
    rows: Mapping[str, Row]


@dataclass(frozen=True)
class Series:
    """A model gives its `values` as a column for each design, or as one column that all have."""

    name: str
    kind: Kind
    values: Array

    def of_design(self, row: int) -> "Series":
        return Series(self.name, self.kind, self.values[:, row % self.values.shape[1]])


Curves = dict[str, tuple[Series, ...]]
"""Curves by title. The first series of each is what the others are drawn over: the time, or a speed.
A design that needs fewer points than the others repeats some. `batch.curves_of` gives those of one."""


@dataclass(frozen=True)
class Ledger:
    """A table on the sheet, by which a reader can verify what no formula gives."""

    title: str
    columns: tuple[Series, ...]
    labels: tuple[str, ...] = ()


@dataclass(frozen=True)
class Model:
    """Of each entry of `alternatives`, at most one group of inputs is given.

    An input in `companions` makes sense only beside the one that it maps to. In each pair of `ordered`, the
    first must lie below the second. A `smooth` model can be evaluated between whole counts.
    `experience` gives the range in which an input is known to work; nobody is told to search beyond it.
    `adapted` gives the model with the limits that concern one study. A design's record states its
    `assumptions`, and leads with the inputs that are its `duty`.

    A study adds the last three: its `tables`, the inputs that are `derived` by its formulas, which count as
    given, and what hands each of its load `cases` its values.
    """

    name: str
    summary: str
    inputs: tuple[Input, ...]
    outputs: tuple[Output, ...]
    limits: tuple[Limit, ...] = ()
    rules: tuple[Rule, ...] = ()
    advice: tuple[Advice, ...] = ()
    assumptions: tuple[Advice, ...] = ()
    duty: tuple[str, ...] = ()
    catalogues: tuple[Catalogue, ...] = ()
    alternatives: tuple[tuple[tuple[str, ...], ...], ...] = ()
    companions: Mapping[str, str] = field(default_factory=dict)
    ordered: tuple[tuple[str, str], ...] = ()
    experience: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    curves: Callable[[Values], Curves] | None = None
    ledgers: Callable[[Values], tuple[Ledger, ...]] | None = None
    adapted: Callable[["Model", Study], "Model"] | None = None
    vectorised: bool = True
    smooth: bool = True
    tables: Mapping[str, FactorTable] = field(default_factory=dict)
    derived: Mapping[str, Output] = field(default_factory=dict)
    cases: Callable[[Mapping[str, Real]], Mapping[str, Any]] | None = None

    @cached_property
    def input_named(self) -> dict[str, Input]:
        return {each.name: each for each in self.inputs}

    @cached_property
    def outputs_named(self) -> dict[str, list[Output]]:
        named: dict[str, list[Output]] = {}
        for each in self.outputs:
            named.setdefault(each.name, []).append(each)
        return named

    @cached_property
    def results(self) -> tuple[str, ...]:
        """The names of the outputs that are no mere working."""
        return tuple(name for name, variants in self.outputs_named.items() if not variants[0].working)

    @cached_property
    def names(self) -> Names:
        """What people call its quantities and limits."""
        quantities = {name: self.quantity(name) for name in (*self.outputs_named, *self.input_named)}
        return Names(quantities, {each.name: each for each in self.limits})

    def quantity(self, name: str) -> Quantity:
        return self.input_named.get(name) or self.outputs_named[name][0]

    def rivals(self, name: str) -> list[str]:
        """The inputs of the other ways to give what `name` gives."""
        ways = (groups for groups in self.alternatives if any(name in group for group in groups))
        return [each for groups in ways for group in groups if name not in group for each in group]
