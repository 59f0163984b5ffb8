"""Local refinement of designs, on any problem."""

from optimizer.refinement.capped import Refined, minimise

__all__ = ["Refined", "minimise"]
