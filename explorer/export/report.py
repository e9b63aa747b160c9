"""The paper's experiments as one self-contained HTML page."""

from collections.abc import Iterator, Mapping
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

import holoviews as hv
from bokeh.embed import json_item
from bokeh.resources import Resources

from explorer.ui.rendering import es_module, render, styles
from explorer.ui.table_widget import library_source
from lpaf.drawing.series import method_style
from lpaf.experiments import paper
from lpaf.experiments.trials import Row
from lpaf.plot.experiments import PANELS

_TITLES = {
    "nmi": "NMI with the known groups",
    "codelength": "L in bits",
    "distinct_partitions": "Distinct partitions",
    "pairwise_voi": "Mean pairwise VOI",
    "modularity": "Modularity Q",
    "modularity_density": "Modularity density Qds",
    "codelength_as_tabulated": "L as the paper tabulates it",
}


class Figure(NamedTuple):
    caption: str
    description: str
    item: Any
    """What Bokeh's `embed_item` takes."""


class Table(NamedTuple):
    measure: str
    title: str
    methods: dict[str, str]
    cells: dict[str, dict[str, Row]]
    """The rows, keyed by network and then by method."""


def report_html(results: Mapping[str, list[Row]], remarks: list[str]) -> str:
    """Return the report's HTML. `results` holds the rows of some or all experiments, by name."""
    return render(
        "export/report",
        figures={
            name: list(_figures(name, rows)) for name, rows in results.items() if name in PANELS
        },
        tables={name: list(_tables(rows)) for name, rows in results.items() if name not in PANELS},
        runs={name: sorted({row["runs"] for row in rows}) for name, rows in results.items()},
        remarks=remarks,
        css=styles("ui/theme", "ui/base", "export/report"),
        table_css=styles("ui/table"),
        libraries=[*Resources("inline", components=["bokeh"]).js_raw, library_source()],
        script=es_module("export/report"),
    )


def _figures(name: str, rows: list[Row]) -> Iterator[Figure]:
    for caption, figure in PANELS[name](rows):
        model = hv.render(figure, backend="bokeh")
        model.update(width=None, height=None, sizing_mode="stretch_both")
        description = f"{model.yaxis[0].axis_label.text} against {model.xaxis[0].axis_label.text}"
        yield Figure(caption, description, json_item(model))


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
