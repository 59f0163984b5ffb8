"""The disc clutch: one or a few faces, with no guide friction to speak of."""

from constraints import clutch as limits
from studies.machines import curves, engaged, pack
from studies.machines.catalogues import LINING
from studies.model.declarations import SHARE, Input, Interval, Limit, Model
from studies.units import kinds as k

DISC = Model(
    name="disc",
    summary="Disc clutch with one or a few flat faces",
    inputs=(
        *pack.INPUTS,
        Input("faces", "z", k.NUMBER, "number of friction pairs", Interval(1.0, with_low=True), multiple=1),
        Input("stack_factor", "c_z", k.NUMBER, "share of the torque that guide friction leaves", SHARE, 1.0),
    ),
    outputs=(*pack.FACE, *engaged.DEMAND, *pack.FORCES, *pack.BODY),
    limits=(
        *engaged.LIMITS,
        Limit(
            "shaft_fit",
            "the shaft passes through the faces",
            "shaft_diameter",
            "inner_diameter",
            limits.fit,
            needs="shaft_diameter",
        ),
    ),
    rules=pack.RULES,
    advice=(engaged.width_advice(0.11, 0.13), *engaged.ADVICE),
    catalogues=(LINING,),
    alternatives=pack.ALTERNATIVES,
    companions=engaged.COMPANIONS,
    ordered=engaged.ORDERED,
    curves=curves.of_engaged_clutch,
)
