"""Runs that version 0.1 stored show the figures that they were stored with, and say where today's differ."""

import io
import json
from pathlib import Path

import openpyxl
import pytest

import clutchopt
from results.exports.workbook import workbook_bytes
from results.pages.details import block_of
from results.summary import cautions
from studies.analyses.search.drift import drifts
from studies.errors import InputError
from studies.files.units import format_quantity
from studies.models.evaluation import Evaluator
from tests.support.fronts import machine_run
from tests.support.studies import MACHINES

STORED = Path(__file__).parents[1] / "format_1"
DIFFERS = "Today's model differs"


def stored(machine):
    return clutchopt.load(STORED / f"{machine}.json")


def shown(run):
    return block_of(Evaluator(run.study), run.designs)


@pytest.mark.parametrize("machine", MACHINES)
def test_sheet_page_and_workbook_show_the_stored_figures(machine):
    raw, run = json.loads((STORED / f"{machine}.json").read_text("utf-8"))["designs"][0], stored(machine)
    sheet, model = run.sheet(1), Evaluator(run.study).model
    steps = {step.name: step for step in sheet.steps}
    checked = clutchopt.check(run.study.fixed(raw["variables"]))
    today = checked.outputs
    for name, value in raw["outputs"].items():
        if value is not None and name in steps:
            assert steps[name].value.startswith(
                format_quantity(value, model.quantity(name).kind, "metric", 5)
            )
            changed = today[name] != pytest.approx(value, rel=1e-4)
            assert ("today: " in steps[name].value) == changed and not (changed and steps[name].formula)
    assert set(raw["outputs"]) <= {*steps, *(each.name for each in sheet.inputs)}
    assert {each.name: each.utilisation for each in sheet.limits} == {
        name: each["utilisation"] for name, each in raw["limits"].items()
    }
    differs = (
        machine == "commutator"
        or not checked.feasible
        or any("today: " in each.value for each in sheet.steps)
    )
    assert (DIFFERS.replace("'", "&#39;") in shown(run).details(0)["facts"]) == differs
    book = openpyxl.load_workbook(io.BytesIO(workbook_bytes(run)))
    assert any(DIFFERS in text for _, text in book["about"].values) == differs
    assert book["limits"].cell(2, 7).value == pytest.approx(next(iter(raw["limits"].values()))["utilisation"])


@pytest.mark.parametrize("name", ["hoist", "rings"])
def test_a_run_of_today_has_nothing_to_say(name):
    run = machine_run(name)
    assert not any(drifts(Evaluator(run.study), run.designs)) and DIFFERS not in " ".join(cautions(run))


def test_a_commutator_stays_even_and_warns_that_it_bends(tmp_path):
    run = stored("commutator")
    assert not any(drifts(Evaluator(run.study), run.designs))
    (warning,) = (each for each in cautions(run) if DIFFERS in each)
    assert (
        'crown_model = "even"' in warning
        and "arch tightness" in warning.partition("3 of the 3 designs fail")[2]
    )
    level = shown(run).charts[0][0].traces[2].y
    assert level == pytest.approx([run.designs[0].outputs["arch_pressure_cold_running"] / 1e6] * 2, rel=1e-4)
    picked = clutchopt.pick(run, out=tmp_path / "design.toml")
    checked = clutchopt.check(picked.path)
    assert {name: checked.outputs[name] for name in picked.outputs} == pytest.approx(picked.outputs)
    assert cautions(clutchopt.load(run.save(tmp_path / "again", report=False))) == cautions(run)
    assert f"{DIFFERS} by default" in (tmp_path / "again" / "front.csv").read_text("utf-8-sig")


def test_curves_come_from_the_stored_figures_or_are_left_out():
    def with_other(**outputs):
        first = run.designs[0].model_copy(update={"outputs": run.designs[0].outputs | outputs})
        return shown(run.model_copy(update={"designs": (first,)})).charts[0]

    run = stored("disc")
    traces = {trace.name: trace.y for chart in with_other(peak_temperature=333.0) for trace in chart.traces}
    assert "Surface temperature" not in traces and max(traces["Temperature"]) == pytest.approx(333, rel=0.01)
    assert with_other(slip_time=99.0) == []


def test_what_evaluates_the_model_has_todays_figures_alone():
    run = stored("multiplate")
    old = run.design(2)
    today = clutchopt.check(run.study.fixed(old.variables)).outputs["surface_temperature"]
    assert today != pytest.approx(old.outputs["surface_temperature"], rel=0.01)
    assert clutchopt.pick(run, id=2).outputs == old.outputs

    rounded = clutchopt.pick(run, id=2, round=True)
    assert (
        rounded.choice.design.outputs["surface_temperature"] == today
        and "both today's" in rounded.warnings[-1]
    )
    subject = clutchopt.sweep(run, ["ramp_time"], id=2, points=3).grid.subject
    assert subject.design.outputs["surface_temperature"] == today and subject.priced is None
    assert DIFFERS in " ".join(subject.study.warnings)


def test_a_comparison_names_the_run_with_earlier_figures():
    run = stored("multiplate")
    found = clutchopt.compare(run, machine_run("hoist"))
    assert sum(DIFFERS in each for each in found.warnings) == 1
    with pytest.raises(InputError, match="overall_diameter"):
        clutchopt.compare(machine_run("hoist"), run, minimize="overall_diameter")
