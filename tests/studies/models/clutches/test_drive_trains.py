"""Drive trains against the reference, the textbooks and scipy's stiff integrator."""

import json

import numpy as np
import pytest

import clutchopt
from physics import drives
from studies.models.evaluation import Evaluator
from studies.reading import read_study
from studies.reading.writing import design_text
from tests.support import drive_trains as trains
from tests.support.studies import REFERENCE, _changed, design, study

DUTIES = sorted(path.stem for path in (REFERENCE / "duties").glob("*.toml"))
KINDS = (*trains.KINDS, *trains.SHOE_KINDS)


def duty(name, **changes):
    return _changed(REFERENCE / "duties" / f"{name}.toml", lambda _: "parameters", changes)


def values(source):
    return Evaluator(read_study(source)).values()


@pytest.mark.parametrize("name", DUTIES)
def test_the_reference_duties(name):
    expected = json.loads((REFERENCE / "duties" / f"{name}.json").read_text())
    found = clutchopt.check(duty(name)).design
    outputs = {each: found.outputs[each] for each in expected["outputs"]}
    assert outputs == pytest.approx(expected["outputs"], rel=2e-4, abs=1e-9)
    limits = {
        each: found.limits[each].utilisation for each in ("stall", "drive_overload") if each in found.limits
    }
    assert limits == pytest.approx(expected["utilisation"], rel=2e-4)
    assert found.broken == (("stall",) if name in ("hoist-stalls", "van-dumped") else ())


@np.errstate(all="ignore")
@pytest.mark.parametrize("kind", KINDS)
def test_random_trains_agree_with_a_stiff_integrator_and_their_energies_balance(kind):
    for seed in range(3):
        train = trains.random_train(kind, np.random.default_rng([KINDS.index(kind), seed]))
        found, expected = values(trains.as_design(train)), trains.stiff_start(train, "LSODA")
        assert (expected is None) == np.isnan(found.slip_time)
        if expected:
            assert trains.worst_difference(found, expected)[0] < 1e-3
            *entries, remainder = found.model.ledgers(found)[1].columns[0].values
            assert abs(remainder) < 1e-3 * np.abs(entries).max()


def test_textbook_winch():
    """Gupta and Singhal 3.7: 400 kg at 1 m/s, by a motor at 1000 rpm with 0.8 kg·m² and 80 N·m."""
    winch = {"moving_mass": "400 kg", "wheel_diameter": f"{2 / (1000 * np.pi / 30)} m", "slope": "90 deg"}
    found = values(design("disc", **winch, load_inertia="0.8 kg*m^2", load_torque="80 N*m"))
    assert (found.reduced_inertia, found.reduced_torque) == pytest.approx((0.8365, 117.47), rel=5e-5)


def test_a_motor_passes_through_its_nameplate():
    motor = drives.Motor(157.08, drives.breakdown_slip(0.03, 2.5), 250.0)
    assert motor.torque(0.97 * 157.08) == pytest.approx(100)
    assert motor.torque(np.linspace(0, 157, 5000)).max() == pytest.approx(250, rel=1e-5)


@pytest.mark.parametrize(
    ("name", "varied", "low", "high"),
    [("hoist-motor", "slip_torque", 900, 1800), ("kart", "spring_force", 100, 140)],
)
def test_results_are_smooth_and_the_same_alone_as_in_a_batch(name, varied, low, high):
    points = np.linspace(low, high, 400)
    with np.errstate(all="ignore"):
        batch = values(duty(name))
        heat, near = (batch.changed(**{varied: points * each}).friction_work for each in (1, 1 + 1e-7))
        assert batch.changed(**{varied: points[7]}).friction_work == pytest.approx(heat[7], rel=1e-10)
    assert (near - heat) / (1e-7 * points) == pytest.approx(np.gradient(heat, points, edge_order=2), rel=0.02)


@pytest.mark.parametrize("name", ["hoist-motor", "kart", "lowering-brake", "van-feathered"])
def test_histories_and_the_sheets_states_add_up(name):
    found = clutchopt.check(duty(name))
    start, heat = found.history(), found.outputs["friction_work"]
    assert np.trapezoid(start["friction_power"], start["time"]) == pytest.approx(heat, rel=1e-3)
    assert start["clutch_torque"].max() == pytest.approx(found.outputs["peak_torque"], rel=1e-3)
    states, balance = found.sheet.tables[-2:]
    assert float(states.rows[-1][-1]) == pytest.approx(heat / 1000, rel=1e-4)
    assert states.rows[-1][1] == states.rows[-1][2] and abs(float(balance.rows[-1][1])) < 1e-3 * heat / 1000


def test_the_van_by_hand():
    found = clutchopt.check(duty("van-feathered", slope="12 %", load_ratio="45/12 * 66/15")).outputs
    assert found["reduced_torque"] == pytest.approx(70.6833, rel=1e-5)
    assert found["peak_acceleration"] == pytest.approx((140 - 70.6833) / 1.10768 * 0.34 / 16.5, rel=1e-5)
    assert found["peak_drive_power"] == pytest.approx(140 * 1500 * np.pi / 30)
    assert found["rim_speed"] == pytest.approx(4000 * np.pi / 30 * 0.21 * 1.12 / 2)


