"""Sizes are measured on the drawn shapes, and held against the reference designs."""

import json
import re
from xml.etree import ElementTree

import numpy as np
import pytest

from results.drawings import views_of
from results.drawings.canvas import side_by_side
from results.figures.charts import charts_of, state_table
from results.figures.thinning import corners
from studies.models.evaluation import Evaluator
from studies.reading import read_study
from tests.support.studies import MACHINES, REFERENCE, design


def values_and_views(machine, **changes):
    study = read_study(design(machine, **changes))
    values = Evaluator(study).values()
    return values, views_of(study, values)


def reference(machine):
    return json.loads((REFERENCE / "designs" / f"{machine}.json").read_text())["outputs"]


def shapes(view, part):
    """Each shape's corners in metres, with y upwards."""
    found = ElementTree.fromstring(view.svg).iterfind(f".//*[@data-part='{part}']")
    return [
        np.array(re.split("[ ,]", each.get("points")), dtype=float).reshape(-1, 2) * [1, -1] / view.scale
        for each in found
    ]


def near(value):
    return pytest.approx(value, abs=2e-5)


@pytest.mark.parametrize("machine", MACHINES)
def test_the_outer_diameter_is_drawn_and_lettered(machine):
    _, views = values_and_views(machine)
    part = {"cone": "cup", "centrifugal": "drum", "commutator": "main ring"}.get(machine, "inner plate")
    diameter = reference(machine)["outer_diameter"]
    assert 2 * np.vstack(shapes(views[0], part))[:, 1].max() == near(diameter)
    assert f"Ø{diameter * 1000:.4g}" in "".join(ElementTree.fromstring(side_by_side(views)).itertext())


def test_a_pack_has_its_plates_and_lugs():
    _, (section, _) = values_and_views("multiplate")  # ten faces; plates of 2 mm, gaps of 0.2 mm, e = 3 mm
    inner, outer = shapes(section, "inner plate"), shapes(section, "outer plate")
    assert (len(inner), len(outer)) == (6, 5) and inner[-1][:, 0].max() == near(0.024)
    assert np.ptp(outer[0][:, 0]) == near(0.002) and outer[0][:, 1].max() - inner[0][:, 1].max() == near(
        0.006
    )


def test_the_cone_has_its_angle_and_the_drum_its_shoes():
    _, (_, face) = values_and_views("cone", cone_angle="20 deg", mean_diameter="300 mm", width_ratio=0.2)
    small, large = shapes(face, "cone")[0][:2]
    assert (large - small).tolist() == near([0.06 * 0.9396926, 0.06 * 0.3420201])
    _, (_, across) = values_and_views("centrifugal", shoe_count=7, drum_bore="200 mm")
    assert [np.hypot(*shoe.T).max() for shoe in shapes(across, "shoe")] == near([0.1] * 7)


def test_a_third_ring_set_sits_at_mid_length():
    _, (section, _) = values_and_views("commutator", ring_sets=3)  # 40 mm rings on 300 mm
    assert [ring[:, 0].min() for ring in shapes(section, "main ring")] == near([0, 0.13, 0.26])


def test_a_design_that_cannot_exist_has_no_drawing_and_no_curves():
    values, views = values_and_views("multiplate", width_ratio=1.5)
    assert views == charts_of([values], "metric")[0] == []


def test_thinned_curves_stay_near_the_computed_ones():
    x = np.linspace(0, 3, 301)
    bent, wave = np.minimum(x, 1.0) ** 2 + np.maximum(x - 2, 0), 1e-6 * np.sin(5 * x)
    curves = [(x, bent), (x[:1], x[:1]), (x, x * np.nan), (x - 7, wave), (x, 0 * x + 1e9), (x, 2 * x)]
    kept = corners(curves)
    assert kept[0].sum() < 40 and [kept[row].sum() for row in (1, 2, 4, 5)] == [1, 2, 2, 2]
    for (x, y), own in ((curves[0], kept[0]), (curves[3], kept[3])):
        assert np.abs(np.interp(x, x[own], y[own]) - y).max() <= 0.002 * np.ptp(y)


def test_the_drawn_friction_power_adds_up_to_the_friction_work():
    values, _ = values_and_views("multiplate")
    power = next(
        each
        for chart in charts_of([values], "metric")[0]
        for each in chart.traces
        if each.name == "Friction power"
    )
    assert np.trapezoid(power.y, power.x) * 1000 == pytest.approx(
        reference("multiplate")["friction_work"], rel=2e-3
    )


def test_the_springs_meet_at_the_force_of_each_state():
    values, _ = values_and_views("commutator")
    traces = charts_of([values], "metric")[0][-1].traces
    for ring, inside, point in (traces[:3], traces[-3:]):
        slopes, offsets = np.transpose([np.polyfit(line.x, line.y, 1) for line in (ring, inside)])
        place = (offsets[1] - offsets[0]) / (slopes[0] - slopes[1])
        assert (place, slopes[0] * place + offsets[0]) == pytest.approx((*point.x, *point.y), rel=1e-3)
    row = next(row for row in state_table(values, "metric") if row[0] == "Least arch pressure [MPa]")
    assert min(map(float, row[1:])) * 1e6 == pytest.approx(
        reference("commutator")["min_arch_pressure"], rel=1e-3
    )
