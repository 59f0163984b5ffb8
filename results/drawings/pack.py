"""The open pack of a disc or a multi-plate clutch."""

from results.drawings.canvas import LANE, Canvas, Part, View
from studies.files.units import System
from studies.models.values import ModelValues

_INNER, _OUTER = Part("inner plate", "#9ccbe6"), Part("outer plate", "#f0b98c")
_ROOM = Part("room for hub and actuator", "#f4f7fa")
_SHAFT, _BASKET = Part("shaft", "#d9dee4"), Part("basket", "#d9dee4", 45)
_LINING = Part("lining", "#6b4f3a")
_MOST_PLATES = 400


def views(v: ModelValues, units: System) -> list[View]:
    return [_section(v, units), _detail(v, units)]


def _lug_height(v: ModelValues) -> float:
    return 2 * float(v.guide_offset) if v.has("guide_offset") else 0.0


def _plates(v: ModelValues, count: int) -> list[tuple[Part, float, float]]:
    """The first plates and their linings, each from its left side to its right."""
    bare, core, lining = float(v.plate_thickness), float(v.core_thickness), float(v.lining_thickness)
    found, left, faces, gap = [], 0.0, round(float(v.faces)), float(v.plate_gap)
    for plate in range(count):
        # A lined plate at the end of the pack has no face behind it.
        behind = lining * (plate < faces)
        layers = [(_LINING, lining), (_OUTER, core), (_LINING, behind)] if plate % 2 else [(_INNER, bare)]
        for part, thickness in (layer for layer in layers if layer[1] > 0):
            found.append((part, left, left + thickness))
            left += thickness
        left += gap
    return found


def _draw(canvas: Canvas, v: ModelValues, plates: list[tuple[Part, float, float]]) -> None:
    outer, inner, lug = float(v.outer_diameter) / 2, float(v.inner_diameter) / 2, _lug_height(v)
    for part, left, right in plates:
        canvas.box(part, left, right, inner - lug * (part == _INNER), outer + lug * (part == _OUTER))


def _section(v: ModelValues, units: System) -> View:
    outer, inner, overall = (float(v[f"{name}_diameter"]) / 2 for name in ("outer", "inner", "overall"))
    faces, length, pack = round(float(v.faces)), float(v.length), float(v.length - v.end_length)
    canvas = Canvas(f"Half section, {faces + 1} plates", (length, overall), units)
    if v.end_length > 0:
        canvas.box(_ROOM, pack, length, 0, outer)
    shaft = float(v.shaft_diameter) / 2 if v.has("shaft_diameter") else 0.0
    if shaft > 0:
        canvas.box(_SHAFT, 0, length, 0, shaft)
        canvas.diameter("d_w", (0, shaft), 0, -1)
    if v.basket_wall > 0:
        canvas.box(_BASKET, 0, pack, overall - float(v.basket_wall), overall)
    if faces < _MOST_PLATES:
        _draw(canvas, v, _plates(v, faces + 1))
    else:
        canvas.box(Part("plates", _INNER.fill), 0, pack, inner, outer)
    lanes, wider = 2 + (shaft > 0), overall > outer
    canvas.axis(0, length, lanes, 1 + wider)
    canvas.line([(0, (inner + outer) / 2), (pack, (inner + outer) / 2)], "centre")
    canvas.diameter("d_i", (0, inner), 0, 1 - lanes)
    canvas.diameter("d_m", (0, (inner + outer) / 2), 0, -lanes)
    canvas.diameter("d_o", (length, outer), length, 1)
    if wider:
        canvas.diameter("d_all", (pack, overall), length, 2)
    above = LANE + (overall - outer) * canvas.scale
    if v.end_length > 0:
        canvas.dimension("", (0, outer), (pack, outer), above, before=True)
        above += LANE
    canvas.dimension("L", (0, outer), (length, outer), above)
    return canvas.view()


def _detail(v: ModelValues, units: System) -> View:
    outer, inner, lug = float(v.outer_diameter) / 2, float(v.inner_diameter) / 2, _lug_height(v)
    plates = _plates(v, min(round(float(v.faces)) + 1, 5))
    width = plates[-1][2]
    canvas = Canvas("The first plates", (width, outer - inner + 2 * lug), units, (200, 300))
    _draw(canvas, v, plates)
    cores = [(left, right) for part, left, right in plates if part == _OUTER]
    (_, _, bare), (second, start, end) = plates[:2]
    above, below = LANE + lug * canvas.scale, -LANE - lug * canvas.scale
    canvas.dimension("b", (0, inner), (0, outer), LANE)
    canvas.dimension("t", (0, outer), (bare, outer), above, before=True)
    canvas.dimension("g", (bare, inner), (start, inner), below, before=True)
    if v.core_thickness != v.plate_thickness:
        canvas.dimension("t_k", (cores[0][0], outer + lug), (cores[0][1], outer + lug), 2 * LANE)
    if second == _LINING:
        canvas.dimension("t_l", (start, inner), (end, inner), below - LANE)
    if lug:
        edge = cores[-1][1]
        canvas.dimension(
            "2e", (edge, outer), (edge, outer + lug), -LANE - (width - edge) * canvas.scale, before=True
        )
    return canvas.view()
