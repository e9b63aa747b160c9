"""Fewer or more communities: the slider for the Markov time, the scan, and an alluvial diagram."""

import math
from typing import Any

import lpaf
from explorer.pages.inspect.base import FindingsView, delay_for
from explorer.pages.inspect.findings import Findings
from explorer.pages.inspect.inspector import Inspector
from explorer.pages.inspect.scanner import Scan, Scanner
from explorer.session.address import whole_number
from explorer.session.jobs import Worker
from explorer.session.sources import file_name
from explorer.ui.chart import Chart
from explorer.ui.components import Actions
from lpaf import Result
from lpaf.drawing.palette import result_colours
from lpaf.runs.run import MARKOV_TIMES

_STOPS_APART = 3
"""How many of the slider's stops lie between two columns of the alluvial diagram."""


class ScalesView(FindingsView):
    part = "scales"
    tab = "scales"

    def __init__(self, inspector: Inspector) -> None:
        state, scanner = inspector.state, Scanner(inspector)
        self.scanner = scanner
        self.counts, self.voi = (Chart(state, "markov_time", scanner.go_to) for _ in range(2))
        self.alluvial = Chart(state, "community", inspector.select_community)
        self._marker = Worker(state, lambda _: None)
        actions: Actions = {
            "time": self._slide,
            "method": lambda _: inspector.playback.rerun(method="lpaf"),
            "scan": lambda _: scanner.start(),
            "cancel": lambda _: scanner.cancel(),
            "save": self._save_scan,
            "save-alluvial": lambda format: self.alluvial.download(
                self.markup, self.state.file_name("alluvial"), format
            ),
        }
        super().__init__(inspector, actions, [self.counts, self.voi, self.alluvial])
        scanner.param.watch(lambda *_: self.refresh(), ["scan", "scan_progress", "wanted_time"])

    def describe(self, findings: Findings) -> dict[str, Any]:
        result, scan = findings.result, self.scanner.scan
        time = self.scanner.wanted_time or self.state.run_address().markov_time
        is_possible = findings.method.takes_markov_time
        if scan and scan.rows:
            self.counts.draw(scan, lambda: _panels(scan)[0])
            self.voi.draw(scan, lambda: _panels(scan)[1])
            self._marker.start("", lambda: time, self._mark, after=0.15)
        if is_possible:
            self.alluvial.draw(
                result.network,
                lambda: _alluvial(result),
                result,
                after=delay_for(findings),
            )
            self.alluvial.select(self.state.focus.community)
        return {
            "is_possible": is_possible,
            "time": time,
            "stop": nearest_stop(time),
            "n_stops": len(MARKOV_TIMES),
            "scanner": self.scanner,
        }

    def _mark(self, time: float) -> None:
        for chart in (self.counts, self.voi):
            chart.select(time)

    def _slide(self, stop: object) -> None:
        last = len(MARKOV_TIMES) - 1
        self.scanner.set_time(MARKOV_TIMES[min(whole_number(stop, "The slider's stop"), last)])

    def _save_scan(self, format: str) -> None:
        if scan := self.scanner.scan:
            name = file_name(self.state.source, "scales")
            self.counts.download(self.markup, name, format, lambda: lpaf.plot.scales(scan.rows))


def nearest_stop(time: float) -> int:
    """Return the slider's position for any Markov time.

    >>> MARKOV_TIMES[nearest_stop(2.1)], MARKOV_TIMES[nearest_stop(900)]
    (2.0, 32.0)
    """
    distances = [abs(math.log(each) - math.log(time)) for each in MARKOV_TIMES]
    return distances.index(min(distances))


def _panels(scan: Scan) -> tuple[Any, Any]:
    import pandas as pd

    from lpaf.plot.scales import counts_figure, voi_figure

    frame = pd.DataFrame(scan.rows)
    return counts_figure(frame, xlabel=""), voi_figure(frame)


def _alluvial(result: Result) -> Any:
    """Return how the communities come from a shorter time, and join at a longer one."""
    from lpaf.plot.alluvial import alluvial_figure
    from lpaf.plot.alluvial_columns import Column, community_names

    stop = nearest_stop(result.markov_time)
    first = min(max(stop - _STOPS_APART, 0), len(MARKOV_TIMES) - 1 - 2 * _STOPS_APART)
    others = sorted(
        range(first, first + 2 * _STOPS_APART + 1, _STOPS_APART), key=lambda k: abs(k - stop)
    )[1:]
    results = [result] + [
        lpaf.detect(result.network, seed=result.seed, method=result.method, markov_time=time)
        for time in (MARKOV_TIMES[k] for k in others)
    ]
    results.sort(key=lambda each: each.markov_time)
    columns = [
        Column(f"time {r.markov_time:g}", r.labels, result_colours(r), community_names(r))
        for r in results
    ]
    return alluvial_figure(result.network, columns, results.index(result), width=450, height=190)
