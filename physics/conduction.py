"""The temperature of a rubbing plane, by conduction through the thickness of the layers on either side.

The layers are in perfect contact, start at one temperature and have insulated backs. Their impedance is
known in closed form in the Laplace domain (a chain of thermal quadrupoles). Samples of it give the weights
of a few decaying modes with fixed rates, and each mode follows the flux exactly. Nothing adapts and no mesh
is laid, so the result is smooth in every input, at any Fourier number and however thin a lining is.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import prod

import numpy as np
from numpy.typing import NDArray

from physics.arrays import Real, sqrt

Array = NDArray[np.float64]

# Rates for a slip that lasts 1. More modes follow the first instants better, and cost time; more samples
# are hardly more exact, and add rounding noise.
_RATES = np.append(0.05, np.geomspace(1, 1000, 9))[:, None]
_SAMPLED_AT = np.geomspace(0.3, 1000, 16)[:, None]
_INSTANT = 1e-6
"""A step shorter than this share of the slip has no shape worth following."""
_BLOCK = 6000
"""Steps times designs worked at once: few enough to stay in the processor's cache."""


@dataclass(frozen=True)
class Layer:
    """In m, W/(m·K) and J/(m³·K): `capacity` is density times specific heat."""

    thickness: Real
    conductivity: Real
    capacity: Real


Sides = Sequence[Sequence[Layer]]
"""The layers on each side of the plane that takes heat, from the plane to the back."""


def impedance(sides: Sides, rate: Real) -> Real:
    """The plane's temperature over its flux [m²·K/W], as Laplace transforms at `rate` [1/s].

    A thick body gives 1/√(λ·ρ·c·s):

    >>> print(f"{impedance([[Layer(1.0, 40.0, 4e6)]], 10.0):.3g}")
    2.5e-05
    """
    total: Real = 0.0
    for layers in sides:
        behind: Real = 0.0
        for layer in reversed(layers):
            own = sqrt(rate * layer.conductivity * layer.capacity)
            reach = np.tanh(layer.thickness * own / layer.conductivity)
            behind = own * (behind + own * reach) / (own + behind * reach)
        total = total + behind
    return 1 / total


