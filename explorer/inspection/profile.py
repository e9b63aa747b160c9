"""The network community profile over many runs, as in the paper."""

import math
from typing import Any

import numpy as np

from explorer.inspection.base import FindingsView
from explorer.inspection.findings import Findings
from explorer.views.axes import log_ticks
from lpaf.arrays import Floats

_MOST_DOTS = 250
_ZERO_BAND = 0.12
"""A log axis has no zero, so those communities get this share of the height, below a break."""


class _Axes:
    def __init__(self, sizes: Floats, conductances: Floats) -> None:
        self.widest = max(int(sizes.max(initial=1) * 1.2), 10)
        least = conductances[conductances > 0].min(initial=0.1)
        self.decades = max(math.ceil(-math.log10(least) - 1e-9), 1)

    def spots(self, sizes: Any, conductances: Any) -> Floats:
        """Shares of the chart's width and height, from its top left."""
        values = np.asarray(conductances, float)
        drop = -np.log10(np.where(values > 0, values, 1)) / self.decades * (1 - _ZERO_BAND)
        return np.column_stack(
            [np.log(sizes) / math.log(self.widest), np.where(values > 0, drop, 1)]
        )

    def ticks(self) -> dict[str, list[tuple[str, float]]]:
        levels = [*(10.0**-k for k in range(0, self.decades + 1, 1 + self.decades // 5)), 0]
        across = log_ticks(self.widest)
        return {
            "x": list(
                zip(
                    (f"{n:,}" for n in across),
                    self.spots(across, [1] * len(across))[:, 0],
                    strict=True,
                )
            ),
            "y": list(
                zip(
                    (f"{y:g}" for y in levels),
                    self.spots([1] * len(levels), levels)[:, 1],
                    strict=True,
                )
            ),
        }


class ProfileView(FindingsView):
    part = "profile"
    tab = "profile"
    watches = ("findings", "focus", "survey")

    def describe(self, findings: Findings) -> dict[str, Any]:
        profiles = self.inspector.survey.profiles if self.inspector.survey else {}
        own = (
            np.array([(row.size, row.conductance) for row in findings.communities]).reshape(-1, 2).T
        )
        axes = _Axes(
            np.concatenate([own[0], *(each.sizes for each in profiles.values())]),
            np.concatenate([own[1], *(each.conductances for each in profiles.values())]),
        )
        spots = axes.spots(*own)
        shown = np.sort(np.unique((spots * [60, 35]).round(), axis=0, return_index=True)[1])
        chosen = self.state.focus.community
        numbers = [n for n in shown[:_MOST_DOTS].tolist() if n != chosen] + [chosen] * (
            chosen is not None
        )
        return {
            "ticks": axes.ticks(),
            "zero_break": 1 - _ZERO_BAND / 2,
            "dots": [(findings.communities[n], *spots[n]) for n in numbers],
            "clouds": {
                title: _dots(axes.spots(p.sizes, p.conductances)) for title, p in profiles.items()
            },
            "minima": {
                title: axes.spots(list(p.minimum), list(p.minimum.values())).round(3).tolist()
                for title, p in profiles.items()
            },
        }


def _dots(spots: Floats) -> str:
    """One path for thousands of dots, each drawn once however often it occurs."""
    cells = np.unique((spots * [300, 150]).round().astype(int) @ [1000, 1])
    return "".join(
        f"M{cell // 1000 / 300:.3f} {cell % 1000 / 150:.3f}h0" for cell in cells.tolist()
    )
