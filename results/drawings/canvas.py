"""A sheet to draw on. Places are in metres, with y upwards; gaps and lettering are in pixels."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from html import escape

from physics.kinds import LENGTH
from results.drawings.shapes import Dimension, Disc, Line, Note, Polygon, Shape
from results.drawings.shapes import Part as Part
from results.drawings.shapes import Point as Point
from studies.files.units import System, format_number, to_display, unit_label

INK = "#1c2530"
LANE = 24.0
"""Pixels from a part to its first dimension line, and from there to the next."""

_LETTER = 6.9
_ARROW = 8.0
_ABOVE = 9.0
"""From a dimension line to the middle of its lettering."""
_FONT = 'font-family="system-ui,Segoe UI,DejaVu Sans,sans-serif" font-size="12"'
_DASHES = {"thin": "", "centre": ' stroke-dasharray="14 3 2 3"', "phantom": ' stroke-dasharray="5 3"'}


@dataclass(frozen=True)
class View:
    """`scale` is in pixels for each metre. `shapes` are what the SVG shows, and `corner` is its top left."""

    title: str
    svg: str
    width: int
    height: int
    scale: float
    caption: str
    corner: Point
    shapes: tuple[Shape, ...]


def _n(value: float) -> str:
    return f"{value:.2f}"


@cache
def _symbol(text: str) -> str:
    main, _, index = text.partition("_")
    lowered = f'<tspan dy="3" font-size="9">{escape(index)}</tspan><tspan dy="-3"> </tspan>'
    return f'<tspan font-style="italic">{escape(main)}</tspan>{lowered if index else " "}= ' if text else ""


class Canvas:
    """One view, at the largest scale at which `extent` (width and height, in metres) fits `room`."""

    def __init__(self, title: str, extent: Point, units: System, room: Point = (300, 330)) -> None:
        self.title, self.units = title, units
        self.scale = min(room[0] / extent[0], room[1] / extent[1])
        self._svg: list[str] = []
        self._arrows: list[str] = []
        self._lettering: list[str] = []
        self._shapes: list[Shape] = []
        self._parts: dict[Part, str] = {}
        self._used: list[Point] = []

    def pixels(self, place: Point) -> Point:
        return place[0] * self.scale, -place[1] * self.scale

    def _place(self, pixels: Point) -> Point:
        return pixels[0] / self.scale, -pixels[1] / self.scale

    def _points(self, pixels: Sequence[Point]) -> str:
        self._used += pixels
        return " ".join(["%.2f,%.2f" % each for each in pixels])  # noqa: UP031

    def _fill(self, part: Part) -> str:
        if part not in self._parts:
            name = "-".join(f"{self.title} {part.name}".replace(",", "").lower().split())
            self._parts[part] = f"url(#{name})" if part.hatch else part.fill
        return self._parts[part]

    def polygon(self, part: Part, corners: Sequence[Point]) -> None:
        self._shapes.append(Polygon(part, corners))
        pixels = list(map(self.pixels, corners))
        xs, ys = zip(*pixels, strict=True)
        # An outline must not swallow a thin plate.
        outline = 1 if max(xs) - min(xs) > 6 and max(ys) - min(ys) > 6 else 0.4
        self._svg.append(
            f'<polygon data-part="{part.name}" fill="{self._fill(part)}" stroke-width="{outline}" '
            f'points="{self._points(pixels)}"/>'
        )

    def box(self, part: Part, left: float, right: float, low: float, high: float) -> None:
        self.polygon(part, [(left, low), (right, low), (right, high), (left, high)])

    def disc(self, part: Part | None, radius: float) -> None:
        """A circle about the origin. Without a part it is a hole."""
        self._shapes.append(Disc(part, radius))
        size = radius * self.scale
        self._used += [(-size, -size), (size, size)]
        fill = self._fill(part) if part else "#fff"
        self._svg.append(f'<circle r="{_n(size)}" fill="{fill}" stroke-width="1"/>')

    def _stroke(self, pixels: Sequence[Point], style: str = "thin") -> None:
        self._svg.append(f'<path d="M{self._points(pixels)}"{_DASHES[style]}/>')

    def line(self, places: Sequence[Point], style: str = "thin") -> None:
        self._shapes.append(Line(places, style))
        self._stroke([self.pixels(place) for place in places], style)

    def axis(self, left: float, right: float, lanes_left: int, lanes_right: int) -> None:
        """The axis of rotation, long enough for so many diameters on either side."""
        ends = (left * self.scale - LANE * lanes_left - 12, right * self.scale + LANE * lanes_right + 12)
        self.line([self._place((end, 0.0)) for end in ends], "centre")

    def break_off(self, left: float, right: float, height: float) -> None:
        """A zigzag edge, where a part goes on below the view."""
        (start, level), end = self.pixels((left, height)), right * self.scale
        edge = [(start - 3 + (end - start + 6) * step / 16, level - 6 * (step % 2)) for step in range(17)]
        beyond = level + 2
        cover = self._points([*edge, (end + 3, beyond), (start - 3, beyond)])
        self._svg.append(f'<polygon points="{cover}" fill="#fff" stroke="none"/>')
        self.line([self._place(corner) for corner in edge])

    def _arrow(self, tip: Point, heading: Point) -> None:
        (x, y), (along, across) = tip, heading
        x, y, aside, down = x - _ARROW * along, y - _ARROW * across, 2.2 * across, -2.2 * along
        self._arrows.append(f"M{self._points([tip, (x + aside, y + down), (x - aside, y - down)])}Z")

    def _letter(self, symbol: str, figure: str, centre: Point, angle: float = 0.0) -> None:
        """Lettering that stands on a line through `centre`, turned by `angle`."""
        half, along, across = self._length(symbol, figure) / 2, math.cos(angle), math.sin(angle)
        x, y = centre[0] + 5 * across, centre[1] - 5 * along
        self._used += [
            (x + a * along + b * across, y + a * across - b * along) for a in (-half, half) for b in (-4, 12)
        ]
        self._lettering.append(
            f'<text transform="translate({x:.2f} {y:.2f}) rotate({math.degrees(angle):.2f})">'
            f"{_symbol(symbol)}{escape(figure)}</text>"
        )

    @staticmethod
    def _length(symbol: str, figure: str) -> float:
        return _LETTER * (len(symbol.replace("_", "")) + 2 * bool(symbol) + len(figure))

    def figure(self, length: float) -> str:
        return format_number(to_display(length, LENGTH, self.units), 4)

    def note(self, symbol: str, figure: str, place: Point, shift: Point) -> None:
        x, y = self.pixels(place)
        centre = x + shift[0], y + shift[1]
        self._shapes.append(Note(f"{symbol} = " * bool(symbol) + figure, self._place(centre)))
        self._letter(symbol, figure, centre)

    def dimension(
        self, symbol: str, start: Point, end: Point, offset: float, *, before: bool = False
    ) -> None:
        """The distance between two places, from left to right or upwards. Its line lies `offset` pixels to
        the left of that direction. Lettering that finds no room goes after the end, or `before` the start."""
        first, last = self.pixels(start), self.pixels(end)
        span, figure = math.dist(first, last), self.figure(math.dist(start, end))
        if not span:
            return
        along, across = (last[0] - first[0]) / span, (last[1] - first[1]) / span

        def at(forward: float, aside: float = offset) -> Point:
            return first[0] + forward * along + aside * across, first[1] + forward * across - aside * along

        for foot in (0.0, span):
            self._stroke([at(foot, math.copysign(2, offset)), at(foot, offset + math.copysign(4, offset))])
        room, inside = self._length(symbol, figure), span > 2.5 * _ARROW
        middle = span / 2 if span > room + 6 else -room / 2 - 12 if before else span + room / 2 + 12
        tail = 0 if inside else 14
        self._stroke([at(min(-tail, middle - room / 2)), at(max(span + tail, middle + room / 2))])
        outwards = 1 if inside else -1
        self._arrow(at(0), (-outwards * along, -outwards * across))
        self._arrow(at(span), (outwards * along, outwards * across))
        self._letter(symbol, figure, at(middle), math.atan2(across, along))
        lettering = self._place(at(middle, offset + _ABOVE))
        self._shapes.append(Dimension(symbol, start, end, offset / self.scale, lettering))

    def diameter(self, symbol: str, place: Point, edge: float, lane: int) -> None:
        """The diameter through a place, as a half section gives it: one arrow, and a line past the axis.
        It stands in a lane to the right of `edge`, or to the left for a lane below 0."""
        (start, top), x, side = self.pixels(place), edge * self.scale + LANE * lane, math.copysign(1, lane)
        figure = f"Ø{self.figure(2 * place[1])}"
        room = self._length(symbol, figure)
        middle = min(top / 2, top + 90) if -top > room + 16 else top + room / 2 + 12
        self._stroke([(start + 2 * side, top), (x + 4 * side, top)])
        self._stroke([(x, top), (x, max(14, middle + room / 2))])
        self._arrow((x, top), (0, -1))
        self._letter(symbol, figure, (x, middle), -math.pi / 2)
        offset, lettering = (start - x) / self.scale, self._place((x - _ABOVE, middle))
        self._shapes.append(Dimension(symbol, (place[0], 0.0), place, offset, lettering, diameter=True))

    def _key(self, left: float, top: float, width: float) -> tuple[str, float]:
        """With its lower edge."""
        x, y, svg = left, top, ""
        for part, fill in self._parts.items():
            size = 30 + _LETTER * len(part.name)
            if x > left and x + size > left + width:
                x, y = left, y + 18
            svg += (
                f'<rect x="{_n(x)}" y="{_n(y)}" width="12" height="12" fill="{fill}" stroke="{INK}" '
                f'stroke-width="0.6"/><text x="{_n(x + 17)}" y="{_n(y + 10)}">{part.name}</text>'
            )
            x += size
        return svg, y + 14

    def view(self) -> View:
        xs, ys = zip(*self._used, strict=True)
        caption = f"{self.title} [{unit_label(LENGTH, self.units)}]"
        width = max(max(xs) - min(xs), 260, 7.6 * len(caption))
        left, top = (min(xs) + max(xs) - width) / 2, min(ys) - 26
        key, bottom = self._key(left, max(ys) + 12, width)
        size = math.ceil(width + 8), math.ceil(bottom + 4 - top)
        patterns = "".join(
            f'<pattern id="{fill[5:-1]}" width="6" height="6" patternUnits="userSpaceOnUse" '
            f'patternTransform="rotate({part.hatch})"><rect width="6" height="6" fill="{part.fill}"/>'
            f'<path d="M3 0V6" stroke="{INK}" stroke-width="0.5"/></pattern>'
            for part, fill in self._parts.items()
            if part.hatch
        )
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{caption}" width="{size[0]}" '
            f'height="{size[1]}" viewBox="{_n(left - 4)} {_n(top)} {size[0]} {size[1]}" fill="{INK}" {_FONT}>'
            f"<defs>{patterns}</defs>"
            f'<text x="{_n(left)}" y="{_n(top + 13)}" font-weight="600">{caption}</text>'
            f'<g fill="none" stroke="{INK}" stroke-width="0.6" stroke-linejoin="round">'
            f'{"".join(self._svg)}</g><path d="{"".join(self._arrows)}"/>'
            '<g text-anchor="middle" stroke="#fff" stroke-width="3" paint-order="stroke">'
            f"{''.join(self._lettering)}</g>{key}</svg>"
        )
        return View(
            self.title, svg, *size, self.scale, caption, self._place((left, top)), tuple(self._shapes)
        )


def side_by_side(views: Sequence[View]) -> str:
    """The views as one SVG file."""
    placed, left = [], 10
    for view in views:
        placed.append(f'<g transform="translate({left} 10)">{view.svg}</g>')
        left += view.width + 30
    size = left - 20, max(view.height for view in views) + 20
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{size[0]}" height="{size[1]}" '
        f'viewBox="0 0 {size[0]} {size[1]}"><rect width="100%" height="100%" fill="#fff"/>'
        f"{''.join(placed)}</svg>\n"
    )
