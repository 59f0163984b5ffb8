"""From the values of one design to a `Design`: its outputs, limits, reasons and advice."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache, partial

import numpy as np

from optimizer.problem import HOLDS
from optimizer.space import Array, stands_on
from physics.formulas import PLACEHOLDER
from studies.design import ACTIVE, Design, LimitState
from studies.files.units import System, format_quantity
from studies.models.batch import batch_of, one_by_one
from studies.models.evaluation import Evaluator
from studies.models.model import Advice
from studies.models.needs import is_available
from studies.models.values import Missing, ModelValues
from studies.variables import Rows


def sentence(template: str, values: ModelValues, units: System) -> str:
    """A template with each quantity's value and unit filled in."""

    def text(name: str) -> str:
        if not is_available(values, name):
            return "(not computed)"
        return format_quantity(float(values[name]), values.model.quantity(name).kind, units)

    return PLACEHOLDER.sub(lambda found: text(found[1]), template)


def values_of(evaluator: Evaluator, variables: Mapping[str, float | str]) -> ModelValues:
    """The values of the one design that has these variables."""
    return evaluator.values(_inputs(evaluator, variables))


def batch_values(evaluator: Evaluator, designs: Sequence[Mapping[str, float | str]]) -> ModelValues:
    """The values of several designs at once, from the variables of each."""
    rows = [_inputs(evaluator, each) for each in designs]
    return evaluator.values({name: np.array([row[name] for row in rows]) for name in rows[0]})


def values_of_each(evaluator: Evaluator, designs: Sequence[Mapping[str, float | str]]) -> list[ModelValues]:
    """As `values_of` gives them, but much sooner. A user's function still gets each design alone."""
    if evaluator.study.user_model or len(designs) < 2:
        return [values_of(evaluator, each) for each in designs]
    return one_by_one(batch_values(evaluator, designs), len(designs))


def _inputs(evaluator: Evaluator, variables: Mapping[str, float | str]) -> dict[str, np.float64]:
    inputs: dict[str, np.float64] = {}
    for variable in evaluator.study.variables:
        value = variables[variable.name]
        if isinstance(variable, Rows):
            row = variable.labels.index(str(value))
            inputs |= {name: np.float64(column[row]) for name, column in variable.columns.items()}
        else:
            inputs[variable.name] = np.float64(value)
    return inputs


def assess(
    evaluator: Evaluator, variables: Mapping[str, float | str] | None = None, number: int = 0
) -> Design:
    """Evaluate the design with these variables: none, if the study is a design itself."""
    variables = dict(variables or {})
    return next(_assessed(evaluator, [variables], number, [values_of(evaluator, variables)]))


def assess_all(evaluator: Evaluator, points: Array) -> list[Design]:
    """The designs at these points of the design space, numbered from 1."""
    designs = [evaluator.variables_of(point) for point in points]
    return list(_assessed(evaluator, designs, 1, values_of_each(evaluator, designs)))


def _assessed(
    evaluator: Evaluator, designs: Sequence[dict[str, float | str]], first: int, each: Sequence[ModelValues]
) -> Iterator[Design]:
    figures = cache(partial(_Figures, evaluator))
    for number, (variables, values) in enumerate(zip(designs, each, strict=True), first):
        with np.errstate(all="ignore"):
            if reasons := _reasons(values, "geometry", evaluator.study.units):
                design = Design(id=number, feasible=False, variables=variables, reasons=tuple(reasons))
            else:
                whole, row = batch_of(values)
                design = _existing(evaluator, variables, number, values, *figures(whole).of_design(row))
        yield design


