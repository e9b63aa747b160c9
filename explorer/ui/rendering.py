"""Templates, styles and scripts. Templates escape every value, so users' text stays text."""

import base64
import re
from pathlib import Path

import jinja2

from lpaf.support.messages import abridged, count

ROOT = Path(__file__).parents[1]
"""Files are named by their path from here, without the ending: "pages/watch/caption"."""
_RELATIVE_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(\.[^"]*)"', re.MULTILINE)


def signed(value: float, decimals: int = 4) -> str:
    """Format a number with its sign, unless it rounds to zero.

    >>> signed(-0.25, 2), signed(0.25, 2), signed(-1e-15, 2)
    ('−0.25', '+0.25', '0.00')
    """
    if round(value, decimals) == 0:
        return f"{0:.{decimals}f}"
    return f"{value:+.{decimals}f}".replace("-", "−")


def fixed(value: float, decimals: int = 4) -> str:
    """Format a number with a true minus sign, and with none if it rounds to zero.

    >>> fixed(-0.25, 2), fixed(1200, 0), fixed(-1e-15, 2)
    ('−0.25', '1,200', '0.00')
    """
    return f"{value:z,.{decimals}f}".replace("-", "−")


_templates = jinja2.Environment(
    loader=jinja2.FileSystemLoader(ROOT),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
# Bokeh's JSON defines a model where it first occurs, so its keys must not be sorted.
_templates.policies["json.dumps_kwargs"] = {}
_templates.filters.update(
    signed=signed,
    count=count,
    cut=lambda text, longest: abridged(str(text), longest),
    pairs=lambda items: [(item, item) for item in items],
    fixed=fixed,
    percent=lambda share: f"{100 * share:.2f}%",
)


def render(template: str, **context: object) -> str:
    return _templates.get_template(f"{template}.html").render(context)


def styles(*names: str) -> str:
    return "\n".join((ROOT / f"{name}.css").read_text("utf-8") for name in names)


def scripts(*names: str) -> str:
    """Join `.js` files into one module, in which they share a scope. New code uses `es_module`."""
    return "\n".join(_with_imports(ROOT / f"{name}.js") for name in names)


def es_module(name: str) -> str:
    """Return an `.mjs` file with its imports built in, since Panel takes code as a single text."""
    return _with_imports(ROOT / f"{name}.mjs")


def _with_imports(path: Path) -> str:
    def as_data_url(match: re.Match[str]) -> str:
        names, target = match[1], path.parent / match[2]
        source = _with_imports(target)
        if target.suffix == ".js":  # these have no exports of their own
            source += f"\nexport {names}"
        encoded = base64.b64encode(source.encode()).decode()
        return f'import {names} from "data:text/javascript;base64,{encoded}"'

    return _RELATIVE_IMPORT.sub(as_data_url, path.read_text("utf-8"))
