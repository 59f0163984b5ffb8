"""A design that is computed in a batch shows what it shows alone, as by `check`."""

import itertools

import numpy as np
import pytest

from results.pages.details import block_of
from results.tables.columns import main_columns
from studies.models.assessment import assess, assess_all
from studies.models.evaluation import Evaluator
from studies.reading import read_study
from tests.support.fronts import example


def traces(charts):
    return [(chart.title, trace) for chart in charts for trace in chart.traces]


@pytest.mark.parametrize("name", ["hoist", "hoist-motor", "hoist-linings", "kart", "van-cases", "rings"])
def test_a_design_in_a_batch_is_that_design_alone(name):
    """Random designs differ far more than a front's: in their formulas, their limits and their faults."""
    study = read_study(example(name))
    evaluator = Evaluator(study)
    points = evaluator.space.from_unit(np.random.default_rng(1).random((40, len(evaluator.space.axes))))
    designs = assess_all(evaluator, points)
    block = block_of(evaluator, designs, main_columns(study, designs))
    working = [row for row, each in enumerate(designs) if not each.reasons]
    largest = max(block.sheets, key=lambda each: len(each.rows))
    assert len(largest.rows) > 1
    for row in {*working[:2], *largest.rows[-2:], *(each.rows[-1] for each in block.sheets[:4])}:
        together = designs[row]
        alone = assess(evaluator, together.variables, together.id)
        assert together.outputs == pytest.approx(alone.outputs, rel=1e-9, nan_ok=True)
        expected = block_of(evaluator, [alone], main_columns(study, [alone]))
        assert block.details(row) == expected.details(0) and not expected.sheets[0].blanks
        pairs = zip(traces(block.charts[row]), traces(expected.charts[0]), strict=True)
        for (title, ours), (their_title, theirs) in pairs:
            # Rounding decides which points are kept. Each curve is drawn within 0.2 % of its range.
            if len(ours.x) > 2 and not isinstance(ours.x[0], str) and np.all(np.diff(ours.x) > 0):
                between = np.interp(theirs.x, ours.x, ours.y)
                assert between == pytest.approx(theirs.y, abs=0.005 * np.ptp(theirs.y))
            assert ours.y[-1] == pytest.approx(theirs.y[-1], rel=1e-9, abs=1e-9)
            assert (title, ours.name) == (their_title, theirs.name)


@pytest.mark.parametrize(
    ("name", "variables"),
    [
        ("hoist", {"ramp_time": ["0 s", "0.5 s", "6 s"], "guide_friction": [0, 0.1, 0.3]}),
        ("hoist", {"heat_transfer": ["5 W/(m^2*K)", "900 W/(m^2*K)"], "engagements_per_hour": [1, 20, 90]}),
        ("hoist", {"load_torque": ["-300 N*m", "0 N*m", "600 N*m"]}),
        ("hoist", {"load_torque": ["600 N*m", "5000 N*m"]}),
        ("hoist", {"pressure_model": ["uniform-pressure", "uniform-wear"]}),
        ("rings", {"crown_model": ["even", "bending"], "ring_sets": [2, 3]}),
    ],
)
def test_designs_share_a_sheet_only_where_it_is_their_own(name, variables):
    """Each of these changes a formula, puts a 0 into one, fails a start, or leaves it the same for all."""
    source = example(f"{name}-design", variables=variables)
    source["parameters"] = {key: each for key, each in source["parameters"].items() if key not in variables}
    evaluator = Evaluator(read_study(source))
    points = np.array(
        list(itertools.product(*(range(len(each)) for each in variables.values()))), dtype=float
    )
    designs = assess_all(evaluator, points)
    block = block_of(evaluator, designs)
    for row, design in enumerate(designs):
        alone = block_of(evaluator, [assess(evaluator, design.variables)])
        assert block.details(row) == alone.details(0)
        ends = [[each.y[-1] for _, each in traces(charts)] for charts in (block.charts[row], alone.charts[0])]
        assert ends[0] == pytest.approx(ends[1], rel=1e-9, abs=1e-9)
