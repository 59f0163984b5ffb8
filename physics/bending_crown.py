"""A commutator whose crown bends between two or three ring sets: its pressures and stresses along the length.

The parts are linear and every joint is closed, so both stages of assembly, heat and rotation add. Each only
makes the free parts misfit, evenly along the length; so one solution for each stage of assembly serves them
all. The machine's page states the range of proportions, and how far the results lie from finite elements.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from physics import crown_beam, lame
from physics.arrays import Real
from physics.crown_beam import RING_MODES, SPAN_MODES, Array
from physics.ring_seat import AT_INNER_EDGE, Seat
from physics.shrink_ring import Ring

CAUSES = ("assembly", "heat", "rotation")
STATES = ("cold_standing", "hot_standing", "cold_running", "hot_running")
_IN_STATE = np.array([[1.0, 0, 0], [1, 1, 0], [1, 0, 1], [1, 1, 1]])

_PLACES = np.linspace(0, 1, 4), np.linspace(-1, 1, 25), np.linspace(-1, 1, 7)
"""Where extremes are looked for in each stretch. More places miss less of a trough, and cost time."""

_AT_PLACES = [
    legendre.legvander(places, modes - 1)
    for places, modes in zip(_PLACES, (RING_MODES, SPAN_MODES, RING_MODES), strict=True)
]
# Across both rings, each from its inner edge on.
_MIDDLE = len(_PLACES[0])
_ACROSS = np.block([[_AT_PLACES[0][::-1], 0 * _AT_PLACES[0]], [0 * _AT_PLACES[2], _AT_PLACES[2]]])
_UNIFORM = np.eye(RING_MODES)[0][:, None]

_SHORTEST = 1e-9
"""A stretch that is absent keeps this share of the length, which holds its two ends together."""

_SEAT_PEAK, _THROUGH_AUX = 1.6, 0.25
"""Fitted to finite elements: the edge force's peak on the insulation over its mean there, set so that it
errs high; and how much of the auxiliary ring's thickness widens it on its way to the main ring."""

_AT_ONCE = 512
"""Designs solved together: few enough that their matrices stay in the processor's cache."""
_LOADS = {"interference", "aux_interference", "speed", "crown_heating", "aux_heating", "main_heating"}
_LOADS |= {"copper_expansion", "mica_expansion", "ring_expansion"}
"""These only make the parts misfit, so designs that differ in nothing else can share one beam."""
_FEWEST_SHARING = 128
"""Designs from which a shared beam saves more than a block of its own costs."""


class Commutator(NamedTuple):
    """The inputs of the machine `commutator` by their names, and its `aux_interference`, in SI."""

    segment_count: Array
    crown_diameter: Array
    segment_height: Array
    segment_length: Array
    mica_thickness: Array
    insulation_thickness: Array
    aux_thickness: Array
    main_thickness: Array
    ring_width: Array
    ring_sets: Array
    interference: Array
    aux_interference: Array
    speed: Array
    crown_heating: Array
    aux_heating: Array
    main_heating: Array
    copper_modulus: Array
    mica_modulus: Array
    ring_modulus: Array
    insulation_modulus: Array
    copper_density: Array
    mica_density: Array
    ring_density: Array
    copper_expansion: Array
    mica_expansion: Array
    ring_expansion: Array


