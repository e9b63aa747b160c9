"""The scan over Markov times."""

from itertools import groupby
from typing import Any

import holoviews as hv
import pandas as pd

from lpaf.drawing.series import NEUTRAL_COLOURS
from lpaf.plot.axes import plain_numbers
from lpaf.plot.theme import Figure, overlay, styled, tooltip
from lpaf.support.errors import InputError
from lpaf.support.messages import quoted

_COLUMNS = ("markov_time", "n_communities", "mean_voi", "seed")
_MIN_PLATEAU = 1.3
"""The least ratio of a plateau's last time to its first."""
_BAND = "#cfd9ea"


def scales(scan: pd.DataFrame) -> hv.Layout:
    """Plot the number of communities, and how much the seeds differ, against the Markov time.

    A clear scale is a plateau in the upper panel with a VOI near 0 in the lower one. A band marks
    where the number stays the same, and above 1, while the time grows by 30 % or more.

    Parameters
    ----------
    scan : pandas.DataFrame
        What `lpaf.analysis.scales` returned.

    Returns
    -------
    holoviews.Layout
        Two overlays, one above the other. Each has a Curve and a Scatter against `markov_time`:
        of `n_communities`, with the plateaus as Segments, and of `mean_voi`.

    Raises
    ------
    InputError
        If a column is missing, or there are no rows.

    Examples
    --------
    >>> import lpaf
    >>> scan = lpaf.analysis.scales(lpaf.load("dolphins"), [1, 2, 3])
    >>> counts, spread = lpaf.plot.scales(scan)
    >>> counts.Scatter.I["n_communities"].tolist()
    [5, 2, 2]
    """
    scan = pd.DataFrame(scan)
    if missing := [column for column in _COLUMNS if column not in scan]:
        raise InputError(f"The scan has no column {quoted(missing[0])}; see lpaf.analysis.scales.")
    if scan.empty:
        raise InputError("The scan has no rows.")
    scan = scan.sort_values("markov_time")
    panels = hv.Layout([counts_figure(scan), voi_figure(scan)]).cols(1)
    return styled(panels, merge_tools=False, toolbar=None)


def counts_figure(scan: pd.DataFrame, **options: Any) -> Figure:
    most = max(scan["n_communities"].max(), 2)
    y = hv.Dimension("n_communities", label="communities")
    limits = max(scan["n_communities"].min(), 1) / most**0.08, most**1.08
    bands = hv.Segments(
        plateaus(scan), [hv.Dimension("start", label="Markov time"), y, "end", "y1"]
    )
    elements = [styled(bands, color=_BAND, line_width=16), *_line(scan, y)]
    return _panel(scan, elements, logy=True, ylim=limits, **options)


def voi_figure(scan: pd.DataFrame) -> Figure:
    most = max(scan["mean_voi"].max(), 0.05)
    line = _line(scan, hv.Dimension("mean_voi", label="mean VOI"))
    return _panel(scan, line, ylim=(-0.15 * most, 1.15 * most), yticks=3)


def plateaus(scan: pd.DataFrame) -> list[tuple[float, int, float, int]]:
    """Return each plateau's two ends, as time and number of communities."""
    found = []
    for count, rows in groupby(scan.itertuples(), lambda row: row.n_communities):
        times = [row.markov_time for row in rows]
        if count > 1 and times[-1] >= _MIN_PLATEAU * times[0]:
            found.append((times[0], count, times[-1], count))
    return found


def _time() -> hv.Dimension:
    return hv.Dimension("markov_time", label="Markov time")


def _line(scan: pd.DataFrame, y: hv.Dimension) -> list[Any]:
    # Seeds go as text, since a browser would round one of more than 15 digits.
    columns = {name: scan[name].to_numpy() for name in _COLUMNS} | {
        "seed": scan["seed"].astype(str).to_numpy(object)
    }
    others = [name for name in _COLUMNS[1:] if name != y.name]
    hover = tooltip(
        Markov_time="@markov_time{0.[000]}",
        communities="@n_communities{0,0}",
        mean_VOI="@mean_voi{0.000}",
        best_seed="@seed",
    )
    ink = NEUTRAL_COLOURS[0]
    return [
        styled(hv.Curve(columns, _time(), y), color=ink, line_width=1.3),
        styled(hv.Scatter(columns, _time(), [y, *others]), color=ink, size=8, **hover),
    ]


def _align(plot: Any, _: Any) -> None:
    """Start both panels at the same place, and let a click land a little beside a point."""
    plot.state.min_border_left = 60
    if hasattr(glyph := plot.handles["glyph"], "hit_dilation"):
        glyph.hit_dilation = 1.8


def _panel(scan: pd.DataFrame, elements: list[Any], **options: Any) -> Figure:
    times = scan["markov_time"]
    frame: dict[str, Any] = {
        "logx": True,
        "xlim": (times.min() / 1.15, times.max() * 1.15),
        "height": 190,
    }
    ticks = [(2.0**k, f"{2.0**k:g}") for k in range(-10, 11) if times.min() <= 2**k <= times.max()]
    if len(ticks) > 2:
        frame["xticks"] = ticks
    return overlay(elements, [plain_numbers, _align], show_legend=False, **frame | options)
