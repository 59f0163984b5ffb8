"""The type of every argument and result, and typed forms of the numpy functions that the formulas use."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Real = float | NDArray[np.float64]

sqrt: Callable[[Real], Real] = np.sqrt
cbrt: Callable[[Real], Real] = np.cbrt
exp: Callable[[Real], Real] = np.exp
expm1: Callable[[Real], Real] = np.expm1
log: Callable[[Real], Real] = np.log
log1p: Callable[[Real], Real] = np.log1p
sin: Callable[[Real], Real] = np.sin
cos: Callable[[Real], Real] = np.cos
tan: Callable[[Real], Real] = np.tan
floor: Callable[[Real], Real] = np.floor
minimum: Callable[[Real, Real], Real] = np.minimum
maximum: Callable[[Real, Real], Real] = np.maximum


def where(condition: Any, then: Real, otherwise: Real) -> Real:
    """`numpy.where`, but numbers give a number."""
    chosen: Real = np.where(condition, then, otherwise)[()]
    return chosen


def divide(numerator: Real, denominator: Real) -> Real:
    """A quotient whose denominator may be zero: infinite or NaN then, without an error or a warning."""
    with np.errstate(divide="ignore", invalid="ignore"):
        quotient: Real = np.divide(numerator, denominator)
    return quotient
