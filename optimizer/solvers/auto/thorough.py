"""The plan for a vectorised model, where evaluations are nearly free."""

import math

import numpy as np

from optimizer.archive import Front
from optimizer.diagnosis import Inquiry
from optimizer.refinement.goals import criteria
from optimizer.refinement.levels import Effort
from optimizer.refinement.pool import Pool
from optimizer.solvers.auto.evolution import Evolution
from optimizer.solvers.auto.lattice import climb_front
from optimizer.solvers.auto.tracing import Tracer
from optimizer.solvers.search import Search

_POPULATION = 200
_BROOD = 600
_MOST_SAMPLES = 60_000
_SURVEY_RAYS = 12
_MOST_SURVEY_DESCENTS = 6000
_MOST_END_COMBINATIONS = 2000
_RESTARTS = 24
_REPAIR_ROUNDS = 4
_LATTICE_REACH = 3000
_LATTICE_EVALUATIONS = 8_000_000


def run(search: Search) -> None:
    problem, evaluator, random = search.problem, search.evaluate, search.random
    space = problem.space
    pool = Pool(evaluator, Effort())
    combinations = math.prod(int(top) + 1 for top in space.high[pool.levels.held])
    evolution = Evolution(evaluator, random, _POPULATION)

    search.begin("exploring")
    sampled = evolution.sample(min(4000 + 30 * combinations, _MOST_SAMPLES), pool)
    generations = 3 * len(space.axes)
    for generation in range(generations):
        evolution.breed(_BROOD, pool if generation >= generations - 2 else None)
    restarts = pool.designs[:_RESTARTS]
    search.notes.append(f"A global search tried {evaluator.evaluations:,} designs.")

    if not evaluator.archive.has_front:
        search.begin("looking for a feasible design", 0.1)
        inquiry = Inquiry(evaluator, pool, _MOST_END_COMBINATIONS // 4, restarts)
        inquiry.approach()
        inquiry.settle_conflict()
        if not evaluator.archive.has_front:
            search.notes.append("Refinement from the nearest of them reached no feasible design either.")
            return

    search.begin("refining the ends", 0.15)
    tracer = Tracer(evaluator, pool, random, sampled)
    _share_front(search, pool)
    explored = len(pool.designs)
    tracer.find_ends(_MOST_END_COMBINATIONS, restarts)

    search.begin("comparing discrete levels" if combinations > 1 else "surveying the front", 0.3)
    anchors = tracer.spread_anchors(_SURVEY_RAYS * (len(problem.objectives) - 1))
    tracer.follow(anchors, _MOST_SURVEY_DESCENTS // max(len(anchors), 1), restarts)
    pool.forget(explored)

    search.begin("refining the front", 0.5)
    rivals = 1 + min(int(math.log(combinations, 4)), 5)
    rays = min(max(2 * search.settings.designs, 100), search.settings.designs + 1000)
    tracer.follow(tracer.spread_anchors(rays), rivals)

    search.begin("closing holes", 0.8)
    if space.size is not None:
        settled = climb_front(evaluator, random, _LATTICE_REACH, _LATTICE_EVALUATIONS)
        ending = "until none improved it" if settled else f"up to {_LATTICE_EVALUATIONS:,} of them"
        search.notes.append(f"Neighbours of the front's designs were then tried, {ending}.")
        return
    hole = 0.5 / rays ** (1 / max(len(problem.objectives) - 1, 1))
    for _ in range(_REPAIR_ROUNDS):
        evolution.adopt_front()
        for _ in range(3):
            evolution.breed(_BROOD)
        unsettled = tracer.unsettled(hole, rays // 2)
        if len(unsettled) == 0:
            break
        pool.add(unsettled.designs, criteria(evaluator(unsettled.designs)))
        tracer.follow(unsettled.objectives, rivals)
    search.front = Front.of(tracer.refined, tracer.unsettled(4 * hole, rays)).without_ties(tracer.resolution)
    levels = ", trying other discrete levels too" if space.discrete.any() else ""
    search.notes.append(f"The best were refined by sequential quadratic programming{levels}.")


def _share_front(search: Search, pool: Pool) -> None:
    designs = search.evaluate.archive.front.thinned(_POPULATION).designs
    pool.add(designs, criteria(search.evaluate(designs)))
