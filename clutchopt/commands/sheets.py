"""A calculation sheet on the terminal."""

from clutchopt.commands.terminal import heading, paragraph, print_table, say
from physics.names import Names, capital
from studies.models.sheet import Sheet
from studies.models.sheet_steps import Step

_COLOURS = {"broken": "red", "unknown": "red", "binds": "yellow"}


def print_sheet(sheet: Sheet) -> None:
    say(f"{sheet.title}: {sheet.model}", bold=True)
    heading("Inputs")
    marks = {"typed": "", "default": "(default)", "variable": "(variable)"}
    sources = dict.fromkeys(each.origin for each in sheet.inputs if each.origin not in marks)
    marks |= {source: f"({number})" for number, source in enumerate(sources, 1)}
    rows = [
        (
            sheet.names.title(each.name),
            each.value,
            each.name,
            marks[each.origin],
        )
        for each in sheet.inputs
    ]
    print_table([""] * 4, rows)
    for source in sources:
        paragraph(f"{marks[source]} From {source}", "  ")
    if sheet.steps:
        heading(
            "Results" + " (the formulas take SI units and °C)" * any(step.numbers for step in sheet.steps)
        )
        for step in sheet.steps:
            _print_step(step, sheet.names)
        for limit in (each for each in sheet.limits if each.formula):
            say(f"  Utilisation, {sheet.names.limit(limit.name)}: {limit.meaning}  [{limit.name}]")
            say(f"      {limit.formula} = {limit.used}")
    for table in sheet.tables:
        heading(table.title)
        print_table(table.headers, table.rows, "".join(">" if each else "<" for each in table.headers))
    if sheet.not_computed:
        heading("Not computed")
        for names, needs in sheet.lacking:
            paragraph(f"without {needs}: {names}", "  ")
    print_limits(sheet)
    if sheet.advice:
        heading("Advice")
        for advice in sheet.advice:
            paragraph(advice, "  ")
    say()
    paragraph(sheet.verdict, colour="green" if sheet.feasible else "red")


def print_limits(sheet: Sheet) -> None:
    if sheet.limits or sheet.not_checked or sheet.off:
        heading("Limits")
    rows: list[tuple[str, ...]] = [
        (
            sheet.names.limit_title(each.name),
            each.value,
            each.relation,
            each.allowable,
            each.used,
            each.margin,
            each.state,
        )
        for each in sheet.limits
    ]
    if rows:
        headers = ("Limit", "Value", "", "Allowable", "Utilisation", "Margin", "")
        print_table(headers, rows, "<><<>>", [_COLOURS.get(each.state) for each in sheet.limits])
    for name, needs in sheet.not_checked:
        say(f"  {sheet.names.limit_title(name)}: not checked, as no {needs} was given")
    for name in sheet.off:
        say(f"  {sheet.names.limit_title(name)}: turned off")
    if sheet.by_case:
        heading("By case, with each limit as its utilisation")
        names = sheet.names
        rows = [
            (
                (names.title if each.state == "objective" else names.limit_title)(each.name),
                *each.cells,
                each.governs,
            )
            for each in sheet.by_case
        ]
        colours = [_COLOURS.get(each.state) for each in sheet.by_case]
        print_table(("", *sheet.cases, "Governing case"), rows, "<" + ">" * len(sheet.cases), colours)


def _print_step(step: Step, names: Names) -> None:
    title = capital(names.words(step.name))
    if not step.formula:
        say(f"  {title} = {step.value}  [{step.name}]")
        return
    meaning = f": {step.meaning}" * (step.meaning not in ("", names.words(step.name)))
    say(f"  {title}{meaning}  [{step.name}]")
    parts = [part for part in (step.formula, step.numbers, step.value) if part]
    if sum(map(len, parts)) <= 60:
        say(f"      {step.symbol} = {' = '.join(parts)}")
        return
    say(f"      {step.symbol} = {parts[0]}")
    say(f"      {' ' * len(step.symbol)} = {' = '.join(parts[1:])}")
