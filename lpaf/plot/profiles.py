"""The network community profile."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypeAlias

import holoviews as hv
import numpy as np

from lpaf import metrics
from lpaf.analysis.communities import in_conductance
from lpaf.analysis.ncp import Profile, pooled_ncp
from lpaf.core.cuts import WeightShares
from lpaf.drawing.palette import INK, result_colours
from lpaf.drawing.series import (
    NEUTRAL_COLOURS,
    SeriesStyle,
    method_style,
    neutral_style,
    numbered_style,
)
from lpaf.methods.registry import is_imported, method_named
from lpaf.plot.axes import conductance_dimension, plain_numbers, with_zero
from lpaf.plot.community_rows import titles_of
from lpaf.plot.theme import Figure, overlay, styled, tooltip
from lpaf.runs.result import Result
from lpaf.support.errors import InputError
from lpaf.support.messages import printable

Runs: TypeAlias = Result | Iterable[Result] | Profile
_FEW = 40


def ncp(results: Runs | Mapping[str, Runs], *, highlight: Result | None = None) -> Figure:
    """Plot the network community profile: conductance against community size.

    Each dot is a community, and a line joins the lowest conductance at each size. Both axes are
    logarithmic; a conductance of 0 lies below a dotted break. In a directed network, conductance
    counts only the edges that lead out.

    Parameters
    ----------
    results : Result, iterable of Result, Profile, or mapping of str to one of these
        The runs to pool. Results are pooled by method, with a series for each. A mapping names
        the series itself. A Profile is what `lpaf.analysis.pooled_ncp` returns. A single
        Result is drawn in its communities' colours.
    highlight : Result, optional
        A run whose communities are drawn on top, in their colours.

    Returns
    -------
    holoviews.Overlay
        For each series a Scatter and a Curve, of `size` and `conductance`.

    Raises
    ------
    InputError
        If there is no run.

    Examples
    --------
    >>> import lpaf
    >>> figure = lpaf.plot.ncp(lpaf.analysis.runs(lpaf.load("karate"), range(10)))
    >>> figure.Curve.LPAf.dframe().columns.tolist()
    ['size', 'conductance']

    References
    ----------
    .. [1] J. Leskovec, K. J. Lang, A. Dasgupta and M. W. Mahoney, "Community structure in large
       networks: natural cluster sizes and the absence of large well-defined clusters", Internet
       Mathematics 6, 29-123 (2009).
    """
    if isinstance(results, Result) and highlight is None:
        highlight = results
    if isinstance(results, Profile):
        results = {"all runs": results}
    if isinstance(results, Mapping):
        is_neutral = len(results) <= len(NEUTRAL_COLOURS)
        style_of = neutral_style if is_neutral else numbered_style
        series = {
            style_of(printable(k), i): _pooled(runs) for i, (k, runs) in enumerate(results.items())
        }
    else:
        by_method: dict[str, list[Result]] = {}
        for result in _listed(results):
            by_method.setdefault(result.method, []).append(result)
        series = {_style(method): pooled_ncp(runs) for method, runs in by_method.items()}
        if highlight is not None and len(series) <= len(NEUTRAL_COLOURS):
            series = {neutral_style(s.title, i): p for i, (s, p) in enumerate(series.items())}
    if not series and highlight is None:
        raise InputError("A profile needs at least one run.")
    return profile_figure(series, highlight)


def profile_figure(
    series: Mapping[SeriesStyle, Profile], highlight: Result | None = None
) -> Figure:
    """Return the figure of `ncp` for series that are already pooled and styled."""
    own = pooled_ncp([] if highlight is None else [highlight])
    profiles = [own, *series.values()]
    largest = max(profile.sizes.max(initial=8) for profile in profiles)
    x = hv.Dimension("size", label="nodes in the community", range=(0.85, 1.25 * largest))
    y = conductance_dimension(np.concatenate([profile.conductances for profile in profiles]))
    elements = [_dots(style, profile, x, y) for style, profile in series.items()]
    elements += [_lowest(style, profile, x, y) for style, profile in series.items()]
    if highlight is not None:
        elements.append(_communities(highlight, own, x, y))
    return overlay(elements, [plain_numbers, with_zero], logx=True, logy=True, legend_cols=4)


def _style(method: str) -> SeriesStyle:
    style = method_style(method)
    return style._replace(title=printable(method_named(method).title))


def _listed(results: Result | Iterable[Result]) -> Iterator[Result]:
    for result in results if isinstance(results, Iterable) else [results]:
        if not isinstance(result, Result):
            raise TypeError(f"Expected the Results of lpaf.detect, not {type(result).__name__}.")
        yield result


def _pooled(runs: Runs) -> Profile:
    return runs if isinstance(runs, Profile) else pooled_ncp(_listed(runs))


def _dots(style: SeriesStyle, profile: Profile, x: hv.Dimension, y: hv.Dimension) -> Any:
    # Many runs find the same communities, so each spot is drawn once.
    spots = np.unique(profile.sizes + 1j * profile.conductances)
    is_few = len(spots) < _FEW
    return styled(
        hv.Scatter({"size": spots.real, "conductance": spots.imag}, x, y, label=style.title),
        color=style.colour,
        marker=style.marker,
        size=7 if is_few else 4 if len(spots) < 1000 else 3,
        line_alpha=0,
        alpha=0.9 if is_few else 0.4,
        **tooltip(nodes="@size{0,0}", conductance="@conductance{0.000}"),
    )


def _lowest(style: SeriesStyle, profile: Profile, x: hv.Dimension, y: hv.Dimension) -> Any:
    lowest = metrics.lowest_by_size(profile.sizes, profile.conductances)
    columns = {"size": np.array(list(lowest)), "conductance": np.array(list(lowest.values()))}
    return styled(hv.Curve(columns, x, y, label=style.title), color=style.colour, line_width=1.5)


def _communities(result: Result, profile: Profile, x: hv.Dimension, y: hv.Dimension) -> Any:
    columns = {
        "size": profile.sizes,
        "conductance": profile.conductances,
        "community": np.arange(len(profile.sizes)),
        "colour": np.array(result_colours(result), object),
        "title": titles_of(result, len(profile.sizes)),
    }
    facts = {"community": "@title", "nodes": "@size{0,0}", "conductance": "@conductance{0.000}"}
    if result.network.directed:
        columns["in_conductance"] = in_conductance(WeightShares(result.network, result))
        facts["inward"] = "@in_conductance{0.000}"
    is_few = len(profile.sizes) < _FEW
    label = "this partition" if is_imported(result.method) else "this run"
    return styled(
        hv.Scatter(columns, x, [y, *list(columns)[2:]], label=label),
        color="colour",
        size=11 if is_few else 5,
        line_color=INK,
        line_width=0.9 if is_few else 0.3,
        **tooltip(**facts),
    )
