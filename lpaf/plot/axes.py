"""Logarithmic axes with plain numbers, and with a place for zero."""

import math
from typing import Any

import holoviews as hv
import numpy as np
from bokeh.models import (
    CustomJSTicker,
    CustomJSTickFormatter,
    CustomJSTransform,
    LogAxis,
    LogTicker,
)
from bokeh.models.annotations.geometry import Span
from bokeh.transform import transform

from lpaf.drawing.series import NEUTRAL_COLOURS

_ZERO_BAND = 0.16
"""The room for zero below the axis's logarithmic part, as a share of that part's length."""
_TICKS = """
const { start, end } = cb_data
const leads = end / start < 8 ? [1, 1.5, 2, 3, 4, 5, 7] : end / start < 150 ? [1, 2, 5] : [1]
const ticks = [...more]
for (let power = Math.floor(Math.log10(start)); power <= Math.log10(end); power++) {
  ticks.push(...leads.map((lead) => Number(`${lead}e${power}`)).filter((tick) => tick >= least))
}
return ticks.filter((tick) => start <= tick && tick <= end)
"""
"""Bokeh's own ticks are evenly spaced numbers on an axis of less than two powers of ten."""


def plain_numbers(plot: Any, _: Any) -> None:
    """Write 0.02 and 1,000 on logarithmic axes, where Bokeh would write powers of ten."""
    for axis in plot.state.axis:
        if isinstance(axis, LogAxis) and isinstance(axis.ticker, LogTicker):
            code = 'return tick.toLocaleString("en", { maximumSignificantDigits: 4 })'
            axis.update(
                ticker=CustomJSTicker(args={"least": 0, "more": []}, major_code=_TICKS),
                formatter=CustomJSTickFormatter(code=code),
            )
            for grid in plot.state.grid:
                if grid.axis is axis:
                    grid.ticker = axis.ticker


def conductance_dimension(conductances: Any) -> hv.Dimension:
    """Return the dimension for a logarithmic axis of these values, with room for `with_zero`."""
    least = np.min(conductances, initial=0.1, where=np.asarray(conductances) > 0)
    low = 10.0 ** (math.floor(math.log10(least)) * (1 + _ZERO_BAND))
    return hv.Dimension("conductance", range=(low, 1.15))


def least_logarithmic(low: float) -> float:
    """Return the power of ten at which the logarithmic part starts, given the axis's lower end."""
    return float(10.0 ** math.ceil(math.log10(low) + 1e-9))


def with_zero(plot: Any, _: Any) -> None:
    """Draw zeros below a dotted break in the logarithmic y axis. The data keep their zeros."""
    figure = plot.state
    if not isinstance(axis := figure.yaxis[0], LogAxis):
        return
    low = figure.y_range.start
    least = least_logarithmic(low)
    zero = low * (least / low) ** 0.3
    if not axis.major_label_overrides:
        axis.ticker.update(args={"least": least, "more": [zero]})
        axis.major_label_overrides = {zero: "0"}
        gap = Span(location=math.sqrt(zero * least), line_dash="dotted")
        gap.line_color = NEUTRAL_COLOURS[1]
        figure.add_layout(gap)
    lifted = CustomJSTransform(args={"zero": zero}, v_func="return xs.map((x) => x || zero)")
    renderer = plot.handles["glyph_renderer"]
    for glyph in (renderer.glyph, renderer.nonselection_glyph, renderer.selection_glyph):
        if hasattr(glyph, "y"):
            glyph.y = transform("conductance", lifted)
