"""Fronts whose designs hold all their limits together with a stated probability."""

from optimizer.sensitivity.robust.solving import RobustSolution, solve_robust
from optimizer.sensitivity.robust.trials import Scattered, Verdict

__all__ = ["RobustSolution", "Scattered", "Verdict", "solve_robust"]