def _existing(
    evaluator: Evaluator,
    variables: dict[str, float | str],
    number: int,
    values: ModelValues,
    outputs: dict[str, float],
    limits: dict[str, LimitState],
) -> Design:
    model, units = evaluator.model, evaluator.study.units
    reasons = _reasons(values, "work", units)
    unknown = [name for name, limit in limits.items() if math.isnan(limit.utilisation)]
    if unknown and not reasons:
        reasons.append(f"{evaluator.names.list_of_limits(unknown)} cannot be computed for this design")
    blank = [
        each for each in model.limits if each.needs and not each.quiet and math.isnan(values[each.needs])
    ]
    return Design(
        id=number,
        feasible=not reasons and all(limit.holds for limit in limits.values()),
        variables=variables,
        outputs=outputs,
        limits=limits,
        not_checked=(*(limit.name for limit in blank), *(each.name for each in evaluator.unchecked)),
        active_limits=tuple(name for name, limit in limits.items() if ACTIVE <= limit.utilisation <= HOLDS),
        active_bounds=_active_bounds(evaluator, variables),
        reasons=tuple(reasons),
        advice=tuple(advice_on(values, None, units)),
    )


class _Figures:
    """The outputs and limits of the designs that are computed together."""

    def __init__(self, evaluator: Evaluator, values: ModelValues) -> None:
        self._outputs = [name for name in evaluator.outputs if is_available(values, name)]
        self._limits = [limit for limit in evaluator.model.limits if np.any(values.checked(limit))]
        columns = [values[name] for name in self._outputs]
        for limit in self._limits:
            used = values.utilisation(limit)
            columns += [values.checked(limit), used, values[limit.value], values.allowable(limit)]
        self._rows = np.column_stack(np.broadcast_arrays(0.0, *columns))[:, 1:].tolist()

    def of_design(self, row: int) -> tuple[dict[str, float], dict[str, LimitState]]:
        cells = iter(self._rows[row % len(self._rows)])
        outputs = dict(zip(self._outputs, cells, strict=False))
        return outputs, {
            limit.name: LimitState(utilisation=used, value=value, allowable=allowable)
            for limit, checked, used, value, allowable in zip(self._limits, *[cells] * 4, strict=True)
            if checked
        }


def _told(values: ModelValues, tell: Callable[[ModelValues], Iterable[str]]) -> dict[str, str]:
    """Each sentence once, with the cases that it is said of; with none where that is all of them."""
    cases: dict[str, list[str]] = {}
    for case, each in values.cases.items():
        for text in tell(each):
            cases.setdefault(text, []).append(case)
    return {
        text: "" if len(own) >= len(values.cases) else f"the case{'s' * (len(own) > 1)} {', '.join(own)}"
        for text, own in cases.items()
    }


def _reasons(values: ModelValues, about: str, units: System) -> list[str]:
    if values.obeys_rules(about):
        return []

    def tell(each: ModelValues) -> Iterable[str]:
        broken = (rule for rule in each.model.rules if rule.about == about and not rule.holds(each))
        texts = (rule.reason if isinstance(rule.reason, str) else rule.reason(each) for rule in broken)
        return (sentence(text, each, units) for text in texts)

    return [f"in {cases}, {text}" if cases else text for text, cases in _told(values, tell).items()]


def advice_on(values: ModelValues, advice: Iterable[Advice] | None, units: System) -> list[str]:
    """What applies of this advice, or of all the model's."""
    asked = None if advice is None else list(advice)

    def tell(each: ModelValues) -> Iterable[str]:
        applying = (one for one in (each.model.advice if asked is None else asked) if _applies(one, each))
        return (sentence(one.text, each, units) for one in applying)

    return [f"In {cases}: {text}" if cases else text for text, cases in _told(values, tell).items()]


def _applies(advice: Advice, values: ModelValues) -> bool:
    try:
        return bool(advice.applies(values))
    except Missing:
        return False


def _active_bounds(evaluator: Evaluator, variables: Mapping[str, float | str]) -> dict[str, str]:
    active = {}
    for variable in evaluator.study.variables:
        if not isinstance(variable, Rows) and (low := variable.low) < (high := variable.high):
            value = min(max(float(variables[variable.name]), low), high)
            for side, end in (("min", low), ("max", high)):
                if stands_on(value, end, high - low):
                    active[variable.name] = side
    return active
