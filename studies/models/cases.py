"""Load cases: one design, evaluated in each case, as one model that every analysis can take.

What a case changes is named `hill.friction_work`, limits too. What no case changes keeps its bare name. The
bare name of what does change stands for its worst value.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial, reduce
from operator import itemgetter
from typing import Any

import numpy as np

from physics.arrays import Real, maximum, minimum
from physics.quantities import Limit, Output
from studies.models.case_names import (
    BASE,
    case_study,
    declared_output,
    displaced,
    numbers_of,
    with_case_names,
)
from studies.models.configuring import configured
from studies.models.model import Model, Rule
from studies.models.needs import Unchecked, Use, Watch, checkable, first_lack, is_available
from studies.models.values import ModelValues
from studies.study import Study, plain_name

TORQUE, FORCE = "slip_torque", "clamp_force"


@dataclass(frozen=True, eq=False)
class _Router:
    """Hands each case its inputs, out of the whole study's. `hidden` are those of the base that it lacks."""

    models: Mapping[str, Model]
    hidden: Mapping[str, Collection[str]]

    def __call__(self, given: Mapping[str, Real]) -> dict[str, ModelValues]:
        inputs: dict[str, dict[str, Real]] = {case: {} for case in self.models}
        for name, value in given.items():
            case, _, plain = name.rpartition(".")
            inputs[case][plain] = value
        views: dict[str, ModelValues] = {}
        for case, model in self.models.items():
            hidden = self.hidden[case]
            shared = {name: value for name, value in inputs[BASE].items() if name not in hidden}
            views[case] = ModelValues(model, shared | inputs[case], views)
        return views


@np.errstate(all="ignore")
def combined(
    plain: Model, study: Study, sample: Mapping[str, Real]
) -> tuple[Model, tuple[Unchecked, ...], frozenset[str]]:
    """The model over all cases, what it cannot check, and the quantities that differ between the cases.

    `sample` has the inputs of a few designs, and the outputs of a user's function, so that none is run.
    """
    cases = study.cases
    models = {case: configured(plain, case_study(study, case, plain)) for case in (BASE, *cases)}
    hidden = {case: displaced(study, case, plain) for case in models}
    watched = set[str]().union(*hidden.values())
    base = Watch(
        _Router(models, hidden)(sample)[BASE], watched if study.user_model else watched - {TORQUE, FORCE}
    )
    if study.user_model:
        if any(base.touches(itemgetter(name)) for name in study.user_model.inputs):
            watched |= set(study.user_model.outputs)
    elif _force_would_differ(base):
        for case in (case for case in cases if TORQUE not in hidden[case]):
            models[case], hidden[case] = _with_held_force(models[case]), {*hidden[case], TORQUE}
    views = _Router(models, hidden)(sample)
    probe = Watch(views[cases[0]], watched)

    def differs(use: Use) -> bool:
        # A case may also bring a table of its own, which is no value to be watched.
        return probe.touches(use) or not _all_alike([views[case] for case in cases], use)

    varying = frozenset(name for name in numbers_of(plain) if differs(itemgetter(name)))
    lacking = {}
    for case in cases:
        models[case], lacking[case] = checkable(views[case])

    given = {*study.parameters, *study.varied}
    declared = with_case_names(plain, cases, given)
    outputs = tuple(_outputs(declared, models[BASE], study, varying))
    derived = {each.name: each for each in outputs if plain_name(each.name) in plain.derived}

    def qualified(case: str, name: str) -> str:
        as_base = name not in varying or (name in given and name not in hidden[case])
        return name if as_base else f"{case}.{name}"

    limits: list[Limit] = []
    for name in dict.fromkeys(limit.name for case in cases for limit in models[case].limits):
        each = {case: limit for case in cases for limit in models[case].limits if limit.name == name}
        first = next(iter(each.values()))
        alike = len(each) == len(cases) and all(limit.allowable == first.allowable for limit in each.values())
        if alike and not differs(partial(ModelValues.utilisation, limit=first)):
            limits.append(first)
        else:
            limits += [_in_case(limit, case, partial(qualified, case)) for case, limit in each.items()]
    model = replace(
        declared,
        outputs=outputs,
        limits=tuple(limits),
        rules=tuple(Rule(partial(_obeyed, about), "", about) for about in ("geometry", "work")),
        derived=derived,
        cases=_Router(models, hidden),
    )
    return model, tuple(_unchecked(lacking)), varying


def _all_alike(views: list[ModelValues], use: Use) -> bool:
    found: list[Any] = [np.nan if first_lack(each, use) else use(each) for each in views]
    return all(np.all((each == found[0]) | (np.isnan(each) & np.isnan(found[0]))) for each in found[1:])


