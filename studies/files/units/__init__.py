"""Quantities as engineers type and read them. Values are stored in SI, with temperatures in °C."""

from physics.kinds import Kind, System, difference_kind
from studies.files.units.conversion import from_unit, kind_of_unit, to_unit
from studies.files.units.display import (
    exact_text,
    format_number,
    format_quantities,
    format_quantity,
    to_display,
    unit_label,
)
from studies.files.units.quantity_parsing import parse_quantity

__all__ = [
    "Kind",
    "System",
    "difference_kind",
    "exact_text",
    "format_number",
    "format_quantities",
    "format_quantity",
    "from_unit",
    "kind_of_unit",
    "parse_quantity",
    "to_display",
    "to_unit",
    "unit_label",
]
