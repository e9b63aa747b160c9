"""The columns of the table of methods, as shown and as downloaded."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from markupsafe import Markup

from explorer.pages.compare.trials import Trials
from explorer.session.address import KNOWN_GROUPS
from explorer.session.methods import methods_for, why_unavailable
from explorer.ui.table_columns import Column
from lpaf import Network
from lpaf.core.series import is_missing
from lpaf.drawing.series import method_style
from lpaf.experiments.trials import Row, averaged
from lpaf.methods.registry import Method, is_imported
from lpaf.support.messages import abridged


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
    _Score("ami", "AMI", 3, 7.2, "AMI", max),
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
_IMPORTED = Markup(
    '<span title="{0.title}. {0.about}"><svg class="mark" viewBox="-9 -5 18 10" aria-hidden="true">'
    '<path d="M-3.5-4.5h4.5l2.5 2.5v6.5h-7z" fill="none" stroke="currentColor"/>'
    "</svg><bdi>{1}</bdi></span>"
)
_MEAN = Markup('<span class="score"><{tag}>{mean}</{tag}> <small>{spread}</small></span>')
_REMARK = Markup('<span class="remark">{}</span>')


def score_columns(network: Network, trials: Trials, groups: str | None) -> list[Column]:
    """Return a row for every method, and the same columns however many runs have arrived."""
    methods, means = methods_for(network), _means(network, trials)
    waiting = "not run" if trials.share is None else "to come"
    remarks = [_REMARK.format(why_unavailable(name, network) or waiting) for name in methods]
    blanks = [Markup()] * len(methods)
    cells = [_method_cell(name, method) for name, method in methods.items()]
    names = Column("method", _titles(network), html=cells, width=11.6)
    return [
        names,
        *(
            _score_column(score, means, blanks if position else remarks)
            for position, score in enumerate(_scores_of(network, groups))
        ),
    ]


def score_download(network: Network, trials: Trials, groups: str | None) -> list[Column]:
    means = _means(network, trials)
    keys = [score.key + ending for score in _scores_of(network, groups) for ending in ("", "_sd")]
    return [
        Column("method", _titles(network)),
        Column("runs", [row.get("runs", 0) for row in means]),
        *(Column(key, [row.get(key) for row in means]) for key in keys),
        *[Column("known_groups", [groups] * len(means))] * (groups not in (None, KNOWN_GROUPS)),
    ]


def _means(network: Network, trials: Trials) -> list[Row]:
    """Return each method's means, which are empty if it has not run."""
    by_method = {row["method"]: row for row in averaged(trials.rows, ["method"])}
    return [by_method.get(name, {}) for name in methods_for(network)]


def _titles(network: Network) -> list[str]:
    return [method.title for method in methods_for(network).values()]


def _scores_of(network: Network, groups: str | None) -> list[_Score]:
    known = groups and not all(map(is_missing, network.attributes[groups]))
    return [score for score in _SCORES if known or score.key not in ("nmi", "ami")]


def _method_cell(name: str, method: Method) -> Markup:
    if is_imported(name):
        return _IMPORTED.format(method, abridged(method.title, 18))  # a tree's level comes last
    style = method_style(name)
    path = _MARKER_PATHS[style.marker or "circle"]
    return _METHOD.format(about=method.about, style=style, path=path)


def _score_column(score: _Score, means: list[Row], instead: list[Markup]) -> Column:
    """`instead` is what each method's cell shows if the method has not run."""
    known = [round(row[score.key], 9) for row in means if score.key in row]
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
        [score.scale * row[score.key] if score.key in row else None for row in means],
        score.decimals,
        tip=score.tip,
        html=[
            cell(row) if score.key in row else other
            for row, other in zip(means, instead, strict=True)
        ],
        width=score.width,
        grows=True,
        align="center",
        largest_first=score.best is max,
    )
