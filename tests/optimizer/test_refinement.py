import numpy as np
import pytest
from scipy.optimize import minimize

from optimizer.refinement import minimise
from optimizer.refinement.qp_subproblem import nearest_points
from optimizer.space import Continuous
from tests.support.problems import curve, measured, problem_from, watched


def test_quadratic_programs_agree_with_slsqp_whatever_the_guess():
    random = np.random.default_rng(1)
    normals = random.normal(size=(20, 9, 4))
    normals[:, 8] = normals[:, 7]
    bounds = (normals @ random.normal(size=(20, 4, 1)))[..., 0] + random.random((20, 9))
    bounds[:, 8] = bounds[:, 7]
    expected = [
        minimize(
            lambda z: z @ z,
            np.zeros(4),
            constraints={"type": "ineq", "fun": lambda z, a=a, b=b: b - a @ z},
            tol=1e-13,
        ).x
        for a, b in zip(normals, bounds, strict=True)
    ]
    first = nearest_points(normals, bounds, np.zeros((20, 9), dtype=bool))
    for guess in (first[1] > 0, random.random((20, 9)) < 0.5):
        points, multipliers = nearest_points(normals, bounds, guess)
        assert points == pytest.approx(np.array(expected), abs=1e-5)
        assert -np.einsum("km,kmn->kn", multipliers, normals) == pytest.approx(points, abs=1e-8)


def test_rows_that_clash_or_are_unknown_give_no_point():
    normals = np.array([[[1.0, 0], [-1, 0]], [[1, 0], [np.nan, 1]], [[1, 0], [0, 1]], [[1, 0], [1, 1e-6]]])
    bounds = np.array([[-1.0, -1], [-1, -1], [-1, np.nan], [-1, -1]])
    points, _ = nearest_points(normals, bounds, np.zeros((4, 2), dtype=bool))
    assert np.isnan(points[:3]).all() and points[3] == pytest.approx([-1, 0], abs=2e-6)


def test_hock_schittkowski_71_agrees_with_slsqp():
    def model(a, b, c, d):
        ball = (a * a + b * b + c * c + d * d) / 40
        return [a * d * (a + b + c) + c], {"product": 25 / (a * b * c * d), "in": ball, "out": 1 / ball}

    problem = problem_from([Continuous(name, 1, 5) for name in "abcd"], model)
    start = np.array([1.0, 5, 5, 1])
    limits = [{"type": "ineq", "fun": lambda x: x.prod() - 25}, {"type": "eq", "fun": lambda x: x @ x - 40}]
    expected = minimize(lambda x: model(*x)[0][0], start, bounds=[(1, 5)] * 4, constraints=limits, tol=1e-12)
    refined = minimise(problem, start, 0)
    assert refined.feasible.all()
    assert measured(problem, refined.designs)[2].all()
    assert refined.objectives[0, 0] == pytest.approx(expected.fun, rel=1e-7)
    assert refined.designs[0, 0] == 1.0


def test_a_curved_valley():
    axes = [Continuous("x", -2, 2), Continuous("y", -1, 3)]
    problem = problem_from(axes, lambda x, y: ([100 * (y - x * x) ** 2 + (1 - x) ** 2], {}))
    assert minimise(problem, np.array([-1.2, 1.0]), 0).designs[0] == pytest.approx([1, 1], abs=0.01)


@pytest.mark.parametrize("vectorised", [True, False])
def test_caps_levels_and_prices(vectorised):
    problem, calls = watched(curve(), vectorised)
    starts = np.array([[3.0, 3.0, 2], [0.3, 0.3, 0], [3.0, 3.0, 2]])
    refined = minimise(problem, starts, 0, caps=np.array([[np.inf, 2.0], [0.0, 0.5], [np.inf, 0.2]]))
    assert refined.feasible.tolist() == [True, True, False]
    # x = k/(y·u), with k = 1 at level 2 and 1.4 at level 0. So -dx/du = x.
    assert refined.designs[:2] == pytest.approx(np.array([[0.5, 2.0, 2], [2.8, 0.5, 0]]), rel=1e-5)
    assert refined.limit_prices[:2, 0] == pytest.approx([0.5, 2.8], rel=1e-3)
    assert refined.evaluations == sum(map(len, calls))


def test_by_default_the_others_stay_where_they_start():
    assert minimise(curve(), np.array([[2.0, 3.0, 2]]), 1).objectives[0] == pytest.approx(
        [2.0, 0.5], rel=1e-7
    )
    assert minimise(curve(), np.empty((0, 3)), 1).designs.shape == (0, 3)


def test_kinks_constants_and_a_start_that_fails():
    def model(x, y):
        unknown = np.where(x < 0.2, np.inf, 0.5)
        return [(x + y, 2 - 3 * y + x)], {"floor": 0.4 / x, "idle": (1.0, -np.inf, unknown)}

    problem = problem_from(
        [Continuous("x", 0.1, 1), Continuous("y", 0, 1)], model, fails=lambda x, y: x < 0.2
    )
    refined = minimise(problem, np.array([[0.9, 0.9], [0.1, 0.0]]), 0)
    assert refined.designs == pytest.approx(np.array([[0.4, 0.5]] * 2), abs=1e-7)
