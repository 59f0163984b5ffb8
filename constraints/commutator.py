"""The limits of a shrink-ring commutator that are more than a value over its allowable."""

from physics.arrays import Real


def ring_yield(stress: Real, allowable_stress: Real) -> Real:
    """The main ring stays elastic. The allowable stress is its yield over the safety factor."""
    return stress / allowable_stress


def arch_tight(least_pressure: Real, required: Real) -> Real:
    """The segments stay clamped. Linear, so that it stays sane where the pressure falls below 0."""
    return 2 - least_pressure / required


def ring_contact(least_force: Real, floor: Real, aux_fit_force: Real) -> Real:
    """The main ring stays seated. The auxiliary ring's force at its fitting sets the scale."""
    return 1 - (least_force - floor) / aux_fit_force


def aux_tension(least_stress: Real, floor: Real, aux_yield: Real) -> Real:
    """The auxiliary ring stays in tension, as the method assumes."""
    return 1 - (least_stress - floor) / aux_yield
