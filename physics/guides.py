"""Friction in the splines of a multi-plate pack, and the lugs that run in them. Source: Szőke.

The inner guides lie at the radius a and the outer ones at b [m]; r is the friction radius. Each face passes
on less force than the one before: face i is pressed by F/(1 + S)^i. All hold for a > 0 and S ≥ 0.
"""

import numpy as np

from physics.arrays import Real, divide, expm1, floor, log1p, sqrt, where

HALF_LOST = 1.5936242600400401
"""The root of (1 − e^−x)/x = ½."""


def guide_loss(friction: Real, guide_friction: Real, radius: Real, inner: Real, outer: Real) -> Real:
    """S = μ·μ₁·r·(a + b)/(a·b).

    >>> round(guide_loss(0.1, 0.3, 0.041293, 0.032, 0.050), 5)
    0.06349
    """
    return friction * guide_friction * radius * (inner + outer) / (inner * outer)


def face_force(force: Real, loss: Real, position: Real) -> Real:
    """F/(1 + S)^i [N] on face i, counted from 1 at the pressure plate.

    >>> round(face_force(4452, 0.0642, 24))
    1000
    """
    return force / (1 + loss) ** position


def stack_factor(loss: Real, faces: Real) -> Real:
    """c_z = (1 − (1 + S)^−z)/(S·z): the mean face force over F. It is 1 at S = 0.

    >>> print(f"{24 * stack_factor(0.0642, 24):.2f}")
    12.08
    """
    return where(loss == 0, 1.0, divide(-expm1(-faces * log1p(loss)), loss * faces))


def useful_faces(loss: Real) -> Real:
    """The largest even z with c_z ≥ ½: past it the guides lose more torque than the pack carries.

    Infinite at S = 0, and 0 where not even two faces hold it.

    >>> print(useful_faces(0.0642))
    24.0
    """
    some = where(loss == 0, 1.0, loss)
    rate = log1p(some)
    # 1 − (1 + S)^−z − S·z/2 is concave, so Newton's steps fall steadily from z = 2/S to its upper root.
    faces = 2 / some
    for _ in range(8):
        lost = expm1(-faces * rate)
        faces = faces - (-lost - some * faces / 2) / (rate * (1 + lost) - some / 2)
    return where(loss == 0, np.inf, where(some < 1, 2 * floor(faces / 2 * (1 + 1e-9)), 0.0))


def decay_rate(loss: Real) -> Real:
    """K = S/(1 + S): the share of its force that each face loses.

    >>> round(decay_rate(0.0642), 4)
    0.0603
    """
    return loss / (1 + loss)


def continuous_torque_ratio(rate: Real, faces: Real) -> Real:
    """T/(μ·F·r) = (1 − e^(−K·z))/K, with the pack taken as a continuum. Lipka's form has S in place of K.

    Both overstate the exact z·c_z.

    >>> print(f"{continuous_torque_ratio(0.0604, 24):.2f} {continuous_torque_ratio(0.0642, 24):.2f}")
    12.67 12.24
    """
    return where(rate == 0, faces, divide(-expm1(-rate * faces), rate))


def useful_faces_series(rate: Real) -> Real:
    """√2/K: the paper's useful count, from a series expansion of the continuous form.

    >>> print(f"{useful_faces_series(0.0604):.1f}")
    23.4
    """
    return divide(sqrt(2.0), rate)


def useful_faces_continuous(rate: Real) -> Real:
    """1.594/K: the useful count of the continuous form, without the expansion. It overshoots the exact one.

    >>> print(f"{useful_faces_continuous(0.0604):.1f}")
    26.4
    """
    return divide(HALF_LOST, rate)


def gap_closing_force(
    weight: Real, friction: Real, guide_friction: Real, radius: Real, inner: Real, outer: Real
) -> Real:
    """F₁·(1 + μ·μ₁·r/a) + G·μ₁ [N] with F₁ = G·μ₁·b/(b − μ·μ₁·r): what slides the first pair of plates.

    G is one plate's weight [N], on a level shaft. Infinite where μ·μ₁·r reaches b, as the plate then jams.

    >>> print(f"{gap_closing_force(1, 0.1, 0.3, 0.04, 0.03, 0.05):.4f}")
    0.6197
    """
    drag = friction * guide_friction * radius
    first = where(drag >= outer, np.inf, divide(weight * guide_friction * outer, outer - drag))
    return first * (1 + drag / inner) + weight * guide_friction


def lug_pressure(
    force: Real, friction: Real, radius: Real, inner: Real, lugs: Real, offset: Real, thickness: Real
) -> Real:
    """2·μ·F·r/(a·n·2e·t) [Pa] on the n lugs, each 2e high, of an inner plate that rubs on both sides.

    >>> print(f"{lug_pressure(14000, 0.1, 0.10974, 0.077625, 12, 0.003, 0.002) / 1e6:.2f}")
    27.49
    """
    return divide(friction * force * radius, inner * lugs * offset * thickness)
