"""What a view consists of, apart from any file format. Places are in metres, with y upwards."""

from collections.abc import Sequence
from typing import NamedTuple

Point = tuple[float, float]


class Part(NamedTuple):
    """How a cut part looks, and its name in the key. `hatch` is an angle, or 0 for a plain fill."""

    name: str
    fill: str
    hatch: int = 0


class Polygon(NamedTuple):
    part: Part
    corners: Sequence[Point]


class Disc(NamedTuple):
    """About the origin. Without a part it is a hole in the disc before it."""

    part: Part | None
    radius: float


class Line(NamedTuple):
    places: Sequence[Point]
    style: str


class Dimension(NamedTuple):
    """Its line lies `offset` to the left of the way from `start` to `end`, and its lettering is centred on
    `lettering`. A `diameter` starts on the axis, and gives twice its length."""

    symbol: str
    start: Point
    end: Point
    offset: float
    lettering: Point
    diameter: bool = False


class Note(NamedTuple):
    text: str
    place: Point


Shape = Polygon | Disc | Line | Dimension | Note
