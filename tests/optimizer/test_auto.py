"""Hard fronts with known answers."""

from dataclasses import replace

import numpy as np
import pytest

from optimizer.quality import hole, loss
from optimizer.solution import Hooks, Settings
from optimizer.solvers import solve
from optimizer.space import Continuous, Discrete
from tests.support.problems import curve, curve_front, measured, plain_front, problem_from, sphere, watched

pytestmark = pytest.mark.filterwarnings("error")
T = np.linspace(0, 1, 2001)


def assert_finds(problem, true, most_loss=5e-4, most_hole=0.01, settings=None):
    solution = solve(problem, settings or Settings())
    assert measured(problem, solution.designs)[2].all()
    assert loss(solution.objectives, true) <= most_loss
    assert hole(solution.objectives, true) <= most_hole
    return solution


def test_a_smooth_front_with_its_ends():
    solution = assert_finds(curve(), curve_front(), most_loss=1e-6)
    assert solution.objectives[[0, -1]] == pytest.approx(np.array([[0.25, 4], [4, 0.25]]), rel=1e-7)


def test_a_front_in_five_pieces():
    def zdt3(x, *rest):
        g = 1 + 9 * sum(rest) / len(rest)
        return [x, g * (1 - np.sqrt(x / g) - x / g * np.sin(10 * np.pi * x))], {}

    problem = problem_from([Continuous(f"x{n}", 0, 1) for n in range(8)], zdt3)
    assert_finds(problem, plain_front(np.column_stack(zdt3(T**2, 0 * T)[0])))


def test_a_level_that_is_feasible_only_in_a_sliver():
    def model(x, a, b, level):
        sliver = np.where(level == 7, 0.9999 + (a - 0.3) ** 2 + (b - 0.8) ** 2 + (x - 0.6) ** 2 / 100, 0.5)
        return [x, 1 - x - 0.2 * (level == 7) + 0.01 * (level != 2)], {"sliver": sliver}

    problem = problem_from([*(Continuous(name, 0, 1) for name in "xab"), Discrete("level", 20)], model)
    true = np.column_stack([T, 1 - T - 0.19 * (np.abs(T - 0.6) <= 0.1 + 1e-12)])
    assert_finds(problem, plain_front(true))


def test_thousands_of_combinations_of_catalogue_rows():
    random = np.random.default_rng(5)
    cost, strength = 1 + random.random((2, 200))
    weight, boost = 1 + random.random((2, 10))

    def model(x, y, row, other):
        row, other = row.astype(int), other.astype(int)
        return [x * cost[row], y * weight[other]], {"load": 1 / (x * y * strength[row] * boost[other])}

    axes = [
        Continuous("x", 0.3, 1),
        Continuous("y", 0.3, 1),
        Discrete("row", 200, False),
        Discrete("other", 10, False),
    ]
    parts = []
    for row, _ in plain_front(np.column_stack([cost, -strength])):
        need = 1 / (strength[cost == row] * boost[:, None])
        x = np.maximum(0.3, need) ** (1 - T[::4])
        parts.append(
            np.column_stack([(x * row).ravel(), (np.maximum(0.3, need / x) * weight[:, None]).ravel()])
        )
    assert_finds(problem_from(axes, model), plain_front(np.concatenate(parts)))


def test_billions_of_designs_on_axes_that_cannot_be_relaxed():
    def model(a, b, c, d):
        return [a + (c - 123) ** 2, b + (d - 77) ** 2], {"area": 20_000 / ((a + 1) * (b + 1))}

    problem = problem_from([Discrete(name, 220) for name in "abcd"], model)
    a = np.arange(90, 220)
    solution = assert_finds(problem, plain_front(np.column_stack([a, np.ceil(20_000 / (a + 1)) - 1])), 0)
    assert not solution.exact


