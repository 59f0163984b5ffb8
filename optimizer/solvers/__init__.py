"""The solvers, behind one function. Importing this loads none of their libraries."""

from optimizer.solvers.declarations import SOLVERS, Solver
from optimizer.solvers.solving import preload, solve

__all__ = ["SOLVERS", "Solver", "preload", "solve"]
