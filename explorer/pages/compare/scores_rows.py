"""The columns of the table of methods, as shown and as downloaded."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from explorer.pages.compare.trials import Trials
from explorer.session.methods import why_unavailable
from explorer.ui.table_columns import Column
from lpaf import Network
from lpaf.core.network import per_network
from lpaf.drawing.series import method_style
from lpaf.experiments.trials import Row, averaged
from lpaf.methods.registry import METHODS
from lpaf.metrics import with_known


class _Score(NamedTuple):
    key: str
    title: str
    decimals: int
    width: float
    tip: str = ""
    best: Callable[[Iterable[float]], float] | None = None
    scale: float = 1


_SCORES = (
    _Score("codelength", "L in bits", 4, 8.4, "L", min),
    _Score("modularity", "Q", 3, 7.2, "Q", max),
    _Score("modularity_density", "Qds", 3, 7.2, "Qds", max),
    _Score("nmi", "NMI", 3, 7.2, "known", max),
    _Score("communities", "communities", 1, 8.2),
    _Score("seconds", "time in ms", 1, 7.6, scale=1000),
)
_MARKER_PATHS = {
    "circle": "M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
    "square": "M-3-3h6v6h-6z",
    "triangle": "M0-4 4 3h-8z",
    "diamond": "M0-4.5 3.2 0 0 4.5-3.2 0z",
    "inverted_triangle": "M0 4 4-3h-8z",
    "plus": "M-1.3-4h2.6v2.7h2.7v2.6h-2.7v2.7h-2.6v-2.7h-2.7v-2.6h2.7z",
    "star": "M0-4.8 1.2-1.6 4.6-1.5 1.9.6 2.8 3.9 0 2-2.8 3.9-1.9.6-4.6-1.5-1.2-1.6z",
}
_METHOD = Markup(
    '<span title="{about}"><svg class="mark" viewBox="-9 -5 18 10" aria-hidden="true">'
    '<path d="M-9 0H9" stroke="{style.colour}"/><path d="{path}" fill="{style.colour}"/>'
    "</svg>{style.title}</span>"
)
_MEAN = Markup('<span class="score"><{tag}>{mean}</{tag}> <small>{spread}</small></span>')
_REMARK = Markup('<span class="remark">{}</span>')


def score_columns(network: Network, trials: Trials) -> list[Column]:
    """Return a row for every method, and the same columns however many runs have arrived."""
    means = _means(trials)
    waiting = "not run" if trials.share is None else "to come"
    remarks = [_REMARK.format(why_unavailable(name, network) or waiting) for name in METHODS]
    blanks = [Markup()] * len(METHODS)
    names = Column("method", _titles(), html=[_method_cell(name) for name in METHODS], width=11.6)
    return [
        names,
        *(
            _score_column(score, means, blanks if position else remarks)
            for position, score in enumerate(_scores_of(network))
        ),
    ]


def score_download(network: Network, trials: Trials) -> list[Column]:
    means = _means(trials)
    keys = [score.key + ending for score in _scores_of(network) for ending in ("", "_sd")]
    return [
        Column("method", _titles()),
        Column("runs", [row.get("runs", 0) for row in means]),
        *(Column(key, [row.get(key) for row in means]) for key in keys),
    ]


def _means(trials: Trials) -> list[Row]:
    """Return each method's means, which are empty if it has not run."""
    by_method = {row["method"]: row for row in averaged(trials.rows, ["method"])}
    return [by_method.get(name, {}) for name in METHODS]


def _titles() -> list[str]:
    return [method.title for method in METHODS.values()]


@per_network
def _scores_of(network: Network) -> list[_Score]:
    _, known = with_known(np.arange(network.n_nodes), network.attributes.get("truth", ()))
    return [score for score in _SCORES if known or score.key != "nmi"]


def _method_cell(name: str) -> Markup:
    style = method_style(name)
    path = _MARKER_PATHS[style.marker or "circle"]
    return _METHOD.format(about=METHODS[name].about, style=style, path=path)


def _score_column(score: _Score, means: list[Row], instead: list[Markup]) -> Column:
    """`instead` is what each method's cell shows if the method has not run."""
    known = [round(row[score.key], 9) for row in means if row]
    best = score.best(known) if score.best and known else None

    def text(value: float) -> str:
        return f"{score.scale * value:,.{score.decimals}f}"

    def cell(row: Row) -> Markup:
        return _MEAN.format(
            tag="b" if round(row[score.key], 9) == best else "span",
            mean=text(row[score.key]),
            spread=f"± {text(row[f'{score.key}_sd'])}" if row["runs"] > 1 else "",
        )

    return Column(
        score.title,
        [score.scale * row[score.key] if row else None for row in means],
        score.decimals,
        tip=score.tip,
        html=[cell(row) if row else other for row, other in zip(means, instead, strict=True)],
        width=score.width,
        grows=True,
        align="center",
        largest_first=score.best is max,
    )
