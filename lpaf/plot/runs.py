"""The description length within one run, and over the runs of many seeds."""

from collections.abc import Iterable

import holoviews as hv
import numpy as np

from lpaf import analysis, metrics
from lpaf.analysis.stability import Stability
from lpaf.drawing.palette import MUTED
from lpaf.drawing.series import NEUTRAL_COLOURS, method_style
from lpaf.drawing.ticks import linear_ticks
from lpaf.plot.theme import Figure, overlay, styled, tooltip
from lpaf.runs.result import Result, origin_of
from lpaf.runs.trace import Trace

_LENGTH = hv.Dimension("codelength", label="description length L", unit="bits per step")
_MAX_POINTS = 4000


def codelength(result: Result) -> Figure:
    """Plot the description length L over a run, with its merge rounds marked.

    The run is made again from the result's seed. A method without steps, such as Louvain, has
    only a start and an end.

    Parameters
    ----------
    result : Result
        What `lpaf.detect` returned.

    Returns
    -------
    holoviews.Overlay
        A Curve of `codelength` against `event`, the position in `lpaf.steps`; a Scatter of the
        merge rounds, if any; and a dashed Curve for L as one community. Of a run with more than
        4,000 events, the curve has that many, evenly spread, and the merge rounds.

    Examples
    --------
    >>> import lpaf
    >>> figure = lpaf.plot.codelength(lpaf.detect(lpaf.load("karate"), seed=1))
    >>> figure.Curve.LPAf["codelength"][[0, -1]].round(4).tolist()
    [6.7044, 4.3118]
    """
    if not isinstance(result, Result):
        raise TypeError(f"Expected the Result of lpaf.detect, not {type(result).__name__}.")
    run, stopped_after = origin_of(result)
    trace = Trace(run)
    lengths = trace.codelengths[:stopped_after]
    merges = trace.positions("merge")
    merges = merges[merges < len(lengths)]
    spread = np.linspace(0, len(lengths) - 1, _MAX_POINTS).round().astype(int)
    drawn = np.unique(np.concatenate([spread, merges - 1, merges]))
    x, style = hv.Dimension("event", label="event of the run"), method_style(result.method)
    one = metrics.codelength(result.network, np.zeros_like(result.labels))
    hover = {"event": "@event{0,0}", "L": "@codelength{0.0000} bits"}
    curve = hv.Curve((drawn, lengths[drawn]), x, _LENGTH, label=style.title)
    baseline = hv.Curve((drawn[[0, -1]], [one, one]), x, _LENGTH, label="one community")
    elements = [
        styled(curve, color=style.colour, line_width=2, **tooltip(**hover)),
        styled(baseline, color=MUTED, line_width=1.2, line_dash="dashed"),
    ]
    if len(merges):
        marks = hv.Scatter((merges, lengths[merges]), x, _LENGTH, label="merge round")
        elements.append(
            styled(marks, marker="diamond", size=11, color=style.colour, **tooltip(**hover))
        )
    return overlay(elements, padding=(0.03, 0.06))


def stability(results: Iterable[Result] | Stability) -> Figure:
    """Plot how many runs ended in each distinct partition, against its description length L.

    Parameters
    ----------
    results : iterable of Result, or Stability
        Runs on one network, as from `lpaf.analysis.runs`, or what `lpaf.analysis.stability`
        made of them.

    Returns
    -------
    holoviews.Overlay
        Stems, and a Scatter with a point for each distinct partition: its `codelength`, its
        number of `runs` and of `communities`, and the `seed` of its first run.

    Examples
    --------
    >>> import lpaf
    >>> figure = lpaf.plot.stability(lpaf.analysis.runs(lpaf.load("karate"), range(20)))
    >>> int(figure.Scatter.I["runs"].sum())
    20
    """
    found = results if isinstance(results, Stability) else analysis.stability(results)
    lengths = np.array([result.codelength for result, _ in found.partitions])
    counts = np.array([count for _, count in found.partitions])
    columns = {
        "codelength": lengths,
        "runs": counts,
        "communities": [int(result.labels.max(initial=-1)) + 1 for result, _ in found.partitions],
        # As text, since a browser would round a seed of more than 15 digits.
        "seed": [str(result.seed) for result, _ in found.partitions],
    }
    runs = hv.Dimension("runs", range=(-0.05 * counts.max(), 1.15 * counts.max()))
    stems = hv.Segments((lengths, 0 * counts, lengths, counts), [_LENGTH, runs, "x1", "y1"])
    points = hv.Scatter(columns, _LENGTH, [runs, "communities", "seed"])
    hover = tooltip(
        L="@codelength{0.0000} bits", runs="@runs", communities="@communities", first_seed="@seed"
    )
    margin = 0.04 * np.ptp(lengths) or 0.01
    return overlay(
        [
            styled(stems, color=NEUTRAL_COLOURS[1], line_width=1.5),
            styled(points, color=NEUTRAL_COLOURS[0], size=8, **hover),
        ],
        xlim=(lengths.min() - margin, lengths.max() + margin),
        yticks=[tick for tick in linear_ticks(0, counts.max()) if tick.is_integer()],
        show_legend=False,
    )
