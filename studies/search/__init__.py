"""From a study to a run: its problem over arrays, the search, and the account of what was found."""

from studies.search.posing import problem_of

__all__ = ["problem_of"]
