"""The temperature of the rubbing face, by conduction. A machine says what lies behind it."""

from collections.abc import Callable
from dataclasses import dataclass
from math import prod

from optimizer.space import Array
from physics import conduction
from physics import kinds as k
from physics.arrays import Real
from physics.conduction import Layer, Sides
from physics.quantities import ABOVE_ABSOLUTE_ZERO, Input, Output, Values
from studies.models.clutches.power import friction_power
from studies.models.model import Curves, Series
from studies.models.values import Missing

INPUTS = (
    Input(
        "allowable_surface_temperature",
        "ϑ_s,max",
        k.TEMPERATURE,
        "highest temperature of the rubbing face",
        ABOVE_ABSOLUTE_ZERO,
        optional=True,
    ),
    Input("thermal_conductivity", "λ", k.CONDUCTIVITY, "conductivity of the metal", default=45.0),
)
ORDERED = (("ambient_temperature", "allowable_surface_temperature"),)


def metal(v: Values, depth: Real) -> Layer:
    return Layer(depth, v.thermal_conductivity, v.density * v.specific_heat)


@dataclass(frozen=True)
class Face:
    """The friction power spreads over `area`, and the outputs named as `factors` raise that flux at the
    hottest place. `method` says so on the sheet."""

    sides: Callable[[Values], Sides]
    area: Callable[[Values], Real]
    method: str
    factors: tuple[str, ...] = ()

    def _heating(self, v: Values) -> tuple[Sides, Array, Array, Array]:
        sides, history = self.sides(v), v.shared(friction_power)
        return sides, history.time, history.power, history.work

    @property
    def outputs(self) -> tuple[Output, ...]:
        return (
            Output(
                "plane_rise",
                "Δϑ_p",
                k.TEMPERATURE_RISE,
                "peak rise of the rubbing plane under an even flux",
                self.method,
                lambda v: conduction.peak_rise(*self._heating(v)) / self.area(v),
                working=True,
            ),
            Output(
                "face_rise",
                "Δϑ_s",
                k.TEMPERATURE_RISE,
                "peak rise of the rubbing face in one engagement",
                "·".join(f"{{{name}}}" for name in (*self.factors, "plane_rise")),
                optional=True,
            ),
            Output(
                "surface_temperature",
                "ϑ_s",
                k.TEMPERATURE,
                "peak temperature of the rubbing face",
                "{peak_temperature} − {temperature_rise} + {face_rise}",
                optional=True,
            ),
        )

    def beside(self, curves: Callable[[Values], Curves]) -> Callable[[Values], Curves]:
        """These curves, with the face's temperature beside the bulk's in the start."""

        def with_face(v: Values) -> Curves:
            found = curves(v)
            try:
                rise = conduction.rise_at(found["start"][0].values, *self._heating(v))
            except Missing:
                return found
            rise = rise * prod(v[name] for name in self.factors) / self.area(v)
            face = Series(
                "surface_temperature", k.TEMPERATURE, v.peak_temperature - v.temperature_rise + rise
            )
            return found | {"start": (*found["start"], face)}

        return with_face
