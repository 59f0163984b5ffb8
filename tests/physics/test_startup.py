import numpy as np
import pytest
from scipy.integrate import solve_ivp

from physics import engagement, startup

FIELDS = ("slip_time", "lock_speed", "friction_work", "drive_work", "load_work", "peak_power")


def integrated(speed, torque, load, inertia, ramp, drive_inertia=np.inf, drive_torque=0.0, load_speed=0.0):
    """The equations of motion, stepped through numerically. None where the clutch never locks."""

    def clutch(t):
        return torque * min(1.0, t / ramp) if ramp else torque

    def rates(t, y, standing):
        gain = 0.0 if standing else (clutch(t) - load) / inertia
        powers = [clutch(t) * (y[0] - y[1]), clutch(t) * y[0], load * y[1]]
        return [(drive_torque - clutch(t)) / drive_inertia, gain, *powers]

    def locks(t, y, standing):
        return y[0] - y[1]

    def stops(t, y, standing):
        return y[1] if slowing and not standing else 1.0

    locks.terminal = stops.terminal = True
    stops.direction = -1
    time, state, peak, slowing = 0.0, [speed, load_speed, 0.0, 0.0, 0.0], 0.0, True
    for end in sorted({min(ramp, ramp * load / torque), ramp, 1e5}):
        while time < end:
            slowing = clutch((time + end) / 2) <= load
            standing = slowing and state[1] <= 1e-9
            found = solve_ivp(
                rates,
                (time, end),
                state,
                args=(standing,),
                events=[locks, stops],
                rtol=1e-11,
                atol=1e-11,
                dense_output=True,
            )
            times = np.linspace(time, found.t[-1], 2001)
            drive, driven = found.sol(times)[:2]
            peak = max(
                peak, ((drive - driven) * (torque * np.minimum(1, times / ramp) if ramp else torque)).max()
            )
            time, state = found.t[-1], found.y[:, -1]
            if found.t_events[0].size:
                return dict(zip(FIELDS, (time, *state[1:], peak), strict=True)) if state[1] > 1e-6 else None
    return None


def random_duty(random):
    torque = random.uniform(50, 2000)
    load = torque * random.choice([0, random.uniform(0.05, 0.95)], p=[0.15, 0.85])
    ramp = random.choice([0, 10 ** random.uniform(-1.5, 1.3)], p=[0.15, 0.85])
    return random.uniform(10, 300), torque, load, 10 ** random.uniform(-1, 1.7), ramp


def assert_agrees(start, expected):
    for field, value in expected.items():
        assert getattr(start, field) == pytest.approx(value, rel=1e-6, abs=1e-6), field
    assert start.friction_work == pytest.approx(start.drive_work - start.load_work - start.acceleration_work)


def test_start_from_rest_agrees_with_integration_and_balances():
    random, inside_ramp = np.random.default_rng(1), 0
    for _ in range(80):
        duty = random_duty(random)
        start = startup.start_from_rest(*duty)
        assert_agrees(start, integrated(*duty))
        inside_ramp += start.slip_time < duty[4]
    assert 8 < inside_ramp < 72


def test_general_start_agrees_with_integration_and_balances():
    random, failed, stopped = np.random.default_rng(2), 0, 0
    for _ in range(200):
        speed, torque, load, inertia, ramp = random_duty(random)
        duty = (speed, torque, load * random.choice([1, 1, 1, 2.5]), inertia, ramp)
        drive_inertia = random.choice([np.inf, inertia * 10 ** random.uniform(-1, 1.5)], p=[0.2, 0.8])
        drive = (
            drive_inertia,
            torque * random.uniform(-0.5, 1.8),
            speed * random.choice([0, 0.03, 0.3, 0.9]),
        )
        start, expected = engagement.general_start(*duty, *drive), integrated(*duty, *drive)
        if expected is None:
            failed += 1
            assert np.isnan(start.slip_time) and np.isnan(start.friction_work)
        else:
            assert_agrees(start, expected)
            stopped += drive[2] > 0 and start.breakaway_time > 0
    assert failed > 15 and stopped > 5


def test_both_forms_agree_on_whole_arrays():
    random = np.random.default_rng(3)
    duties = np.array([random_duty(random) for _ in range(500)]).T
    simple, general = startup.start_from_rest(*duties), engagement.general_start(*duties)
    for field in (*FIELDS, "breakaway_time", "acceleration_work"):
        np.testing.assert_allclose(getattr(general, field), getattr(simple, field), rtol=1e-8, atol=1e-9)


@pytest.mark.parametrize("torque", [600.0, 599.0, 0.0])
@pytest.mark.parametrize("start", [startup.start_from_rest, engagement.general_start])
def test_a_load_at_or_above_the_slip_torque_never_starts(start, torque):
    assert all(np.isnan(getattr(start(26.6, torque, 600.0, 30.0, 2.0), field)) for field in FIELDS)


@pytest.mark.parametrize(("torque", "ramp"), [(10.0, 0.0), (500.0, 0.0), (80.0, 3.0)])
def test_free_inertias_lose_the_same_work_whatever_the_torque(torque, ramp):
    start = engagement.general_start(100.0, torque, 0.0, 3.0, ramp, drive_inertia=2.0, load_speed=40.0)
    assert start.friction_work == pytest.approx(2 * 3 / 5 * 60**2 / 2)
    assert start.lock_speed == pytest.approx((2 * 100 + 3 * 40) / 5)


def test_the_hoist_peaks_inside_its_ramp():
    time = np.linspace(0, 3.2, 3201)
    state = engagement.history(engagement.phases(26.6, 1080, 600, 30, 2), time)
    power = state.clutch_torque * (state.drive_speed - state.load_speed)
    assert time[power.argmax()] == pytest.approx(1.80, abs=0.005)
    assert power.max() == pytest.approx(21704, abs=1)
    assert startup.start_from_rest(26.6, 1080, 600, 30, 2).peak_power == pytest.approx(21704, abs=1)