class _Crown:
    """Arrays have the causes or the states on their first axis, and the designs on their last.

    Rotation is worked out at 1 rad/s, and `shares` says how much of each cause each state has.
    """

    def __init__(self, c: Commutator) -> None:
        self.c, radius = c, c.crown_diameter / 2
        self.mica = c.segment_count * c.mica_thickness / (2 * np.pi)
        self.section = crown_beam.section(
            radius,
            c.segment_height,
            self.mica,
            c.copper_modulus,
            c.mica_modulus,
            c.copper_density,
            c.mica_density,
        )
        bore = radius + c.insulation_thickness
        self.aux = Ring(bore, bore + c.aux_thickness, c.ring_modulus, c.ring_density)
        self.main = Ring(self.aux.rim, self.aux.rim + c.main_thickness, c.ring_modulus, c.ring_density)
        # Between whole counts the middle set is narrower. Sets that overlap are cut back until they touch.
        self.middle = np.clip(c.ring_sets - 2, 0, 1)
        width = np.minimum(c.ring_width, c.segment_length / (2 + self.middle))
        span = (c.segment_length - (2 + self.middle) * width) / 2
        self.halves = np.maximum([self.middle * width, span, width], _SHORTEST * c.segment_length) / 2
        self.beam = crown_beam.Beam(self.section, self.halves)
        insulation, gap = np.log(bore / radius) / c.insulation_modulus, 2 * self.halves[1] / (1 + self.middle)
        self.seat = Seat(self.section, c.segment_height, insulation, self.halves[::2], gap)
        self.shares = _IN_STATE[..., None] * np.array([np.ones_like(c.speed)] * 2 + [c.speed**2])
        self._assemble()

    def _misfits(self) -> tuple[Array, Array]:
        """How far each cause makes the free parts overlap in radius: on the seat, and between the rings."""
        c, aux, none = self.c, self.aux, np.zeros_like(self.c.speed)
        # A free crown warms without stress, so its seat grows by its own circumference's expansion.
        per_kelvin = c.copper_expansion * (c.crown_diameter / 2 - self.mica) + c.mica_expansion * self.mica
        seat_heat = per_kelvin * c.crown_heating - c.ring_expansion * c.aux_heating * aux.bore
        joint_heat = c.ring_expansion * (c.aux_heating - c.main_heating) * aux.rim
        seat_spin = none + self.section.spin_growth - aux.spin_growth(aux.bore)
        joint_spin = none + aux.spin_growth(aux.rim) - self.main.spin_growth(aux.rim)
        return np.array([none, seat_heat, seat_spin]), np.array([c.interference / 2, joint_heat, joint_spin])

    def _pressed(self, rings: Array) -> tuple[Array, Array, Array]:
        """For rings 1 m too small: the arch pressure by place, the seat's force by term, the edge force."""
        springs, edge = self.seat.springs(rings)
        shape = self.beam.deflection(springs)
        overlap = np.array(shape[::2]) + _UNIFORM
        along = np.vstack([at @ terms for at, terms in zip(_AT_PLACES, shape, strict=True)])
        force = (springs * overlap[:, None]).sum(axis=2) / self.seat.norms
        return -self.section.hoop / self.c.segment_height * along, force, (edge * overlap).sum(axis=1)

    def _assemble(self) -> None:
        """Each cause with both rings, and the auxiliary rings' fitting; as Legendre terms across each set."""
        widths = self.halves[::2, None]
        bent = self.aux.bending(widths) / 2
        k11, k12, k22 = self.aux.stiffness
        k11, k22, held = k11 + bent, k22 + bent, self.main.free_rim_stiffness + self.main.bending(widths)
        alone, both = k11 - k12**2 / k22, k11 - k12**2 / (k22 + held)
        passed = k12 * held / (k22 + held)
        on_seat, between = self._misfits()
        misfit, joint = on_seat + (passed / both)[1, 0] * between, between[:, None, None] * _UNIFORM

        arch, force, edge = self._pressed(both)
        self.arch, self.seat_force = arch * misfit[:, None], force * misfit[:, None, None]
        self.arch[2] -= self.section.spin_force / self.c.segment_height
        self.aux_bore = (self.seat_force - passed * joint) / both
        self.aux_rim = (k12 * self.aux_bore - held * joint) / (k22 + held)
        self.main_bore = self.aux_rim + joint
        self.joint_force = held * self.main_bore
        self.seat_edge, self.reaching = edge * misfit[:, None], passed / both
        self.joint_edge = self.seat_edge.copy()

        arch, force, edge = (each * self.c.aux_interference / 2 for each in self._pressed(alone))
        self.arch[0] += arch
        self.seat_force[0] += force
        self.seat_edge[0] += edge
        self.aux_bore[0] += force / alone
        self.aux_rim[0] += force / alone * k12 / k22

    def in_states(self, by_cause: Array) -> Array:
        scaled = by_cause.reshape(len(CAUSES), -1, by_cause.shape[-1]) * self.shares[-1][:, None]
        summed: Array = _IN_STATE @ scaled.reshape(len(CAUSES), -1)
        return summed.reshape(len(STATES), *scaled.shape[1:])

    def _across(self, terms: Array, on_edge: Array | None = None) -> Array:
        """Values across both sets in each state, from their terms and what their inner edges add."""
        found: Array = _ACROSS @ self.in_states(terms)
        if on_edge is not None:
            found[:, 0 : _MIDDLE + 1 : _MIDDLE] += self.in_states(on_edge)
        # A middle set that is absent has the end set's values.
        found[:, :_MIDDLE] = self.middle * found[:, :_MIDDLE] + (1 - self.middle) * found[:, -1:]
        return found

    def _joint_forces(self) -> tuple[Array, Array]:
        """On the seat, and between the rings. The terms smear the edge force, so it is put back."""
        smeared, width = AT_INNER_EDGE / self.seat.norms, self.seat.edge_width
        seat = self.seat_force - self.seat_edge[:, :, None] * smeared
        joint = self.joint_force - self.joint_edge[:, :, None] * (smeared * self.reaching)
        widened = width + _THROUGH_AUX * self.c.aux_thickness
        return (
            self._across(seat, self.seat_edge * (_SEAT_PEAK / width)),
            self._across(joint, self.joint_edge * (self.reaching[:, -1] / widened)),
        )

    def results(self) -> dict[str, Array]:
        c, aux, main, spin = self.c, self.aux, self.main, self.shares[:, 2:]
        arch, (seat, joint) = self.in_states(self.arch), self._joint_forces()
        aux_bore, main_bore = self._across(self.aux_bore), self._across(self.main_bore)
        k11, k12, k22 = aux.stiffness
        aux_force = (k11 - k12) * aux_bore + (k22 - k12) * self._across(self.aux_rim)
        aux_stress = aux_force / c.aux_thickness + spin * aux.spin_stress
        main_stress = main.free_rim_stiffness / c.main_thickness * main_bore + spin * main.spin_stress
        by_state = {
            "arch_pressure": arch.min(axis=1),
            "peak_arch_pressure": arch.max(axis=1),
            "main_stress": _largest(main_stress),
            "aux_stress": _largest(aux_stress),
            "least_aux_stress": aux_stress.min(axis=1),
            "main_bore_stress": _bore_stress(main, main_bore, joint, spin).max(axis=1),
            "aux_equivalent_stress": _bore_stress(aux, aux_bore, seat, spin).max(axis=1),
            "insulation_pressure": seat.max(axis=1) * 2 / (c.crown_diameter + c.insulation_thickness),
            "least_main_force": joint.min(axis=1) * 4 * np.pi * self.seat.norms[:, 0].sum(axis=0),
        }
        by_cause = {
            name: 4 * np.pi * (force[:, :, 0] * self.seat.norms[:, 0]).sum(axis=1) * self.shares[-1]
            for name, force in (("ring_force", self.seat_force), ("main_force", self.joint_force))
        }
        by_cause["aux_force"] = by_cause["ring_force"] - by_cause["main_force"]
        found = {"loosening_speed": self._loosening_speed()}
        for groups, cases in ((by_state, STATES), (by_cause, CAUSES)):
            for name, rows in groups.items():
                found |= {f"{name}_{case}": row for case, row in zip(cases, rows, strict=True)}
        return found

    def _loosening_speed(self) -> Array:
        cold, _, turning = self.arch
        speed: Array = np.maximum((-turning / cold).max(axis=0), 0.0) ** -0.5
        return np.where(cold.min(axis=0) <= 0, 0.0, speed)


