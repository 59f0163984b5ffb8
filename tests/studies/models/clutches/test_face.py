"""The face's temperature, against known figures, the reference packs and finite volumes."""

import json

import numpy as np
import pytest

import clutchopt
from physics import conduction
from results.figures.charts import charts_of
from studies.analyses.search.formulation import problem_of
from studies.models.evaluation import Evaluator
from studies.reading import read_study
from tests.support.conduction import face_rises
from tests.support.packs import LINED, random_pack
from tests.support.studies import REFERENCE, design, study

STEEL = (45.0, 7850.0 * 460.0)


def test_a_slab_under_a_falling_flux():
    time, fourier = np.linspace(0, 1, 9), np.array([1e-6, 0.05, 0.2, 1, 2, 1e6])
    peaks = conduction.peak_rise([[conduction.Layer(1, fourier, 1)]], time, 2 - 2 * time, 2 * time - time**2)
    half_space = 4 / 3 * np.sqrt(2 / np.pi / 1e-6)
    assert peaks == pytest.approx([half_space, 4.758, 2.379, 1.155, 1.039, 1], rel=5e-4)


@pytest.mark.parametrize("name", ["disc-lined", "pack-bare", "pack-lined"])
def test_the_reference_packs(name):
    expected = json.loads((REFERENCE / "parts" / f"{name}.json").read_text())
    found = clutchopt.check(REFERENCE / "parts" / f"{name}.toml")
    outputs = found.outputs
    assert {each: outputs[each] for each in expected["outputs"]} == pytest.approx(
        expected["outputs"], rel=1e-3
    )
    assert outputs["surface_temperature"] == pytest.approx(
        outputs["peak_temperature"] - outputs["temperature_rise"] + outputs["face_rise"]
    )
    for limit, utilisation in expected["utilisation"].items():
        assert found.limits[limit].utilisation == pytest.approx(utilisation, rel=1e-5)


def test_random_packs_and_duties_against_finite_volumes():
    random = np.random.default_rng(13)
    for _ in range(12):
        pack, expected = random_pack(random)
        assert clutchopt.check(pack).outputs["face_rise"] == pytest.approx(expected, rel=3e-3)


@pytest.mark.parametrize(
    ("machine", "changes", "area", "depths"),
    [
        ("cone", {"wall_thickness": "6 mm"}, np.pi * 0.24 * 0.0432, (0.006, 0.006)),
        ("cone", {"wall_thickness": "6 mm", "cone_count": 2}, 2 * np.pi * 0.24 * 0.0432, (0.006, 0.003)),
        ("centrifugal", {"drum_wall": "9 mm", "heat_share": 0.6}, np.pi * 0.17 * 0.11 / 0.6, (0.009,)),
    ],
)
def test_cones_and_the_drum_with_their_curves(machine, changes, area, depths):
    found = clutchopt.check(design(machine, **changes))
    start, outputs = found.history(), found.outputs
    time = np.linspace(0, outputs["slip_time"], 1000)
    flux = np.interp(time, start["time"], start["friction_power"]) / area
    rises = face_rises([[(depth, *STEEL)] for depth in depths], time, flux)
    assert outputs["face_rise"] == pytest.approx(rises.max(), rel=1e-3)
    drawn = np.interp(time, start["time"], start["surface_temperature"]) - start["temperature"].iloc[0]
    assert drawn[20:] == pytest.approx(rises[20:], abs=3e-3 * rises.max())


@pytest.mark.parametrize("duty", ["hoist-motor", "van-feathered", "lowering-brake"])
def test_behind_a_motor_an_engine_and_in_a_brake(duty):
    found = clutchopt.check(REFERENCE / "duties" / f"{duty}.toml")
    start, v = found.history(), Evaluator(found.study).values()
    time = np.linspace(0, v.slip_time, 2000)
    flux = np.interp(time, start["time"], start["friction_power"]) / v.friction_area * v.edge_factor
    sides = [[(v.plate_thickness / (1 + (v.faces > most)), *STEEL)] for most in (1, 2)]
    assert found.outputs["face_rise"] == pytest.approx(face_rises(sides, time, flux).max(), rel=2e-3)


def test_it_is_smooth_and_the_same_alone_as_in_a_batch():
    # Over these ramps the peak passes many nodes, and the lock moves into the ramp.
    ramps, pack = np.geomspace(0.5, 60, 400), design("multiplate", **LINED)

    def rise(ramp):
        return np.asarray(clutchopt.evaluate(pack, {"ramp_time": ramp})["face_rise"])

    fine, coarse = (
        np.log(rise(ramps * (1 + step)) / rise(ramps * (1 - step))) / step for step in (1e-6, 1e-4)
    )
    assert fine == pytest.approx(coarse, abs=1e-3)
    alone = clutchopt.check(design("multiplate", **LINED, ramp_time="60 s")).outputs["face_rise"]
    assert alone == pytest.approx(rise(ramps)[-1], rel=1e-8)


def test_only_a_search_that_limits_it_pays_for_it(monkeypatch):
    calls, solve = [], conduction.peak_rise
    monkeypatch.setattr(conduction, "peak_rise", lambda *heating: calls.append(1) or solve(*heating))
    for changes, solved in (({}, 0), ({"allowable_surface_temperature": "150 degC"}, 1)):
        problem = problem_of(read_study(study("hoist", **changes)))
        calls.clear()
        problem.evaluate(problem.space.from_unit(np.full((3, 5), 0.5)))
        assert len(calls) == solved


def test_a_lining_of_unknown_conductivity_gives_no_face_temperature():
    unknown = LINED | {"lining_conductivity": None}
    found = clutchopt.check(design("disc", **unknown))
    assert "surface_temperature" not in {*found.outputs, *found.history()}
    with pytest.raises(clutchopt.InputError, match="lining_conductivity"):
        clutchopt.check(design("disc", **unknown, allowable_surface_temperature="200 degC"))


def test_the_report_draws_the_face_beside_the_bulk():
    found = clutchopt.check(
        REFERENCE / "parts" / "disc-lined.toml", {"allowable_surface_temperature": "200 degC"}
    )
    chart = next(
        each for each in charts_of([Evaluator(found.study).values()], "metric")[0] if "Face" in each.title
    )
    bulk, face, level = (trace.y for trace in chart.traces)
    assert face[0] == bulk[0] and level.tolist() == [200, 200]
    assert (max(face) - face[0], max(bulk)) == pytest.approx(
        (61.2438, found.outputs["peak_temperature"]), rel=2e-3
    )
