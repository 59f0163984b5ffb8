"""The declarations that validation, sheets, headers, axes and reference pages all read.

A template names quantities in braces, as in `{friction_work}/{mass}`. A formula is shown once with their
symbols and once with their values in SI; a sentence gets their values with units.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from optimizer.space import Array
from physics.arrays import Real
from studies.units.kinds import Kind

if TYPE_CHECKING:
    from studies.model.values import Values

PLACEHOLDER = re.compile(r"\{([^{}]+)\}")


@dataclass(frozen=True)
class Interval:
    low: float = -math.inf
    high: float = math.inf
    with_low: bool = False
    with_high: bool = False

    def contains(self, value: Real) -> Any:
        above = value >= self.low if self.with_low else value > self.low
        return above & (value <= self.high if self.with_high else value < self.high)


ANY = Interval()
POSITIVE = Interval(0.0)
NOT_NEGATIVE = Interval(0.0, with_low=True)
SHARE = Interval(0.0, 1.0, with_high=True)
ABOVE_ABSOLUTE_ZERO = Interval(-273.15)


@dataclass(frozen=True)
class Quantity:
    name: str
    symbol: str
    kind: Kind
    meaning: str


@dataclass(frozen=True)
class Input(Quantity):
    """One with `choices` is held as an index into them. A count is a whole multiple of `multiple`.

    An `optional` one may be absent: an output of its name stands in, or what needs it goes without.
    One with `table_over` may be a user's table over that quantity.
    """

    valid: Interval = POSITIVE
    default: float | None = None
    optional: bool = False
    multiple: int = 0
    choices: tuple[str, ...] = ()
    table_over: str = ""


@dataclass(frozen=True)
class Cases:
    """A formula for each choice of an input, in the order of its choices."""

    choice: str
    formulas: tuple[str, ...]


@dataclass(frozen=True)
class Output(Quantity):
    """Of several with one name, the first whose `when` holds is used; a given input beats them all.

    A `working` one is a step on the sheet and no result. An `optional` one is left out where an input that it
    needs is absent. One with `pieces` is the highest of them, or the `lowest`.
    """

    formula: str | Cases
    compute: Callable[[Values], Real]
    when: Callable[[Values], bool] | None = None
    working: bool = False
    optional: bool = False
    pieces: Callable[[Values], list[Real]] | None = None
    lowest: bool = False


@dataclass(frozen=True)
class Limit:
    """`value` stays at or below `allowable` (at or above, for a `floor`): a quantity's name, or a constant.

    `utilisation` takes the two, then those named in `also`. Without the input that it `needs` a limit is not
    checked, and said to be so unless it is `quiet`. It concerns only the designs where it `applies`.
    Its utilisation is proportional to the input named as its `safety`.
    """

    name: str
    meaning: str
    value: str
    allowable: str | float
    utilisation: Callable[..., Real]
    formula: str = "{value}/{allowable}"
    also: tuple[str, ...] = ()
    floor: bool = False
    needs: str = ""
    quiet: bool = False
    applies: Callable[[Values], Any] | None = None
    safety: str = ""


@dataclass(frozen=True)
class Rule:
    """A design that breaks a `geometry` rule cannot exist, and has no results. Others just cannot `work`."""

    holds: Callable[[Values], Any]
    reason: str | Callable[[Values], str]
    about: Literal["geometry", "work"] = "geometry"


@dataclass(frozen=True)
class Advice:
    applies: Callable[[Values], Any]
    text: str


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
    name: str
    kind: Kind
    values: Array


Curves = dict[str, tuple[Series, ...]]
"""Time histories by title. The first series of each is the time."""


@dataclass(frozen=True)
class Model:
    """Of each entry of `alternatives`, exactly one group of inputs is given.

    An input in `companions` makes sense only beside the one that it maps to. In each pair of `ordered`, the
    first must lie below the second. A `smooth` model can be evaluated between whole counts.
    """

    name: str
    summary: str
    inputs: tuple[Input, ...]
    outputs: tuple[Output, ...]
    limits: tuple[Limit, ...] = ()
    rules: tuple[Rule, ...] = ()
    advice: tuple[Advice, ...] = ()
    catalogues: tuple[Catalogue, ...] = ()
    alternatives: tuple[tuple[tuple[str, ...], ...], ...] = ()
    companions: Mapping[str, str] = field(default_factory=dict)
    ordered: tuple[tuple[str, str], ...] = ()
    curves: Callable[[Values], Curves] | None = None
    vectorised: bool = True
    smooth: bool = True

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

    def quantity(self, name: str) -> Quantity:
        return self.input_named.get(name) or self.outputs_named[name][0]
