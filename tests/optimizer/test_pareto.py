import itertools

import numpy as np
import pytest

from optimizer.pareto import TIE, hypervolume, non_dominated, strictly_non_dominated
from optimizer.quality import hole, loss
from optimizer.thinning import thin
from tests.support.problems import plain_front


def random_front(seed, count, objectives):
    points = np.abs(np.random.default_rng(seed).normal(size=(count, objectives)))
    return points / np.linalg.norm(points, axis=1, keepdims=True) * 10.0 ** np.arange(objectives)


@pytest.mark.parametrize("objectives", [1, 2, 3, 5])
def test_dominance_agrees_with_a_plain_filter(objectives):
    points = np.random.default_rng(objectives).integers(8, size=(300, objectives)).astype(float)
    for mask in (strictly_non_dominated(points), non_dominated(points)):
        assert sorted(points[mask].tolist()) == plain_front(points).tolist()


def test_rows_that_are_not_finite_neither_stay_nor_knock_out_others():
    points = np.array([[np.nan, 0], [1, 2], [-np.inf, 0], [2, 1]])
    assert non_dominated(points).tolist() == [False, True, False, True]
    assert non_dominated(np.empty((0, 2))).shape == (0,)


def test_a_rounding_size_gain_buys_no_real_loss():
    points = np.array(
        [[-1e-7, 0.9], [0, 0.5], [0.5, 0.2], [0.5 + 1e-8, 0.2 - 1e-8], [1, 0], [0.5 - 1e-5, 0.4]]
    )
    kept = non_dominated(points)
    assert kept[[0, 1, 4, 5]].tolist() == [False, True, True, True]
    assert kept[2:4].sum() == 1


def test_a_front_that_is_only_rounding_is_one_design():
    assert non_dominated(np.array([[1.0, 3 + 4e-16], [1 + 2e-16, 3.0]])).sum() == 1


@pytest.mark.parametrize("objectives", [2, 3, 4])
def test_no_kept_row_ties_with_another_and_every_dropped_row_has_a_stand_in(objectives):
    random = np.random.default_rng(objectives)
    points = np.repeat(random_front(1, 12, objectives), 40, axis=0)
    points += 3 * TIE * np.ptp(points, axis=0) * random.random(points.shape)
    front, kept = plain_front(points), points[non_dominated(points)]
    tie = TIE * np.ptp(front, axis=0)
    assert not any((p <= q + tie).all() for p, q in itertools.permutations(kept, 2))
    assert all((kept <= point + 2 * tie).all(axis=1).any() for point in front)


@pytest.mark.parametrize(("objectives", "error"), [(1, 1e-12), (2, 1e-12), (3, 1e-12), (4, 1e-12), (5, 0.03)])
def test_hypervolume_counts_the_dominated_cells(objectives, error):
    points = np.random.default_rng(3).integers(6, size=(15, objectives)).astype(float)
    cells = sum((points <= cell).all(axis=1).any() for cell in itertools.product(range(5), repeat=objectives))
    assert hypervolume(points, np.full(objectives, 5.0)) == pytest.approx(cells, rel=error)
    assert hypervolume(points[:0], np.full(objectives, 5.0)) == 0


@pytest.mark.parametrize("objectives", [2, 3])
def test_loss_and_hole_follow_their_definitions(objectives):
    true, reported = random_front(1, 60, objectives), 1.05 * random_front(2, 9, objectives)
    span = np.ptp(true, axis=0)
    assert loss(reported, true) == pytest.approx(max(min((p - r) / span) for p in reported for r in true))
    assert hole(reported, true) == pytest.approx(
        max(min(max((p - r) / span) for p in reported) for r in true)
    )


def test_an_empty_front_is_infinitely_bad():
    true = random_front(1, 5, 2)
    assert loss(true[:0], true) == hole(true[:0], true) == np.inf


@pytest.mark.parametrize(("seed", "designs"), list(itertools.product(range(5), [2, 3, 5])))
def test_thinning_two_objectives_leaves_the_least_hole_of_all_choices(seed, designs):
    front = plain_front(random_front(seed, 14, 2))
    choices = ([0, *middle, 13] for middle in itertools.combinations(range(1, 13), designs - 2))
    rows = thin(front, designs)
    assert (len(rows), rows[0], rows[-1]) == (designs, 0, 13)
    assert hole(front[rows], front) == pytest.approx(min(hole(front[c], front) for c in choices), abs=1e-6)


@pytest.mark.parametrize("seed", range(3))
def test_thinning_three_objectives_keeps_the_ends_and_comes_near_the_least_hole(seed):
    front = random_front(seed, 18, 3)
    ends = set(front.argmin(axis=0).tolist())
    choices = itertools.combinations(set(range(18)) - ends, 6 - len(ends))
    rows = thin(front, 6)
    assert len(set(rows)) == 6
    assert ends <= set(rows)
    assert (np.diff(front[rows, 0]) >= 0).all()
    assert hole(front[rows], front) <= 1.3 * min(hole(front[[*ends, *c]], front) for c in choices)


def test_one_design_is_the_best_compromise_and_none_is_refused():
    front = random_front(4, 30, 3)
    assert thin(front, 1).tolist() == [np.argmin([hole(row[None], front) for row in front])]
    assert len(thin(front, 2)) == 2
    with pytest.raises(ValueError, match="at least 1"):
        thin(front, 0)
