"""Stored values as people read them. Whatever is printed here parses back."""

import math
from collections.abc import Sequence
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from physics.kinds import Kind, System
from studies.errors import InputError
from studies.files.units.conversion import conversion, to_unit
from studies.files.units.quantity_parsing import stored_value

# A value with more digits than this was computed or converted, not typed.
_TYPED_DIGITS = 10


def unit_label(kind: Kind, system: System = "metric") -> str:
    """The unit in which people read this kind; empty for a pure number."""
    if system not in ("metric", "inch-pound"):
        raise InputError(f'"{system}" is not a system of units. Choose metric or inch-pound.')
    return kind.metric if system == "metric" else kind.inch_pound


@overload
def to_display(values: float, kind: Kind, system: System = "metric") -> float: ...
@overload
def to_display(values: ArrayLike, kind: Kind, system: System = "metric") -> NDArray[np.float64]: ...
def to_display(values: ArrayLike, kind: Kind, system: System = "metric") -> Any:
    """Stored values in the unit of `unit_label`."""
    return to_unit(values, unit_label(kind, system), kind)


def _decimal_text(number: Decimal) -> str:
    if not number:
        return "0"
    number = number.normalize(Context(prec=40))
    return f"{number:f}" if -4 <= number.adjusted() < 9 else f"{number:e}".replace("e+", "e")


def format_number(value: float, digits: int = 4) -> str:
    """`digits` significant digits, but every digit before the point: 12345.6 is 12346."""
    if 1e-4 <= abs(value) < 10 ** min(digits, 9) and "e" not in (text := f"{value:.{digits}g}"):
        return text  # the usual case, and the same as below
    if math.isnan(value):
        return "–"
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if 10**digits <= abs(value) < 1e9:
        return f"{value:.0f}"
    return _decimal_text(Decimal(f"{value:.{max(digits, 1)}g}"))


def _with_unit(number: str, unit: str) -> str:
    return number + unit if unit in ("", "°") else f"{number} {unit}"


def format_quantity(value: float, kind: Kind, system: System = "metric", digits: int = 4) -> str:
    """A stored value with its display unit, such as "215 mm"."""
    number = format_number(to_display(float(value), kind, system), digits)
    return number if math.isnan(value) else _with_unit(number, unit_label(kind, system))


def format_quantities(
    values: Sequence[float], kind: Kind, system: System = "metric", digits: int = 4
) -> list[str]:
    """Each as `format_quantity` gives it, but sooner."""
    after = _with_unit("", unit_label(kind, system))
    shown = to_display(values, kind, system).tolist()
    return [format_number(each, digits) + after * (not math.isnan(each)) for each in shown]


def _shortest(value: float, unit: str, kind: Kind, most_digits: int) -> str | None:
    exact = conversion(unit, kind)
    shown = (Fraction(value) - exact.zero) / exact.size
    for digits in range(1, most_digits + 1):
        number = _decimal_text(Context(prec=digits).divide(shown.numerator, shown.denominator))
        if stored_value(number, unit, kind) == value:
            return _with_unit(number, unit)
    return None


def exact_text(value: float, kind: Kind, system: System = "metric") -> str:
    """The shortest text that parses back to this very float.

    It is in the display unit, unless the value is round in the stored unit alone, as 26.6 rad/s is.
    """
    value, unit = float(value), unit_label(kind, system)
    if not math.isfinite(value):
        raise InputError(f"{value} cannot be written as a quantity: it is not a finite number.")
    stored = kind.stored or unit
    return (
        _shortest(value, unit, kind, _TYPED_DIGITS)
        or _shortest(value, stored, kind, _TYPED_DIGITS)
        or _shortest(value, unit, kind, 18)
        or _with_unit(repr(value), stored)
    )