def _largest(values: Array) -> Array:
    """The value of the largest magnitude across the rings, with its sign."""
    high, low = values.max(axis=1), values.min(axis=1)
    largest: Array = np.where(high >= -low, high, low)
    return largest


def _bore_stress(ring: Ring, growth: Array, force: Array, spin: Array) -> Array:
    pressure = force / ring.bore
    hoop = ring.modulus / ring.bore * (growth + spin * ring.spin_growth(ring.bore)) - lame.POISSON * pressure
    return np.asarray(lame.equivalent_stress(hoop, pressure))


def _table(inputs: Mapping[str, Real]) -> Array:
    columns = [inputs[name] for name in Commutator._fields]
    table = np.empty((len(columns), *np.broadcast(*columns).shape))
    for index, column in enumerate(columns):
        table[index] = column
    return table


def _blocks(inputs: Mapping[str, Real], table: Array) -> Iterator[Commutator]:
    """The designs in order. Where only loads vary along the last axis, a block has all else once."""
    builds = np.broadcast(*(inputs[name] for name in Commutator._fields if name not in _LOADS))
    sharing = table.ndim > 1 and table.shape[-1] >= _FEWEST_SHARING and builds.shape[-1:] in ((), (1,))
    if not table.size:
        table, sharing = np.ones((len(table), 1)), False
    size = _AT_ONCE * (1 + sharing)
    for row in table.reshape(len(table), -1, table.shape[-1] if sharing else table[0].size).swapaxes(0, 1):
        for start in range(0, row.shape[1], size):
            columns = zip(Commutator._fields, row[:, start : start + size], strict=True)
            yield Commutator(
                *(each[:1] if sharing and name not in _LOADS else each for name, each in columns)
            )


@np.errstate(all="ignore")
def solve(inputs: Mapping[str, Real]) -> dict[str, Real]:
    """Results by the names of the machine's outputs, for the fields of `Commutator` as numbers or arrays.

    `arch_pressure_<state>` is the least along the crown, and each stress the worst across the rings.
    """
    table = _table(inputs)
    blocks = [_Crown(block).results() for block in _blocks(inputs, table)]
    joined = np.hstack([np.array(list(block.values())) for block in blocks])[:, : table[0].size]
    return dict(zip(blocks[0], joined.reshape(len(joined), *table.shape[1:]), strict=True))


@np.errstate(all="ignore")
def arch_pressures(inputs: Mapping[str, Real]) -> tuple[Array, Array]:
    """Places from mid-length to the end [m], and each state's arch pressure there [Pa].

    Their last axis runs over the designs.
    """
    crown = _Crown(Commutator(*_table(inputs).reshape(len(Commutator._fields), -1)))
    middle, span, end = crown.halves
    first, second, third = (each[:, None] for each in _PLACES)
    places = middle * first, middle + span * (1 + second), middle + 2 * span + end * (1 + third)
    return np.concatenate(places), crown.in_states(crown.arch)