def peak_rise(sides: Sides, time: Array, flux: Array, heat: Array) -> Real:
    """The plane's highest rise [K] under a flux [W/m²], of which `heat` [J/m²] is the integral so far.

    The three run along their first axis, from the time 0 [s]; further axes are designs. Inside a step the
    flux is the parabola that has its ends and its heat. A step of no length is a jump.

    Under a flux that falls linearly, a slab at a Fourier number of 0.2 peaks at 2.379 times its final rise:

    >>> time = np.linspace(0, 1, 5)
    >>> print(f"{peak_rise([[Layer(1, 0.2, 1)]], time, 2 - 2 * time, 2 * time - time**2):.3f}")
    2.379
    """
    shape, columns = _columns(sides, time, flux, heat)
    peaks, block = np.empty(prod(shape)), max(1, _BLOCK // len(time))
    for first in range(0, len(peaks), block):
        peaks[first : first + block] = _Modes(*(each[:, first : first + block] for each in columns)).peak()
    return peaks.reshape(shape)[()]


def rise_at(moments: Array, sides: Sides, time: Array, flux: Array, heat: Array) -> Array:
    """The plane's rise [K] at these moments [s] of the slip, with a column for each design.

    The rest is as in `peak_rise`.

    >>> time = np.array([0.0, 1.0])
    >>> print(rise_at(time[:, None], [[Layer(1, 10, 1)]], time, time**0, time)[:, 0].round(3))  # 1 + 1/30
    [0.    1.033]
    """
    shape, columns = _columns(sides, time, flux, heat)
    return _Modes(*columns).at(np.broadcast_to(moments / time[-1], (len(moments), prod(shape))))


@cache
def _to_weights() -> Array:
    """The linear map from samples of an impedance to the weights of the modes.

    The impedance of any layers is a sum of terms 1/(s + rate). So the map is fitted, by least squares, to
    give the step response of each such term. A fast term counts as much as it does in a thick body.
    """
    rates, times = np.geomspace(1e-3, 1e8, 200), np.geomspace(0.003, 1, 60)[:, None]
    modes, terms = (-np.expm1(-each * times) / each for each in (_RATES.T, rates))
    weights, counts = np.linalg.lstsq(modes, terms, rcond=None)[0], np.sqrt(1 + rates)
    fitted: Array = np.linalg.lstsq((counts / (_SAMPLED_AT + rates)).T, (counts * weights).T, rcond=None)[0]
    return fitted.T


def _columns(sides: Sides, time: Array, flux: Array, heat: Array) -> tuple[tuple[int, ...], list[Array]]:
    """The batch's shape, and the modes' weights and the history, with one column for each design."""
    sizes = (np.shape(size) for layers in sides for layer in layers for size in vars(layer).values())
    shape = np.broadcast_shapes(time.shape[1:], flux.shape[1:], heat.shape[1:], *sizes)

    def flat(rows: Real) -> Array:
        last = np.moveaxis(np.asarray(rows), 0, -1)
        return np.broadcast_to(last, (*shape, last.shape[-1])).reshape(-1, last.shape[-1]).T

    slip = time[-1]
    samples = flat(impedance(sides, _SAMPLED_AT.reshape(-1, *[1] * len(shape)) / slip))
    return shape, [_to_weights() @ samples, flat(time / slip), flat(flux), flat(heat) / flat(slip[None])]


class _Modes:
    """Each mode's state at the start of each step, as (step, mode, design), for a slip that lasts 1."""

    def __init__(self, weights: Array, time: Array, flux: Array, heat: Array) -> None:
        self.weights, self.time = weights, time
        length = np.diff(time, axis=0)
        mean = np.diff(heat, axis=0) / np.maximum(length, _INSTANT)
        bend = np.where(length > _INSTANT, 3 * (flux[1:] + flux[:-1]) - 6 * mean, 0.0)
        self.steps = np.array([length, flux[:-1], np.diff(flux, axis=0) - bend, bend])
        kept, gained = _advance(*self.steps)
        self.states = np.zeros((len(time), *weights.shape))
        for step in range(len(length)):
            self.states[step + 1] = self.states[step] * kept[step] + gained[step]

    def at(self, moments: Array) -> Array:
        step, design = (self.time[1:-1, None] < moments).sum(axis=0), np.arange(moments.shape[1])
        length, start, slope, bend = self.steps[:, step, design]
        inside = moments - self.time[step, design]
        share = np.minimum(inside / np.maximum(length, 1e-300), 1.0)
        kept, gained = _advance(inside, start, slope * share, bend * share**2)
        return self._summed(self.states[step, :, design].transpose(0, 2, 1) * kept + gained)

    def _summed(self, states: Array) -> Array:
        rises: Array = np.einsum("smd,md->sd", states, self.weights)
        return rises

    def peak(self) -> Array:
        """From the best node, close in by parabolas: a peak taken at the nodes alone would be rough."""
        rises, design = self._summed(self.states), np.arange(self.time.shape[1])
        peak: Array = rises.max(axis=0)
        best = self.time[rises.argmax(axis=0), design]
        low = np.where(self.time < best - _INSTANT, self.time, 0.0).max(axis=0)
        high = np.where(self.time > best + _INSTANT, self.time, 1.0).min(axis=0)
        for count in (6, 3, 3):
            spacing = (high - low) / (count - 1)
            rises = self.at(low + spacing * np.arange(count)[:, None])
            middle = np.clip(rises.argmax(axis=0), 1, count - 2)
            before, at, after = (rises[middle + side, design] for side in (-1, 0, 1))
            shift = (after - before) / (2 * np.maximum(2 * at - before - after, 1e-300))
            best = low + spacing * (middle + np.clip(shift, -1.0, 1.0))
            low, high = np.maximum(best - spacing / 4, 0.0), np.minimum(best + spacing / 4, 1.0)
        refined: Array = np.maximum(peak, self.at(best[None])[0])
        return refined


def _advance(length: Array, start: Array, slope: Array, bend: Array) -> tuple[Array, Array]:
    """The share of each mode that a step keeps, and its gain from the flux start + slope·x + bend·x².

    x runs from 0 to 1. `first` and `second` are the φ-functions of exponential integrators.
    """
    decay = np.maximum(length, 1e-30)[:, None] * _RATES
    lost = -np.expm1(-decay)
    first = lost / decay
    second = (1 - first) / decay
    gained = start[:, None] * lost + slope[:, None] * (1 - first) + bend[:, None] * (1 - 2 * second)
    return 1 - lost, gained / _RATES
