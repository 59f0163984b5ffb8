"""Rendering a page. Everything put into a template is escaped, so a user's text stays text."""

import base64
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

import jinja2

from studies.units import format_number

_RESULTS = Path(__file__).parent.parent


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_RESULTS),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": format_number, "svg_address": svg_address}
    environment.globals["version"] = metadata.version("clutchopt")
    return environment


def svg_address(svg: bytes) -> str:
    """An SVG picture as the `src` of an image."""
    return "data:image/svg+xml;base64," + base64.b64encode(svg).decode()


def render(template: str, **context: Any) -> str:
    """`template` is a path below `results/`. It extends "pages/base.html", which needs a `title`."""
    return _environment().get_template(template).render(context)
