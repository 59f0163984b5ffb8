"""The default solver."""

from optimizer.solvers.genetic import _Breeder
from optimizer.solvers.proposals import run_proposer
from optimizer.solvers.search import Search


def run(search: Search) -> None:
    budget = search.settings.evaluations or (20_000 if search.problem.vectorised else 2000)
    run_proposer(search, _Breeder(search, 100, False), budget)
