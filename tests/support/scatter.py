"""Known answers for sensitivity, and a Monte Carlo run that shares no sampling code with the product."""

import numpy as np

import clutchopt

HOIST_SCATTER = {"friction_coefficient": {"normal": 0.008}, "clamp_force": {"uniform": "5 %"}}


def ishigami(x1, x2, x3):
    return np.sin(x1) + 7 * np.sin(x2) ** 2 + 0.1 * x3**4 * np.sin(x1)


def ishigami_indices():
    """First-order and total indices, from the parts of the variance."""
    first, second, both = 0.5 * (1 + 0.1 * np.pi**4 / 5) ** 2, 49 / 8, 0.01 * np.pi**8 * (1 / 18 - 1 / 50)
    whole = first + second + both
    return np.array([first, second, 0]) / whole, np.array([first + both, second, both]) / whole


def product_indices(lows, highs):
    """Likewise for a product of independent uniform inputs."""
    lows, highs = np.array(lows), np.array(highs)
    ratio = (highs - lows) ** 2 / 12 / ((highs + lows) / 2) ** 2
    whole = np.prod(1 + ratio) - 1
    return ratio / whole, ratio * np.prod(1 + ratio) / (1 + ratio) / whole


def hoist_reliability(study, variables, samples, seed=12345):
    """Under HOIST_SCATTER, with plain random numbers."""
    random = np.random.default_rng(seed)
    inputs = {
        **variables,
        "friction_coefficient": random.normal(0.1, 0.008, samples),
        "clamp_force": variables["clamp_force"] * random.uniform(0.95, 1.05, samples),
    }
    return clutchopt.evaluate(study, inputs)["feasible"].mean()


def own_study(function, inputs, outputs, vectorised=True, **sections):
    """A study of a user's function. Inputs and outputs are dicts of units, or lists of pure numbers."""
    inputs, outputs = (
        each if isinstance(each, dict) else dict.fromkeys(each, "") for each in (inputs, outputs)
    )
    return {
        "model": clutchopt.model(inputs=inputs, outputs=outputs, vectorised=vectorised)(function),
        **sections,
    }
