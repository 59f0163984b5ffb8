"""Probabilities as people read them."""

import math


def percent(share: float, digits: int = 2) -> str:
    """With `digits` digits of what it lacks to 0 or to 1, so that 0.9996 is not shown as 100 %."""
    lack = min(share, 1 - share)
    places = max(0, digits - 3 - math.floor(math.log10(lack) + 1e-9)) if lack > 0 else 0
    text = f"{100 * share:.{min(places, 8)}f}"
    return f"{text.rstrip('0').rstrip('.') if '.' in text else text} %"
