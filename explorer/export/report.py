"""The paper's experiments as one self-contained HTML page."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

from explorer.ui.charts import (
    Axis,
    Chart,
    Series,
    axis_around,
    method_style,
    profile_axes,
    series_of,
)
from explorer.ui.rendering import render, styles
from lpaf.experiments import paper
from lpaf.experiments.trials import Row

_TITLES = {
    "nmi": "NMI with the known groups",
    "codelength": "L in bits",
    "community_ratio": "communities found, over those planted",
    "seconds": "time in seconds",
    "distinct_partitions": "Distinct partitions",
    "pairwise_voi": "Mean pairwise VOI",
    "modularity": "Modularity Q",
    "modularity_density": "Modularity density Qds",
    "codelength_as_tabulated": "L as the paper tabulates it",
}
_MU = "μ, as asked of the generator"


class Figure(NamedTuple):
    title: str
    charts: dict[str, Chart]


class Table(NamedTuple):
    measure: str
    title: str
    methods: dict[str, str]
    cells: dict[str, dict[str, Row]]
    """The rows, keyed by network and then by method."""


def report_html(results: Mapping[str, list[Row]], remarks: list[str]) -> str:
    """Return the report's HTML. `results` holds the rows of some or all experiments, by name."""
    makers: dict[str, Any] = {"gn": _gn, "lfr": _lfr, "scaling": _scaling, "ncp": _ncp}
    return render(
        "export/report",
        figures={
            name: list(makers[name](rows)) for name, rows in results.items() if name in makers
        },
        tables={name: list(_tables(rows)) for name, rows in results.items() if name not in makers},
        runs={name: sorted({row["runs"] for row in rows}) for name, rows in results.items()},
        remarks=remarks,
        css=styles("ui/theme", "ui/base", "ui/chart", "export/report"),
    )


def _against_mu(rows: list[Row], measure: str) -> Chart:
    series = series_of(rows, "mu", measure)
    if measure == "codelength":
        planted = series_of(rows, "mu", "planted_codelength")[0]
        series.append(planted._replace(look=method_style("planted groups")))
    values = [value for each in series for value in each.y]
    y = axis_around(_TITLES[measure], values, log=measure in ("seconds", "community_ratio"))
    x = axis_around(_MU, (row["mu"] for row in rows))
    return Chart(x, Axis("NMI", 0, 1) if measure == "nmi" else y, series)


def _gn(rows: list[Row]) -> Iterator[Figure]:
    yield Figure("", {_TITLES[each]: _against_mu(rows, each) for each in ("nmi", "codelength")})


def _lfr(rows: list[Row]) -> Iterator[Figure]:
    settings = {
        f"{nodes:,} nodes, {sizes} communities": list(group)
        for (nodes, sizes), group in groupby(rows, itemgetter("nodes", "sizes"))
    }
    for measure in ("nmi", "community_ratio", "seconds", "codelength"):
        charts = {title: _against_mu(group, measure) for title, group in settings.items()}
        yield Figure(_TITLES[measure], charts)


def _scaling(rows: list[Row]) -> Iterator[Figure]:
    x, y = (axis_around(k, (row[k] for row in rows), log=True) for k in ("nodes", "seconds"))
    yield Figure("", {_TITLES["seconds"]: Chart(x, y, series_of(rows, "nodes", "seconds"))})


def _ncp(rows: list[Row]) -> Iterator[Figure]:
    each_one, lowest = {}, {}
    for network, group in ((name, list(g)) for name, g in groupby(rows, itemgetter("network"))):
        axes = profile_axes(*([row[k] for row in group] for k in ("size", "conductance")))
        scatters = series_of(group, "size", "conductance")
        # A series is sorted, so in reverse each size's lowest value is stored last and stays.
        minima = [dict(zip(each.x[::-1], each.y[::-1], strict=True)) for each in scatters]
        each_one[network] = Chart(*axes, [each._replace(joined=False) for each in scatters])
        lines = zip(scatters, minima, strict=True)
        lowest[network] = Chart(*axes, [Series(c.look, [*m], [*m.values()]) for c, m in lines])
    yield Figure("conductance of each community", each_one)
    yield Figure("lowest conductance at each size", lowest)


def _tables(rows: list[Row]) -> Iterator[Table]:
    for measure, group in groupby(rows, itemgetter("measure")):
        cells: dict[str, dict[str, Row]] = {}
        for row in group:
            cells.setdefault(row["network"], {})[row["method"]] = row
        methods = {
            method: "known groups" if method == "true" else method_style(method).title
            for method in ("true", *paper.METHODS)
            if any(method in row for row in cells.values())
        }
        yield Table(measure, _TITLES[measure], methods, cells)
