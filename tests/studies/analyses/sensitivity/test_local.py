"""Elasticities and steps, against power laws and the machines' formulas."""

import math

import numpy as np
import pytest

import clutchopt
from tests.support.scatter import own_study
from tests.support.studies import MACHINES, design

GEARS = {"drive_ratio", "drive_efficiency", "load_ratio", "load_efficiency"}


def data_of(source):
    return clutchopt.sensitivity(source).to_dict()


def test_power_laws_of_the_pack():
    found = data_of(design("multiplate", pressure_model="uniform-pressure", contact_share=1))["elasticity"]
    pressure = {"clamp_force": 1, "mean_diameter": -2, "width_ratio": -1, "contact_share": -1, "faces": 0}
    assert {name: found["pressure"][name] for name in pressure} == pytest.approx(pressure, abs=1e-6)
    assert found["acceleration_work"]["drive_speed"] == pytest.approx(2)
    assert found["required_torque"]["speed_factor"] == pytest.approx(-1)


def test_only_a_gear_that_is_typed_is_ranked():
    found = data_of(design("disc", load_ratio=1))["elasticity"]["acceleration_work"]
    assert {name: found[name] for name in GEARS & set(found)} == pytest.approx({"load_ratio": -2}, abs=1e-6)


@pytest.mark.parametrize("machine", MACHINES)
def test_every_output_against_a_plain_difference(machine):
    source = design(machine)
    study, found = clutchopt.read_study(source), data_of(source)
    outputs = clutchopt.check(source).outputs
    assert set(found["elasticity"]) == set(outputs)
    numbers = {name: each.value for name, each in study.parameters.items() if not isinstance(each.value, str)}
    for name in ("spring_rate", "lining_thickness"):  # They cannot leave 0 without further inputs.
        assert numbers.pop(name, 0) == 0
    for name in (*GEARS, "ring_sets"):  # No gear is typed, and two ring sets are the fewest.
        numbers.pop(name, None)
    ambient, compared = numbers["ambient_temperature"], 0
    for name, value in numbers.items():
        size = value - ambient * name.endswith("temperature")
        # A shorter step would magnify the rounding in the face's temperature, 1e-11, past the tolerance.
        moved = clutchopt.evaluate(study, {name: [value - 1e-6 * size]})
        for output, before in outputs.items():
            base = before - ambient * output.endswith("temperature")
            if base and math.isfinite(base) and name not in found["kinks"].get(output, {}):
                expected = (before - moved[output][0]) / base / 1e-6
                assert found["elasticity"][output][name] == pytest.approx(expected, abs=2e-4, rel=1e-4), (
                    output,
                    name,
                )
                compared += 1
    assert compared > 200


def test_temperatures_count_from_ambient():
    found = data_of(design("multiplate"))
    limit = found["limit_elasticity"]["temperature"]
    assert limit["allowable_temperature"] == pytest.approx(-1)
    assert found["elasticity"]["peak_temperature"]["load_inertia"] == pytest.approx(limit["load_inertia"])
    assert found["slopes"]["peak_temperature"]["ambient_temperature"] == pytest.approx(1)


def test_zero_inputs_and_outputs_that_are_zero_or_infinite():
    found = data_of(design("multiplate", guide_friction=0, oil_viscosity="0 Pa*s"))
    assert all(map(math.isnan, found["elasticity"]["drag_torque"].values()))
    assert all(map(math.isnan, found["elasticity"]["useful_faces"].values()))
    assert found["elasticity"]["slip_torque"]["guide_friction"] == 0
    per_viscosity = clutchopt.check(design("multiplate", oil_viscosity="1 Pa*s")).outputs["drag_torque"]
    assert found["slopes"]["drag_torque"]["oil_viscosity"] == pytest.approx(per_viscosity)


def test_a_count_takes_one_valid_step_each_way():
    steps = data_of(design("multiplate", faces=10))["steps"]["faces"]
    for way, faces in (("down", 8), ("up", 12)):
        checked = clutchopt.check(design("multiplate", faces=faces))
        assert steps[way]["outputs"] == pytest.approx(checked.outputs)
        assert steps[way]["feasible"] == checked.feasible
    assert steps["up"]["change"]["mass"] == pytest.approx(2 / 11)
    assert list(data_of(design("multiplate", faces=2))["steps"]["faces"]) == ["up"]


def test_a_kink_gives_both_sides():
    study = own_study(
        lambda a, b: {"y": np.maximum(a**2, b)}, ["a", "b"], ["y"], parameters={"a": 1.5, "b": 2.25}
    )
    found = data_of(study)
    assert found["elasticity"]["y"] == pytest.approx({"a": 2, "b": 1})
    assert found["kinks"]["y"]["a"] == pytest.approx({"up": 2, "down": 0})


@pytest.mark.parametrize("whole", [round, int])
def test_a_model_that_rounds_a_count_still_has_its_elasticity(whole):
    def function(n, x):
        return {"y": whole(n) ** 2 / x}

    found = data_of(own_study(function, ["n", "x"], ["y"], False, parameters={"n": 5, "x": 2}))
    assert found["elasticity"]["y"] == pytest.approx({"n": 2, "x": -1}, abs=1e-4)
    assert list(found["steps"]) == ["n"]


def twist(d, length):
    return 0.646 * (37 / d) ** 4 * length / -500


COARSE = {
    "three decimals": lambda y: np.round(y, 3),
    "two decimals": lambda y: np.round(y, 2),
    "noise": lambda y: y * (1 + 0.003 * np.sin(1e9 * y)),
}


@pytest.mark.parametrize("vectorised", [True, False])
@pytest.mark.parametrize("spoil", COARSE)
def test_a_coarse_output_takes_a_step_that_resolves_it(spoil, vectorised):
    def function(d, length, idle):
        return {"twist": COARSE[spoil](twist(d, length)), "area": d**2}

    for d in np.random.default_rng(1).uniform(33, 39, 4).tolist():
        given = {"d": d, "length": -500.5, "idle": 2.5}
        found = data_of(own_study(function, list(given), ["twist", "area"], vectorised, parameters=given))
        for name, exact in (("d", -4), ("length", 1)):
            error = abs(found["elasticity"]["twist"][name] - exact)
            assert error < 0.1 and error < 2 * found["coarse"]["twist"][name]["error"]
        assert found["elasticity"]["twist"]["idle"] == 0 and not found["kinks"]
        (warning,) = (each for each in found["warnings"] if "coarse" in each)
        assert warning.startswith("Twist is coarse") and "to d and length" in warning


@pytest.mark.parametrize(
    ("function", "elasticity"),
    [
        (lambda x: np.maximum(x, 2.6), 0),
        (lambda x: np.maximum(x, 3 * x - 5.001), 1),
        (lambda x: x + (x > 2.5), 1),
        (lambda x: np.where(x <= 2.5, x**2, np.nan), 2),
        (lambda x: 1e-9 + (x - 2.5) ** 4, 0),
        (lambda x: 0 * x + 3, 0),
    ],
)
def test_flats_kinks_and_jumps_nearby_are_not_taken_for_noise(function, elasticity):
    found = data_of(own_study(lambda x: {"y": function(x)}, ["x"], ["y"], parameters={"x": 2.5}))
    assert found["elasticity"]["y"]["x"] == pytest.approx(elasticity, abs=1e-3) and not found["coarse"]