def test_the_drive_meets_the_top_of_the_friction():
    high = clutchopt.check(duty("hoist-stalls", slip_torque="1550 N*m", friction_coefficient_high=0.6)).design
    assert high.limits["stall"].utilisation == pytest.approx(2.35344, rel=2e-4)
    assert high.outputs["least_drive_speed"] > 140


def test_a_lining_without_a_top_friction_takes_its_low_end():
    linings = study("cone", lining=["woven-dry", "moulded-dry"], friction_coefficient=None)
    assert Evaluator(read_study(linings)).corners().top_friction.tolist() == [0.4, 0.35]


def test_own_inertia_is_added_or_advised():
    light = duty("upshift", load_inertia="0.0002 kg*m^2")
    own = 7850 * 0.003 * np.pi * 0.06 * 0.009 * 0.03**2
    assert "own_inertia = true" in " ".join(clutchopt.check(light).design.advice)
    light["parameters"]["own_inertia"] = True
    assert clutchopt.check(light).outputs["reduced_inertia"] == pytest.approx(0.0002 + own)


def test_springs_follow_from_the_engagement_speed_and_shoes_press_at_the_top_speed():
    found = clutchopt.check(
        duty("kart", spring_force=None, engagement_speed="200 rad/s", top_speed="500 rad/s")
    )
    assert found.outputs["spring_force"] == pytest.approx(120)
    assert found.outputs["pressure"] == pytest.approx((0.003 * 500**2 - 120) / (0.033 * 0.02))


@pytest.mark.parametrize(
    ("source", "limit", "utilisation"),
    [
        (duty("van-feathered", slope="-40 deg", slip_torque="150 N*m"), "stays_locked", 332.89 / 150),
        (duty("lowering-brake", slope="90 deg", slip_torque="50 N*m"), "stays_locked", 73.575 / 50),
        (duty("kart", hub_bore="80 mm"), "foot_fit", 80 / 72),
        (design("centrifugal", allowable_pressure="0.12 MPa"), "inward_pressure", None),
    ],
)
def test_what_would_fail_breaks_a_limit(source, limit, utilisation):
    found = clutchopt.check(source).design
    assert limit in found.broken
    assert utilisation is None or found.limits[limit].utilisation == pytest.approx(utilisation, rel=1e-3)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        (duty("van-feathered", engaging_torque="60 N*m"), "never starts: an engaging torque of 60"),
        (duty("lowering-brake", slip_torque="70 N*m"), "never caught"),
        (duty("lowering-brake", load_speed="0 rpm"), "nothing slips"),
        (duty("van-dumped", slope="35 deg", ramp_time="20 s"), "stalls"),
        (duty("fan", fan_torque="400 N*m"), "never locks"),
        (duty("kart", slope="20 deg"), "never locks"),
    ],
)
def test_a_start_that_never_locks_says_why(source, words):
    assert words in clutchopt.check(source).design.reasons[0]


def test_with_no_drive_the_run_says_what_its_designs_draw():
    source = study("cone") | {"solver": {"designs": 3, "evaluations": 300}}
    found = clutchopt.run(source)
    most = max(each.outputs["peak_torque"] for each in found.designs) * 1450 * np.pi / 30
    assert {"stall", "drive_overload"} <= set(found.designs[0].not_checked)
    assert any("No drive is described" in each and f"{most / 1000:.4g} kW" in each for each in found.warnings)


def curve(*rows):
    return {"table": [[f"{speed} rpm", f"{torque} N*m"] for speed, torque in rows]}


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("kart", {"drive_torque": curve((3600, 9), (1400, 10))}, "drive_torque: the curve is not sorted"),
        ("kart", {"drive_torque": curve((3600, 9))}, "drive_torque: the curve has one row"),
        ("kart", {"drive_speed": "4000 rpm"}, "past the curve"),
        ("kart", {"wheel_diameter": None}, "wheel_diameter: it is missing"),
        ("kart", {"load_efficiency": 1.05}, "load_efficiency: 1.05 must be above 0 and at most 1"),
        ("kart", {"load_ratio": "60/0"}, "it is not a ratio"),
        ("kart", {"drive_torque": None}, "nothing runs it up"),
        ("kart", {"engagement_speed": "2000 rpm"}, "spring_force and engagement_speed"),
        ("fan", {"rated_speed": "1550 rpm"}, "must lie below synchronous_speed"),
        ("fan", {"drive_torque": "100 N*m"}, "two drives"),
        ("fan", {"breakdown_ratio": None}, "breakdown_ratio: it is missing"),
        ("fan", {"fan_speed": None}, "fan_speed: it is missing"),
        ("lowering-brake", {"load_speed": None}, "this is a brake"),
    ],
)
def test_bad_input_is_refused_by_name(name, changes, words):
    with pytest.raises(clutchopt.InputError, match=words):
        clutchopt.check(duty(name, **changes))


def test_a_curve_from_a_file_is_the_same_curve_and_is_written_back(tmp_path):
    (tmp_path / "engine.csv").write_text("Speed [rpm];Torque [Nm]\n1400;9,5\n2500;12,4\n3600;10,9\n")
    found = read_study(duty("kart", drive_torque={"table": str(tmp_path / "engine.csv")}))
    assert found.tables == read_study(duty("kart")).tables
    (tmp_path / "kart.toml").write_text(design_text(found, tmp_path), "utf-8")
    assert read_study(tmp_path / "kart.toml").tables == found.tables
