"""Templates, styles and scripts. Templates escape every value, so users' text stays text."""

import base64
import re
from collections.abc import MutableMapping
from functools import cache, lru_cache
from pathlib import Path
from types import BuiltinFunctionType, FunctionType, MethodType
from typing import Any

import jinja2
from jinja2.runtime import Context

from lpaf.support.messages import abridged, count

ROOT = Path(__file__).parents[1]
"""Files are named by their path from here, without the ending: "pages/watch/caption"."""
_RELATIVE_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(\.[^"]*)"', re.MULTILINE)
_PLAIN_CALLABLES = frozenset([FunctionType, MethodType, BuiltinFunctionType, type(cache(str))])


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


class _Context(Context):
    def call(self, function: Any, /, *args: Any, **kwargs: Any) -> Any:
        """Call our own functions directly. Jinja first asks each whether it wants the context."""
        if type(function) not in _PLAIN_CALLABLES:
            return super().call(function, *args, **kwargs)
        kwargs.pop("_block_vars", None)
        kwargs.pop("_loop_vars", None)
        return function(*args, **kwargs)


class _Environment(jinja2.Environment):
    context_class = _Context

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Return a plain dict. Jinja's chain of maps takes a tenth of a frame's time to copy."""
        return {**self.globals, **(d or {})}


_templates = _Environment(
    loader=jinja2.FileSystemLoader(ROOT),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
# Bokeh's JSON defines a model where it first occurs, so its keys must not be sorted.
_templates.policies["json.dumps_kwargs"] = {}
# For the macros that each frame calls many times with the same values.
_templates.globals["remembered"] = lambda macro: lru_cache(4096, typed=True)(macro)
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


@cache
def styles(*names: str) -> str:
    return "\n".join((ROOT / f"{name}.css").read_text("utf-8") for name in names)


@cache
def scripts(*names: str) -> str:
    """Join `.js` files into one module, in which they share a scope. New code uses `es_module`."""
    return "\n".join(_with_imports(ROOT / f"{name}.js") for name in names)


def es_module(name: str) -> str:
    """Return an `.mjs` file with its imports built in, since Panel takes code as a single text."""
    return _with_imports(ROOT / f"{name}.mjs")


def imported(names: str, module: str) -> str:
    """Return a statement that imports from an `.mjs` file, for use beside `.js` files."""
    return _import_statement(f"{{ {names} }}", ROOT / f"{module}.mjs")


def _with_imports(path: Path) -> str:
    return _RELATIVE_IMPORT.sub(
        lambda match: _import_statement(match[1], path.parent / match[2]), path.read_text("utf-8")
    )


def _import_statement(names: str, target: Path) -> str:
    source = _with_imports(target)
    if target.suffix == ".js":  # these have no exports of their own
        source += f"\nexport {names}"
    encoded = base64.b64encode(source.encode()).decode()
    return f'import {names} from "data:text/javascript;base64,{encoded}"'
