"""The methods against each other, and the figures of the paper's experiments."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import holoviews as hv
import numpy as np
import pandas as pd

from lpaf import metrics
from lpaf.analysis.ncp import Profile
from lpaf.drawing.series import SeriesStyle, method_style
from lpaf.plot.axes import plain_numbers
from lpaf.plot.profiles import profile_figure
from lpaf.plot.theme import Figure, overlay, styled, tooltip
from lpaf.support.errors import InputError
from lpaf.support.messages import listed, printable, quoted

Rows = Iterable[Mapping[str, Any]]
_AXIS_TITLES = {
    "mu": "μ: the share of edges that leave their group",
    "nmi": "NMI with the known groups",
    "codelength": "description length L (bits per step)",
    "community_ratio": "communities found ÷ planted",
    "seconds": "time (s)",
    "modularity": "modularity Q",
    "modularity_density": "modularity density Qds",
}
_LOGARITHMIC = ("seconds", "community_ratio", "nodes")


def methods(rows: Rows, x: str = "mu", y: str = "nmi") -> Figure:
    """Plot a measure against a setting, with a line for each method, as on the Compare page.

    Parameters
    ----------
    rows : pandas.DataFrame or iterable of dict
        Measurements, as from `lpaf.experiments.run`, with the columns `method`, `x` and `y`.
        Rows that agree in method and `x` are averaged.
    x : str, default "mu"
        The column along the horizontal axis.
    y : str, default "nmi"
        The column along the vertical axis. The columns `seconds`, `nodes` and `community_ratio`
        get logarithmic axes.

    Returns
    -------
    holoviews.Overlay
        For each method a Curve and a Scatter, of the dimensions `x` and `y`. A name in `method`
        that is none of the library's methods is a reference, and gets a dashed Curve.

    Raises
    ------
    InputError
        If a column is missing, or holds something other than numbers.

    Examples
    --------
    >>> import lpaf
    >>> rows = [{"method": "lpaf", "mu": 0.1, "nmi": nmi} for nmi in (1.0, 0.5)]
    >>> lpaf.plot.methods(rows, "mu", "nmi").Curve.LPAf["y"].tolist()
    [0.75]
    """
    frame = _frame(rows, "method", x, y)
    lines = {
        method_style(printable(method)): group.groupby(x)[y].mean()
        for method, group in frame.groupby("method", sort=False)
    }
    return lines_figure(lines, x, y)


def lines_figure(lines: Mapping[SeriesStyle, pd.Series], x: str, y: str, **options: Any) -> Figure:
    """Return the figure of `methods`, given each series' values indexed by x."""
    elements = []
    for style, line in lines.items():
        data = {"x": line.index.to_numpy(float), "y": line.to_numpy(float)}
        curve = hv.Curve(data, "x", "y", label=style.title)
        dash = "solid" if style.marker else "dashed"
        elements.append(styled(curve, color=style.colour, line_width=1.5, line_dash=dash))
        if style.marker:
            names = {"method": np.full(len(line), style.title, object)}
            points = hv.Scatter(data | names, "x", ["y", "method"], label=style.title)
            hover = tooltip(**{"method": "@method", x: "@x{0,0.[000]}", y: "@y{0,0.0[000]}"})
            elements.append(
                styled(points, color=style.colour, marker=style.marker, size=7, **hover)
            )
    frame = {
        "xlabel": _AXIS_TITLES.get(x, printable(x)),
        "ylabel": _AXIS_TITLES.get(y, printable(y)),
        "logx": x in _LOGARITHMIC,
        "logy": y in _LOGARITHMIC,
        "padding": 0.04,
        "legend_cols": 4,
        **({"ylim": (-0.04, 1.04)} if y == "nmi" else {}),
    }
    return overlay(elements, [plain_numbers], **frame | options)


def experiment(name: str, rows: Rows) -> hv.Layout:
    """Plot one of the paper's experiments, as the report of ``lpaf reproduce`` does.

    Parameters
    ----------
    name : {"gn", "lfr", "scaling", "ncp"}
        The experiment. The others, "stability" and "tables", are tables in the paper.
    rows : pandas.DataFrame or iterable of dict
        What `lpaf.experiments.run` returned for it, or its CSV file as a DataFrame.

    Returns
    -------
    holoviews.Layout
        The panels, two in a row. Each is a figure of `methods` or of `ncp`.

    Raises
    ------
    InputError
        If the experiment has no figure, or a column is missing.

    Examples
    --------
    >>> import lpaf
    >>> rows = [{"method": "lpaf", "nodes": n, "seconds": n / 1e5} for n in (1000, 2000)]
    >>> len(lpaf.plot.experiment("scaling", rows))
    1

    References
    ----------
    .. [1] J. Han, W. Li, Z. Su, L. Zhao and W. Deng, "Community detection by label propagation
       with compression of flow", Eur. Phys. J. B (2016), doi:10.1140/epjb/e2016-70264-6.
    """
    if name not in PANELS:
        choices = listed(map(quoted, PANELS), "or")
        raise InputError(f"There is no figure of the experiment {quoted(name)}; choose {choices}.")
    panels = [styled(figure, title=title) for title, figure in PANELS[name](rows)]
    return styled(hv.Layout(panels).cols(2), shared_axes=False, merge_tools=False, toolbar=None)


def _frame(rows: Rows, *columns: str) -> pd.DataFrame:
    frame = pd.DataFrame(rows)
    for column in columns:
        if column not in frame:
            known = listed(map(quoted, frame.columns)) if len(frame.columns) else "none"
            raise InputError(f"The rows have no column {quoted(column)}; they have {known}.")
        if column not in ("method", "sizes", "network") and frame[column].dtype.kind not in "iuf":
            raise InputError(f"The column {quoted(column)} must hold numbers.")
    if frame.empty:
        raise InputError("There are no rows to plot.")
    return frame


def _against_mu(frame: pd.DataFrame, measure: str) -> Figure:
    if measure == "codelength":
        planted = _frame(frame, "planted_codelength")["planted_codelength"]
        frame = pd.concat([frame, frame.assign(method="planted groups", codelength=planted)])
    return methods(frame, "mu", measure)


def _gn(rows: Rows) -> Iterator[tuple[str, Figure]]:
    frame = _frame(rows)
    return (("", _against_mu(frame, measure)) for measure in ("nmi", "codelength"))


def _lfr(rows: Rows) -> Iterator[tuple[str, Figure]]:
    settings = _frame(rows, "nodes", "sizes").groupby(["nodes", "sizes"], sort=False)
    for measure in ("nmi", "community_ratio", "seconds", "codelength"):
        for (nodes, sizes), frame in settings:
            yield f"{nodes:,} nodes, {sizes} communities", _against_mu(frame, measure)


def _scaling(rows: Rows) -> Iterator[tuple[str, Figure]]:
    yield "", methods(rows, "nodes", "seconds")


def _ncp(rows: Rows) -> Iterator[tuple[str, Figure]]:
    frame = _frame(rows, "network", "method", "size", "conductance")
    for network, communities in frame.groupby("network", sort=False):
        series = {}
        for method, group in communities.groupby("method", sort=False):
            spots = group["size"].to_numpy(int), group["conductance"].to_numpy(float)
            series[method_style(method)] = Profile(*spots, metrics.lowest_by_size(*spots))
        yield str(network), profile_figure(series)


PANELS = {"gn": _gn, "lfr": _lfr, "scaling": _scaling, "ncp": _ncp}
"""For each experiment, a function from its rows to its panels' titles and figures."""
