"""A bar of ΔL. It holds only numbers, and as a template it took a quarter of a frame's time."""

from markupsafe import Markup

from explorer.animation.choices import Choice
from explorer.ui.rendering import signed

_VISIBLE_ROWS = 8


def bar(delta: float, widest: float, decimals: int, labels: tuple[int, ...] = ()) -> Markup:
    """Return the bar's HTML. With `labels`, it is a button that opens Why on them."""
    look = "gain" if delta < 0 else "loss beyond" if delta > widest else "loss"
    inside = (
        f'<span class="value">{signed(delta, decimals)}</span> <span class="track">'
        f'<i class="{look}" style="width:{50 * min(abs(delta) / widest, 1):.2f}%"></i></span>'
    )
    if not labels:
        return Markup(f'<span class="bar"> {inside} </span>')
    value = ",".join(f"{label:d}" for label in labels)
    return Markup(
        f'<button class="bar" data-action="why" value="{value}" '
        f'title="Why? Open this ΔL into its parts"> {inside} </button>'
    )


def bar_scale(choices: list[Choice]) -> float:
    """Return the bars' scale: the largest size among the visible rows, or 1 if that is 0.

    Longer bars further down the list fade out at the edge.
    """
    return max((abs(choice.score) for choice in choices[:_VISIBLE_ROWS]), default=0) or 1
