"""The bending crown, against finite elements and closed forms."""

import json
import math

import numpy as np
import pytest

import clutchopt
from physics import bending_crown
from results.figures.charts import charts_of
from studies.models.commutator.bending import crown_inputs
from studies.models.evaluation import Evaluator
from tests.support.crowns import by_elements, errors, front_crowns, random_crowns
from tests.support.fronts import machine_run
from tests.support.studies import EXAMPLES, REFERENCE, design


def bending(**changes):
    return design("commutator", **{"crown_model": None} | changes)


def values_of(source):
    return Evaluator(clutchopt.check(source).study).values()


@pytest.mark.parametrize("length", [120, 160, 300])
def test_the_reference_crowns(length):
    expected = json.loads((REFERENCE / "parts" / f"crown-{length}.json").read_text())["outputs"]
    found = clutchopt.check(REFERENCE / "parts" / f"crown-{length}.toml").outputs
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=0.01)


def test_random_crowns_lie_within_three_percent_of_finite_elements():
    for values in random_crowns(seed=1, count=10):
        found = errors(values, by_elements(values))
        assert all(abs(error) < 0.03 for name, error in found.items() if "arch" in name or "bore" in name), (
            found
        )
        assert found["aux_equivalent_stress"] > -0.03


@pytest.mark.parametrize("name", ["rings", "rings-long"])
def test_an_examples_front_holds_under_finite_elements(name):
    for values in front_crowns(machine_run(name), 3):
        finer = by_elements(values)
        assert max(finer.utilisation(limit) for limit in finer.model.limits) < 1.03
        assert values.ring_sets == (3 if name == "rings-long" else 2)


def test_the_example_design_holds_under_finite_elements():
    assert by_elements(values_of(EXAMPLES / "rings-design.toml")).feasible()


def test_a_stiff_middle_ring_takes_ten_sixteenths_of_the_centrifugal_load():
    # A slender beam on three props: the mica is too soft to arch, and the rings and their seats hardly give.
    stiff = {"ring_modulus": "1e6 GPa", "insulation_modulus": "1e6 GPa", "ring_density": "1e-6 kg/m^3"}
    slender = {"segment_height": "4 mm", "ring_width": "0.02 mm", "mica_modulus": "1e-9 GPa"}
    values = values_of(bending(ring_sets=3, **stiff | slender))
    crown = bending_crown._Crown(
        bending_crown.Commutator(*bending_crown._table(crown_inputs(values))[:, None])
    )
    middle, end = (crown.seat_force[2, :, 0] * crown.seat.norms[:, 0]).ravel()
    assert middle / (middle + end) == pytest.approx(10 / 16, rel=0.01)
    assert values.ring_force_rotation == pytest.approx(values.crown_centrifugal_force, rel=0.01)


def test_three_even_sets_are_two_of_half_as_much_width_again():
    three = clutchopt.check(design("commutator", ring_sets=3)).outputs
    two = clutchopt.check(design("commutator", ring_width="60 mm")).outputs
    assert three == pytest.approx(two | {"free_span": 0.09})


def test_the_arch_opens_at_the_loosening_speed():
    speed = clutchopt.check(bending(segment_length="160 mm")).outputs["loosening_speed"]
    loose = clutchopt.check(bending(segment_length="160 mm", speed=f"{speed!r} rad/s"))
    assert loose.outputs["arch_pressure_cold_running"] == pytest.approx(0, abs=1)
    assert clutchopt.check(bending(segment_length="400 mm")).outputs["loosening_speed"] == 0


def test_an_open_arch_fails_though_no_pressure_is_required():
    free = {
        "required_arch_pressure": None,
        "allowable_arch_pressure": None,
        "allowable_insulation_pressure": None,
    }
    assert clutchopt.check(bending(**free)).design.broken == ("arch_closed",)
    assert clutchopt.check(bending(**free, ring_sets=3)).feasible


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"segment_length": "360 mm"}, "range_span"),
        ({"segment_height": "76 mm"}, "range_segments"),
        ({"ring_width": "11 mm"}, "range_narrow_ring"),
        ({"ring_width": "126 mm"}, "range_wide_ring"),
        ({"main_thickness": "47 mm"}, "range_thick_ring"),
        ({"insulation_thickness": 0}, "range_insulation"),
    ],
)
def test_a_crown_outside_the_range_breaks_a_limit(changes, limit):
    found = clutchopt.check(bending(**changes))
    assert limit in found.design.broken and all(map(math.isfinite, found.outputs.values()))
    assert limit not in clutchopt.check(design("commutator", **changes)).limits


def test_a_batch_gives_what_single_designs_give_and_a_bad_one_spoils_no_other():
    inputs = {
        "crown_model": ["bending", "even", "bending", "bending"],
        "ring_sets": [2, 3, 3, 2],
        "segment_height": [0.045, 0.04, 0.05, 0.2],
    }
    batch = clutchopt.evaluate(bending(), inputs)
    for row in range(3):
        changes = {name: each[row] for name, each in inputs.items()}
        alone = clutchopt.check(
            bending(**changes | {"segment_height": f"{changes['segment_height']} m"})
        ).outputs
        assert dict(batch.loc[row, list(alone)]) == pytest.approx(alone, rel=1e-9)
    assert not batch["feasible"][3]


def test_the_sheet_shows_the_papers_figure_and_the_paper_warns_of_the_bending():
    paper = json.loads((REFERENCE / "designs" / "commutator.json").read_text())["outputs"]
    steps = {step.name: step.value for step in clutchopt.check(bending()).sheet.steps}
    for name in ("min_arch_pressure", "max_arch_pressure", "main_bore_stress", "insulation_pressure"):
        assert steps[name].endswith(f"(the paper: {paper[name] / 1e6:.4g} MPa)")
    assert "paper" not in steps["mass"]
    assert any(
        'crown_model = "bending"' in each for each in clutchopt.check(design("commutator")).design.advice
    )


def test_the_chart_shows_the_third_ring():
    values = values_of(bending(ring_sets=3))
    finer = by_elements(values)
    for trace in charts_of([values], "metric")[0][0].traces[:4]:
        state = trace.name.replace(", ", "_").lower()
        ends = finer[f"arch_pressure_{state}"] / 1e6, finer[f"peak_arch_pressure_{state}"] / 1e6
        assert (min(trace.y), max(trace.y)) == pytest.approx(ends, rel=0.015)
        assert (trace.x[0], trace.x[-1]) == (0, 300)
        assert np.interp(150, trace.x, trace.y) > np.interp(95, trace.x, trace.y)


def test_loads_that_share_a_beam_give_what_each_gives_with_its_own():
    inputs = crown_inputs(values_of(bending(ring_sets=3)))
    scatter = np.random.default_rng(1).uniform(0.8, 1.2, (len(bending_crown._LOADS), 200))
    inputs |= {
        name: inputs[name] * row for name, row in zip(sorted(bending_crown._LOADS), scatter, strict=True)
    }
    inputs["main_thickness"] = inputs["main_thickness"] * np.array([[1.0], [1.5]])
    shared = bending_crown.solve(inputs)
    alone = bending_crown.solve({name: np.broadcast_to(each, (2, 200)) for name, each in inputs.items()})
    for name, expected in alone.items():
        assert shared[name] == pytest.approx(expected, abs=1e-9 * np.abs(expected).max()), name
