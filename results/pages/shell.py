"""Rendering a page. Everything put into a template is escaped, so a user's text stays text."""

import base64
import re
import zlib
from functools import cache, lru_cache
from importlib import metadata, resources
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup, escape

from physics.names import capital, spelt_out
from results.tables.symbols import lowered
from studies.files.units import format_number

_RESULTS = Path(__file__).parent.parent
_INDEX = re.compile(r"(?<![a-z]{2})_([^\W_²³⁴]+(?:,[^\W_²³⁴]+)?)")


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_RESULTS),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters |= {
        "number": format_number,
        "svg_address": svg_address,
        "subscripts": _subscripts,
        "symbols": with_symbols,
        "capital": capital,
        "spelt_out": spelt_out,
        "breakable": _breakable,
    }
    environment.globals |= {"version": metadata.version("clutchopt"), "asset": _asset}
    environment.policies["json.dumps_kwargs"] = {
        "separators": (",", ":"),
        "allow_nan": False,
        "ensure_ascii": False,
    }
    return environment


def _asset(path: str) -> Markup:
    """One of our scripts or style sheets, as it is. `path` lies below `results/`."""
    return Markup((_RESULTS / path).read_text("utf-8"))


@cache
def _subscripts(formula: str) -> Markup:
    """Lowers the index of each symbol, such as d_m or Q_g,a. A name with an underscore stays as it is."""
    return Markup(_INDEX.sub(r"<sub>\1</sub>", str(escape(formula))))


@lru_cache(maxsize=2048)
def with_symbols(text: str) -> Markup:
    """A label or a sentence, escaped, with a real subscript in "mean diameter d_m"."""
    return Markup(lowered(text, lambda main, index: f"{main}<sub>{index}</sub>", escape))


def _breakable(name: str) -> Markup:
    """A name that a narrow column may break after an underscore."""
    return Markup("_<wbr>").join(name.split("_"))


def plotly_script() -> Markup:
    return Markup((resources.files("plotly") / "package_data" / "plotly.min.js").read_text("utf-8"))


def svg_address(svg: bytes) -> str:
    """An SVG picture as the `src` of an image."""
    return "data:image/svg+xml;base64," + base64.b64encode(svg).decode()


def deflated(text: str) -> str:
    """In a form that a browser inflates by itself, and that is safe anywhere in a page."""
    return base64.b64encode(zlib.compress(text.encode(), 3)).decode()


def render(template: str, **context: Any) -> str:
    """`template` is a path below `results/`. It extends "pages/base.html", which needs a `title`."""
    return _environment().get_template(template).render(context)