def test_steps_too_fine_to_walk_along():
    problem = problem_from([Discrete("n", 10**9, relaxable=True)], lambda n: ([n, 1 / (n + 1e8)], {}))
    solution = assert_finds(problem, np.column_stack([1e9 * T, 1 / (1e9 * T + 1e8)]))
    assert solution.evaluations < 10**6


def test_a_finely_stepped_axis_beside_a_continuous_one():
    axes = [Discrete("n", 500, relaxable=True), Discrete("m", 90, relaxable=True), Continuous("y", 0.001, 1)]
    problem = problem_from(
        axes, lambda n, m, y: ([n, y], {"area": (1 + ((m - 40.3) / 10) ** 2) / ((n + 10) * y)})
    )
    n = np.arange(500)
    solution = assert_finds(problem, np.column_stack([n, 1.0009 / (n + 10)]), 1e-6)
    assert (solution.designs[:, 1] == 40).all()


def test_a_level_as_an_objective():
    axes = [Discrete("n", 6), Discrete("m", 6), Continuous("x", 0, 1)]
    problem = problem_from(axes, lambda n, m, x: ([n, 1 / (n + 1) + (x - 0.4) ** 2 + (m - n) ** 2], {}))
    n = np.arange(6)
    assert solve(problem, Settings()).objectives == pytest.approx(np.column_stack([n, 1 / (n + 1)]), abs=1e-7)


def test_objectives_that_do_not_conflict():
    def model(x, y):
        return [1 + (x - 0.3) ** 2 + (y - 0.6) ** 2, (x - 0.3) ** 2 + 3 * (y - 0.6) ** 2], {}

    solution = solve(problem_from([Continuous("x", 0, 1), Continuous("y", 0, 1)], model), Settings())
    assert solution.designs == pytest.approx(np.array([[0.3, 0.6]]), abs=1e-3)
    assert "objectives do not conflict" in solution.notes[-1]


@pytest.mark.parametrize(("objectives", "most_hole"), [(3, 0.07), (4, 0.17)])
def test_more_objectives(objectives, most_hole):
    true = np.abs(np.random.default_rng(1).normal(size=(3000, objectives)))
    true /= np.linalg.norm(true, axis=1, keepdims=True)
    solution = assert_finds(sphere(objectives), true, 1e-6, most_hole)
    assert np.linalg.norm(solution.objectives, axis=1) == pytest.approx(1, abs=1e-6)


def test_a_front_along_the_edge_of_where_the_model_fails():
    axes = [Continuous("x", 0, 1), Continuous("y", 0, 1)]
    problem = problem_from(axes, lambda x, y: ([x, y], {}), fails=lambda x, y: x + y < 1)
    assert assert_finds(problem, np.column_stack([T, 1 - T]), 0.005, 0.015).failed > 0


def test_a_model_with_jumps():
    axes = [Continuous("x", 0, 1), Continuous("y", 0, 1)]
    problem = problem_from(axes, lambda x, y: ([np.ceil(10 * x), 1 - x + np.abs(y - 0.5)], {}))
    assert_finds(problem, np.column_stack([np.arange(11), 1 - np.arange(11) / 10]), 0.005)


def test_a_costly_model_gets_a_good_front_from_the_default_budget():
    solution = assert_finds(replace(curve(), vectorised=False), curve_front(), 0.005, 0.015)
    assert solution.evaluations <= 2000


@pytest.mark.parametrize("stage", ["refining the ends", "refining the front", "closing holes"])
def test_an_interrupt_in_any_stage_gives_feasible_designs(stage):
    def stop(progress):
        if progress.stage == stage:
            raise KeyboardInterrupt

    solution = solve(curve(), Settings(designs=10), Hooks(stop))
    assert (solution.interrupted, len(solution.designs)) == (True, 10)
    assert measured(curve(), solution.designs)[2].all()


@pytest.mark.parametrize("budget", [1, 7, 60])
def test_any_budget_is_kept(budget):
    problem, calls = watched(curve())
    assert solve(problem, Settings(evaluations=budget)).evaluations == sum(map(len, calls)) <= budget
