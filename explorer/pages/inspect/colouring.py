"""The ways to colour the result's nodes: by community, on a scale, or as pies."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from explorer.pages.inspect.findings import Findings, Overlap
from explorer.pages.inspect.inspector import Inspector
from explorer.session.jobs import Progress, Worker
from lpaf.analysis.nodes import participation
from lpaf.analysis.overlap import overlap
from lpaf.drawing.page import PAGE
from lpaf.drawing.palette import CONFIDENCE_SCALE, PARTICIPATION_SCALE, shades
from lpaf.support.arrays import Floats, Ints
from lpaf.support.messages import count

_PIES_SHARE = 0.08
"""Pies are enlarged until they cover this share of the page, or can be read."""


class Colouring(NamedTuple):
    data: dict[str, Any]
    """What it adds to the canvas's moment."""
    scale: Sequence[str] = ()
    note: str = ""
    overlap: Overlap | None = None


class ColouringCache:
    """Computes each colouring once. `on_change` is called while a slow one advances, and after."""

    def __init__(self, inspector: Inspector, on_change: Callable[[], object]) -> None:
        self._inspector, self._on_change = inspector, on_change
        self._worker = Worker(inspector.state, self._report, long=True)
        self._findings: Findings | None = None
        self._found: dict[str, Colouring] = {}
        self._search: Progress | None = None

    def colouring(self, findings: Findings, name: str) -> Colouring:
        """Return the colouring as far as it is ready. A search for any other is given up."""
        if findings is not self._findings or name != "overlap":
            self.cancel()
        if findings is not self._findings:
            self._findings, self._found = findings, {}
        if name == "confidence":
            if (values := self._inspector.confidence()) is None:
                return Colouring({}, note="Confidence needs many runs.")
            return _on_scale(name, values, CONFIDENCE_SCALE)
        if name == "participation" and name not in self._found:
            values = participation(findings.network, findings.result.labels)
            self._found[name] = _on_scale(name, values, PARTICIPATION_SCALE)
        if name == "overlap" and name not in self._found and not self._search:
            self._start_search(findings)
        if name == "overlap" and name not in self._found and self._search:
            return Colouring({}, note=f"Looking for overlap… {self._search.share:.0%}")
        return self._found.get(name, Colouring({}))

    @property
    def is_busy(self) -> bool:
        return self._search is not None

    def cancel(self) -> None:
        self._worker.abandon()
        self._search = None

    def _start_search(self, findings: Findings) -> None:
        progress = self._search = Progress()

        def keep(pies: Colouring) -> None:
            self._found["overlap"] = pies
            self._on_change()

        self._worker.start("overlap", lambda: _pies(findings, progress), keep, progress)

    def _report(self, waiting_for: str) -> None:
        if not waiting_for:
            # The search has ended. If it has failed, the empty colouring stops a second try.
            self._found["overlap"], self._search = Colouring({}), None
        self._on_change()


def sharing_a_colour(colours: Sequence[str], labels: Ints) -> list[int]:
    """Return the communities whose colour another has too, the largest first."""
    uses, by_size = Counter(colours), np.argsort(-np.bincount(labels), kind="stable").tolist()
    return [k for k in by_size if uses[colours[k]] > 1]


def _on_scale(measure: str, values: Floats, scale: Sequence[str]) -> Colouring:
    data = {"fills": shades(values, scale), "measure": measure, "values": values.round(2).tolist()}
    return Colouring(data, scale)


def _pies(findings: Findings, progress: Progress) -> Colouring:
    cover = overlap(findings.network, findings.result, progress=progress)
    pies = {
        i: [(label, round(share, 4)) for label, share in shares.items()]
        for i, shares in enumerate(cover.memberships.values())
        if len(shares) > 1
    }
    if not pies:
        return Colouring({}, note="No node saves bits by being in several communities.")
    radius = np.clip(np.sqrt(_PIES_SHARE * PAGE.prod() / (np.pi * len(pies))), 2, 8)
    saving = f"{cover.saving:.{findings.decimals}f}"
    shared = [(node, shares) for node, shares in cover.memberships.items() if len(shares) > 1]
    shared.sort(key=lambda each: max(each[1].values()))
    return Colouring(
        {"pies": pies, "pieRadius": round(float(radius), 2)},
        note=f"{count(len(pies), 'node')} in several communities, which saves "
        f"{saving if float(saving) else f'{cover.saving:.1e}'} bits",
        overlap=Overlap(findings.scene, dict(shared)),
    )
