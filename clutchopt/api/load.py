"""`clutchopt.load`."""

from results.result import load_result as load

__all__ = ["load"]
