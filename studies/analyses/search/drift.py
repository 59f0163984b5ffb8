"""How today's model differs from the figures that designs were stored with. No user's code is run.

A stored run keeps its figures. Whatever shows them asks here what to say beside them, and whatever goes on to
evaluate the model asks for the design `restated`, so that no table holds both old and new figures unmarked.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from optimizer.problem import HOLDS
from physics.names import listed
from studies.design import Design
from studies.files.units import format_quantity
from studies.models.assessment import assess, batch_values
from studies.models.evaluation import Evaluator
from studies.models.needs import is_available
from studies.study import Study

AS_STORED = "as this run was computed"
"""The note on a parameter that a migration has set, since its default has changed."""

_SAME = 1e-4
"""Figures this close are the same to the four digits that are shown."""

_MOST_NAMED = 4


@dataclass(frozen=True)
class Drift:
    """Today's figure for each stored output and utilisation that differs; NaN where there is none today.

    `broken` has what the design fails today and did not then.
    """

    outputs: dict[str, float] = field(default_factory=dict)
    limits: dict[str, float] = field(default_factory=dict)
    broken: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.outputs or self.limits or self.broken)


def _differs(stored: float, today: float) -> bool:
    return stored != today and not (
        math.isclose(stored, today, rel_tol=_SAME, abs_tol=1e-12)
        or (math.isnan(stored) and math.isnan(today))
    )


@np.errstate(all="ignore")
def drifts(evaluator: Evaluator, designs: Sequence[Design]) -> list[Drift]:
    """One for each design. A user's model has none: its digest tells whether it has changed."""
    if evaluator.study.user_model or not designs:
        return [Drift() for _ in designs]
    values, count = batch_values(evaluator, [each.variables for each in designs]), len(designs)
    outputs = {
        name: np.broadcast_to(values[name] if is_available(values, name) else np.nan, count).tolist()
        for name in dict.fromkeys(name for each in designs for name in each.outputs)
    }
    limits = {
        limit.name: np.broadcast_to(values.utilisation(limit), count).tolist()
        for limit in evaluator.model.limits
    }
    works = np.broadcast_to(values.obeys_rules(), count)

    def of(row: int, design: Design) -> Drift:
        used = {name: float(each[row]) for name, each in limits.items()}
        broken = [name for name, each in used.items() if each > HOLDS and _differs(1.0, each)]
        return Drift(
            {
                name: float(outputs[name][row])
                for name, was in design.outputs.items()
                if was != outputs[name][row] and _differs(was, outputs[name][row])
            },
            {
                name: used.get(name, math.nan)
                for name, was in design.limits.items()
                if was.utilisation != used.get(name)
                and _differs(1 + was.utilisation, 1 + used.get(name, math.nan))
            },
            [name for name in broken if name not in design.broken]
            + ["a rule of the model"] * (not works[row] and not design.reasons),
        )

    return [of(row, design) if design.outputs else Drift() for row, design in enumerate(designs)]


def restated(evaluator: Evaluator, design: Design) -> Design:
    """The design with today's figures. Its reliability stands only if its limits are as they were."""
    (drift,) = drifts(evaluator, [design])
    if evaluator.study.user_model or not (drift or set(evaluator.outputs) - set(design.outputs)):
        return design
    kept = () if drift.limits or drift.broken else ("reliability", "reliability_interval")
    today = assess(evaluator, design.variables, design.id)
    return today.model_copy(update={name: getattr(design, name) for name in kept})


def moves_front(study: Study, found: Sequence[Drift]) -> bool:
    """Whether a search would find other designs today."""
    return any(
        each.limits or each.broken or any(goal.name in each.outputs for goal in study.objectives)
        for each in found
    )


def _findings(evaluator: Evaluator, designs: Sequence[Design], found: Sequence[Drift]) -> str:
    study, names, words = evaluator.study, evaluator.names, []
    changed: dict[str, list[tuple[Design, Drift]]] = {}
    for design, each in zip(designs, found, strict=True):
        for name in each.outputs:
            changed.setdefault(name, []).append((design, each))
    # Where many have changed, the objectives and what the limits rest on come first.
    weighty = {goal.name for goal in study.objectives} | {limit.value for limit in evaluator.model.limits}
    for name in sorted(changed, key=lambda name: name not in weighty)[:_MOST_NAMED]:
        design, each = max(changed[name], key=lambda pair: abs(pair[1].outputs[name] - pair[0].outputs[name]))
        if math.isnan(each.outputs[name]):
            words.append(f"no {names.words(name)}")
            continue
        kind = evaluator.model.quantity(name).kind
        today, was = (format_quantity(one.outputs[name], kind, study.units) for one in (each, design))
        which = f" (design {design.id})" * (len(designs) > 1)
        words.append(f"{names.words(name)} {today} instead of {was}{which}")
    if len(changed) > _MOST_NAMED:
        words.append(f"other figures for {len(changed) - _MOST_NAMED} more outputs")
    if not changed and (limits := list(dict.fromkeys(name for each in found for name in each.limits))):
        words.append(f"another utilisation for {names.list_of_limits(limits)}")
    parts = [f"it gives {listed(words)}"] * bool(words)
    if broken := list(dict.fromkeys(name for each in found for name in each.broken)):
        failing = sum(bool(each.broken) for each in found)
        who = "the design fails" if len(designs) == 1 else f"{failing} of the {len(designs)} designs fail"
        parts.append(f"{who} on {names.list_of_limits(broken)}")
    return "; ".join(parts)


def drift_sentences(
    evaluator: Evaluator, designs: Sequence[Design], found: Sequence[Drift] = ()
) -> list[str]:
    """What to say beside these stored designs, whose drifts may be `found` already. Mostly nothing."""
    study, found, sentences = evaluator.study, found or drifts(evaluator, designs), []
    if any(found):
        again = " Run the study again before you build from it." * moves_front(study, found)
        sentences.append(
            f"Today's model differs from the stored figures: {_findings(evaluator, designs, found)}.{again}"
        )
    if earlier := {name: each.value for name, each in study.parameters.items() if each.note == AS_STORED}:
        rest = {name: each for name, each in study.parameters.items() if name not in earlier}
        by_default = Evaluator(study.model_copy(update={"parameters": rest}))
        findings = _findings(by_default, designs, drifts(by_default, designs))
        settings = listed([f'{name} = "{value}"' for name, value in earlier.items()])
        sentences.append(
            f"This run was computed, and is shown, with {settings}. Today's model differs by default"
            + f": {findings}" * bool(findings)
            + ". Run the study again before you build from it."
        )
    return sentences
