"""Templates, styles and scripts. Templates escape every value, so users' text stays text."""

from pathlib import Path

import jinja2

from lpaf.support.messages import abridged, count

ROOT = Path(__file__).parents[1]
"""Files are named by their path from here, without the ending: "pages/watch/caption"."""


def signed(value: float, decimals: int = 4) -> str:
    """
    >>> signed(-0.25, 2), signed(0.25, 2), signed(-1e-15, 2)
    ('−0.25', '+0.25', '0.00')
    """
    if round(value, decimals) == 0:
        return f"{0:.{decimals}f}"
    return f"{value:+.{decimals}f}".replace("-", "−")


_templates = jinja2.Environment(
    loader=jinja2.FileSystemLoader(ROOT),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_templates.filters.update(
    signed=signed,
    count=count,
    cut=lambda text, longest: abridged(str(text), longest),
    numbered=lambda items: list(enumerate(items, 1)),
    pairs=lambda items: [(item, item) for item in items],
    fixed=lambda value, decimals=4: f"{value:,.{decimals}f}",
    percent=lambda share: f"{100 * share:.2f}%",
)


def render(template: str, **context: object) -> str:
    return _templates.get_template(f"{template}.html").render(context)


def styles(*names: str) -> str:
    return "\n".join((ROOT / f"{name}.css").read_text("utf-8") for name in names)


def scripts(*names: str) -> str:
    """One module made of several files: Panel loads a component's code from a single text."""
    return "\n".join((ROOT / f"{name}.js").read_text("utf-8") for name in names)