def _force_would_differ(base: Watch) -> bool:
    """Whether the study gives a slip torque, for which the cases would each need another spring."""
    model = base.model
    typed = TORQUE in base.given or TORQUE in model.derived
    return typed and FORCE in model.rivals(TORQUE) and base.touches(itemgetter(FORCE), once_complete=True)


def _with_held_force(model: Model) -> Model:
    """The spring that gives the slip torque with the base's inputs is the spring of this case too."""
    held = replace(
        model.outputs_named[FORCE][0],
        formula="that which gives slip_torque with the values of [parameters]",
        compute=lambda v: v[f"{BASE}.{FORCE}"],
        when=None,
    )
    return replace(model, outputs=(held, *model.outputs), derived={**model.derived, FORCE: held})


def _outputs(declared: Model, base: Model, study: Study, varying: Collection[str]) -> Iterator[Output]:
    senses = {each.name: each.maximize for each in study.objectives}
    limited = [(limit.value, limit.floor) for limit in base.limits]
    for name in numbers_of(base):
        bare = declared_output(base, name)
        floors = {floor for quantity, floor in limited if quantity == name}
        lowest = senses.get(name, floors == {True} if floors else bare.lowest)
        differs = name in varying
        side = f", the {'lowest' if lowest else 'highest'} of the cases" * differs
        yield replace(
            bare,
            meaning=(bare.meaning + side).removeprefix(", "),
            compute=partial(_worst, name, lowest),
            pieces=partial(_pieces, name, lowest, differs),
            lowest=lowest,
            working=bare.working or (differs and name in (*study.parameters, *study.varied)),
        )
        for case in study.cases:
            each = declared.outputs_named[f"{case}.{name}"][0]
            yield replace(
                each,
                compute=partial(_value_in, case, name),
                pieces=partial(_pieces_in, case, name, each.lowest),
                working=(bare.working or not differs) and each.name not in senses,
            )


def _value_in(case: str, name: str, values: Any) -> Real:
    found: Real = values.cases[case][name]
    return found


def _pieces_in(case: str, name: str, lowest: bool, values: Any) -> list[Real]:
    found: list[Real] = values.cases[case].pieces(name, lowest)
    return found


def _worst(name: str, lowest: bool, values: Any) -> Real:
    found: list[Real] = [each[name] for each in values.cases.values()]
    return reduce(minimum if lowest else maximum, found)


def _pieces(name: str, lowest: bool, differs: bool, values: Any) -> list[Real]:
    found = [each.pieces(name, lowest) for each in values.cases.values()]
    if differs:
        return [piece for pieces in found for piece in pieces]
    return [reduce(minimum if lowest else maximum, alike) for alike in zip(*found, strict=True)]


def _obeyed(about: str, values: Any) -> Any:
    return reduce(np.logical_and, [each.obeys_rules(about) for each in values.cases.values()])


def _in_case(limit: Limit, case: str, qualified: partial[str]) -> Limit:
    def applies(values: Any) -> Any:
        return limit.applies and limit.applies(values.cases[case])

    return replace(
        limit,
        name=f"{case}.{limit.name}",
        value=qualified(limit.value),
        allowable=qualified(limit.allowable) if isinstance(limit.allowable, str) else limit.allowable,
        also=tuple(map(qualified, limit.also)),
        needs=limit.needs and qualified(limit.needs),
        safety=limit.safety and qualified(limit.safety),
        applies=applies if limit.applies else None,
    )


def _unchecked(lacking: Mapping[str, tuple[Unchecked, ...]]) -> Iterator[Unchecked]:
    for name in dict.fromkeys(each.name for found in lacking.values() for each in found):
        alike = {case: each for case, found in lacking.items() for each in found if each.name == name}
        if len(alike) == len(lacking) and len({each.needs for each in alike.values()}) == 1:
            yield next(iter(alike.values()))
        else:
            yield from (replace(each, name=f"{case}.{name}") for case, each in alike.items())


@np.errstate(all="ignore")
def leading_case(values: ModelValues) -> str:
    """The case to draw for one design: that of most heat, or else that of the tightest limit."""

    def severity(case: str) -> float:
        each = values.cases[case]
        if "friction_work" in each.model.outputs_named and is_available(each, "friction_work"):
            return float(np.nan_to_num(each["friction_work"], nan=np.inf))
        return max((float(each.utilisation(limit)) for limit in each.model.limits), default=0.0)

    return max(values.cases, key=severity) if len(values.cases) > 1 else next(iter(values.cases))
