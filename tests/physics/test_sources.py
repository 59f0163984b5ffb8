"""Figures of the sources, with their slips put right. Each is held to its last printed digit."""

from decimal import Decimal

import numpy as np
import pytest

from physics import drum, duty, guides, heating, lame, plates, shoes, sizing, startup

RPM = np.pi / 30


def printed(text):
    return pytest.approx(float(text), abs=0.51 * 10.0 ** Decimal(text).as_tuple().exponent)


def test_hoist_start():
    start = startup.start_from_rest(26.6, 1080, 600, 30, 2)
    assert start.acceleration_work == printed("10613.4")  # the source has 10 866
    assert start.friction_work == printed("39524.1")  # the source has 39 271
    assert (start.breakaway_time, start.slip_time) == (printed("1.11"), printed("3.218"))
    assert (start.drive_work, start.load_work) == (printed("63720"), printed("13583"))


def test_hoist_sizing():
    design_torque = duty.required_torque(600, 1.5, 1, 0.85) / 0.75
    diameter = sizing.plate_diameter(design_torque, 10, 0.1, 0.25, 0.4e6)
    area = 10 * plates.face_area(diameter * 1.25 / 2, diameter * 0.75 / 2)
    assert (design_torque, diameter * 1e3) == (printed("1412"), printed("206.5"))
    assert (diameter * 1250, diameter * 750, area * 1e4) == (printed("258"), printed("155"), printed("3349"))
    assert heating.heat_load(39524.1, duty.cycle_time(50), area) * 3600e-6 == printed("5.9")
    assert sizing.plate_faces(design_torque, diameter, 0.1, 0.25, 0.4e6) == pytest.approx(10)


def test_pack_with_guide_friction():
    radius = plates.uniform_pressure_radius(0.047, 0.035)
    assert radius * 1e3 == printed("41.29")  # the source has 41.5
    assert guides.guide_loss(0.1, 0.3, radius, 0.032, 0.050) == printed("0.06349")  # the source has 0.0642
    assert 1 / guides.face_force(1.0, 0.0642, 24) == printed("4.452")  # the source has 4.29
    assert 24 * guides.stack_factor(0.0642, 24) == printed("12.08")
    assert guides.continuous_torque_ratio(0.0604, 24) == printed("12.67")
    assert guides.continuous_torque_ratio(0.0642, 24) == printed("12.24")
    assert (guides.stack_factor(0.0642, 10), guides.useful_faces(0.0642)) == (printed("0.72"), 24)


def test_the_stack_factor_is_the_mean_of_the_face_forces():
    for loss in (0.0, 1e-12, 0.003, 0.0642, 0.7):
        mean = np.mean([1 / (1 + loss) ** face for face in range(1, 15)])
        assert guides.stack_factor(loss, 14) == pytest.approx(mean, rel=1e-12)


def test_useful_faces_match_counting_them():
    losses = 10 ** np.random.default_rng(1).uniform(-3, 0.5, 400)
    counts = np.arange(1, 2001)
    factors = np.cumsum((1 + losses[:, None]) ** -counts, axis=1) / counts
    np.testing.assert_array_equal(guides.useful_faces(losses), 2 * (factors[:, 1::2] >= 0.5).sum(axis=1))
    assert guides.useful_faces(0.0) == np.inf


def drum_waits(diameter, bore, length, mass, work):
    covered = drum.belt_area(diameter, 0.07)
    bare = drum.bare_area(diameter, length, bore, covered)
    tau = heating.time_constant(mass, 460, 25 * bare + drum.belt_transfer(25, 0.002, 0.16) * covered)
    rise = heating.temperature_rise(work, mass, 460)
    return bare, rise, heating.cooling_time(rise, tau), heating.restart_wait(rise, 25, tau)


def test_rig_drum():
    assert drum.belt_transfer(25, 0.002, 0.16) == printed("19.05")  # the source has 12.54
    bare, rise, cooling, wait = drum_waits(0.165, 0.080, 0.125, 10.9, 74180)
    assert bare == printed("0.06301")  # the source has 0.07306
    assert (cooling, wait) == (printed("2831.8"), printed("2338.8"))  # the source has 2648 and 2187
    assert (rise, 9 / rise) == (printed("14.8"), printed("0.61"))
    force = shoes.centrifugal_force(0.14093, 0.0513, 1480 * RPM)
    assert shoes.slip_torque(shoes.normal_force(force, 0.42), 0.42, 14, 0.130) == printed("66.4")


def test_designed_drum():
    start = startup.start_from_rest(1000 * RPM, 37.5, 15, 10)
    mass = drum.drum_mass(0.2, 0.17, 0.11, 0.13, 0.06, 7850)
    _, rise, cooling, wait = drum_waits(0.2, 0.13, 0.17, mass, start.friction_work)
    assert (start.peak_power, start.slip_time) == (printed("3927"), printed("46.54"))
    assert (start.friction_work, mass) == (printed("91385"), printed("16.07"))
    assert (rise, 25 / rise) == (printed("12.36"), printed("2.02"))
    assert (cooling, wait) == (printed("2235.7"), printed("1684.8"))  # the source has 1904 and 1435


def test_thick_ring():
    assert 12.305 * lame.hoop_ratio(0.2, 0.05) == printed("56.06")


def test_the_falling_flux_constant_follows_from_conduction():
    # Duhamel's integral of the flux 2E/t_s·(1 − t/t_s) on a half-space, with E, t_s and λρc all 1.
    time = np.linspace(0, 1, 1001)
    face = 2 / np.sqrt(np.pi) * (2 * time**0.5 - 4 / 3 * time**1.5)
    assert heating.surface_rise(1.0, 1.0, 1.0, 1.0, 1.0) == pytest.approx(face.max(), rel=3e-4)
