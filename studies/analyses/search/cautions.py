"""What a user must not miss about a run: limits that went unchecked, and a model that failed."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from optimizer.problem import Problem
from optimizer.solution import Solution
from physics.kinds import POWER
from physics.names import listed
from studies.design import Design
from studies.errors import InputError
from studies.files.units import format_quantity
from studies.models.clutches.drive import ANY_DRIVE
from studies.models.evaluation import Evaluator
from studies.study import plain_name
from studies.variables import Rows

_SAMPLE = 4096


def _not_checked(evaluator: Evaluator) -> str:
    by_cause: dict[str, list[str]] = {}
    for limit in evaluator.unchecked:
        allowable = plain_name(limit.needs).startswith("allowable_")
        cause = "as no allowable value was given" if allowable else "for lack of an input"
        by_cause.setdefault(cause, []).append(limit.name)
    parts = (f"{evaluator.names.list_of_limits(limits)}, {cause}" for cause, limits in by_cause.items())
    return f"Not checked: {'; '.join(parts)}."


def is_about_unchecked(warning: str) -> bool:
    """Whether a run's warning is one of those of `unchecked_limits`."""
    return warning.startswith(("Not checked: ", "Turned off: "))


def unchecked_limits(evaluator: Evaluator, designs: Sequence[Design]) -> tuple[tuple[str, ...], list[str]]:
    """The limits that went unchecked for some design, and sentences that say so."""
    names = [limit.name for limit in evaluator.unchecked]
    needs = list(dict.fromkeys(limit.needs for limit in evaluator.unchecked))
    sentences = (
        [f"{_not_checked(evaluator)} To check {'them' if names[1:] else 'it'}, give {listed(needs)}."]
        if names
        else []
    )
    powers = [power for design in designs if (power := design.value("peak_drive_power")) > 0]
    if ANY_DRIVE in needs and powers:
        least, most = (
            format_quantity(each, POWER, evaluator.study.units) for each in (min(powers), max(powers))
        )
        drawn = most if least == most else f"{least} to {most}"
        sentences[0] += f" No drive is described: at their peak, these designs draw {drawn}."
    tables = [variable for variable in evaluator.study.variables if isinstance(variable, Rows)]
    for limit in evaluator.model.limits:
        blank = [design for design in designs if limit.name in design.not_checked]
        for table in (table for table in tables if blank and limit.needs in table.columns):
            names.append(limit.name)
            labels = list(dict.fromkeys(str(design.variables[table.name]) for design in blank))
            sentences.append(
                f"Not checked: {evaluator.names.limit(limit.name)}, for {len(blank)} of the {len(designs)} "
                f"designs. No {limit.needs} was given for {table.name} {listed(labels)}."
            )
    if evaluator.study.off:
        sentences.append(f"Turned off: {evaluator.names.list_of_limits(evaluator.study.off)}.")
    return tuple(names), sentences


def less_sure(evaluator: Evaluator, solution: Solution) -> Solution:
    """A design that was stopped or crashed may be the best, so trying them all proves nothing."""
    count = evaluator.runner.unanswered if evaluator.runner and solution.exact else 0
    if not count:
        return solution
    note = f"Every design was tried, but {count:,} gave no answer, so the result is not exact."
    diagnosis = solution.diagnosis and replace(solution.diagnosis, proven=False)
    return replace(solution, exact=False, notes=(note,), diagnosis=diagnosis)


def failure_example(evaluator: Evaluator, problem: Problem) -> str:
    """One design for which the user's model failed, and why."""
    runner, study = evaluator.runner, evaluator.study
    assert runner is not None
    if runner.first_failure is None and problem.vectorised:
        _sample_fails(problem, _SAMPLE)  # the failures may all have been on workers
    if runner.first_failure is None:
        return "An objective had no finite value."
    assert study.user_model is not None
    inputs = dict(zip(study.user_model.inputs, runner.first_failure, strict=True))
    shown = []
    changing = (*study.varied, *study.formulas, *sorted(evaluator.varying))
    for name in dict.fromkeys(name for name in changing if name in inputs):
        declared, value = evaluator.model.input_named[name], inputs[name]
        text = (
            declared.choices[int(value)]
            if declared.choices
            else format_quantity(value, declared.kind, study.units, 6)
        )
        shown.append(f"{name} = {text}")
    return f"For example, at {', '.join(shown)}: {runner.why_failed(evaluator.values(inputs))}."


def fails_everywhere(evaluator: Evaluator, problem: Problem, count: int) -> InputError:
    hint = (
        " If it takes one design at a time, declare it with vectorised=False." if problem.vectorised else ""
    )
    example = failure_example(evaluator, problem)
    return InputError(
        f"the model {evaluator.study.model} failed for all {count:,} designs that were tried. {example}"
        + hint * ("TypeError" in example),
        source=evaluator.study.source,
    )


def refuse_broken_model(evaluator: Evaluator, problem: Problem) -> None:
    """Stop before a long search with a vectorised model that only ever raises."""
    size = problem.space.size
    if evaluator.runner and problem.vectorised and (size is None or size > 4 * _SAMPLE):
        if all(_sample_fails(problem, count) for count in (16, 4 * _SAMPLE)):
            raise fails_everywhere(evaluator, problem, 4 * _SAMPLE)
        evaluator.runner.first_failure = None


def _sample_fails(problem: Problem, count: int) -> bool:
    unit = np.random.default_rng(count).random((count, len(problem.space.axes)))
    return bool(problem.evaluate(problem.space.from_unit(unit)).failed.all())
