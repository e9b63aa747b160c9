"""One ΔL as the rates that it changes and their terms, so that it can be checked by hand."""

from typing import NamedTuple

import numpy as np

from explorer.animation.frame import Frame
from explorer.animation.scene import Scene
from explorer.ui.fractions import edge_ends
from lpaf.core.mapequation import each_plogp
from lpaf.engine.breakdown import Breakdown, break_down


class Rate(NamedTuple):
    value: float
    """As it enters L, so with the Markov time."""
    counted: str
    """Without the Markov time, and as a fraction if it can be."""
    written: str
    """The value, as the argument of f."""
    edges: str
    """The rule for the edges that it counts; see scripts/network-counted.mjs."""


class Term(NamedTuple):
    """The term `factor` × f(rate) of L."""

    factor: int
    kind: str
    label: int | None
    rates: tuple[Rate, Rate]
    """Before and after."""

    @property
    def bits(self) -> list[float]:
        return list(self.factor * each_plogp(np.array([rate.value for rate in self.rates])))

    @property
    def change(self) -> float:
        before, after = self.bits
        return after - before


class Change:
    """A merge of two labels, or a node's move to one label.

    The kinds of rate are "flow", "exit", "enter", "exit+flow", and "all" for the sum of all exits.
    """

    def __init__(self, frame: Frame, labels: tuple[int, ...], node: int | None) -> None:
        self._scene = scene = frame.scene
        self.node = node if len(labels) == 1 else None
        if self.node is None:
            changed = np.where(frame.labels == labels[-1], labels[0], frame.labels)
            self._rule = f" merge {labels[-1]} {labels[0]}"
        else:
            changed = frame.labels.copy()
            labels, changed[self.node] = (int(changed[self.node]), *labels), labels[0]
            self._rule = f" move {self.node} {labels[1]}"
        self.labels = labels
        self.before = break_down(scene.flow, frame.labels, labels)
        self.after = break_down(scene.flow, changed, labels)
        self.index = self.after.index_bits - self.before.index_bits
        self.modules = self.after.module_bits - self.before.module_bits
        self.delta = self.index + self.modules

    def rates(self, kind: str, label: int | None = None) -> tuple[Rate, Rate]:
        """Return a rate before and after."""
        rule = f"{kind} {label or 0}"
        return (
            _rate(self._scene, *_parts(self.before, kind, label), rule),
            _rate(self._scene, *_parts(self.after, kind, label), rule + self._rule),
        )

    def terms(self) -> list[Term]:
        """Return the terms of L that can change."""
        # Without direction, the walk enters a community as often as it leaves.
        borders = [(-1, "enter"), (-1, "exit")] if self._scene.network.directed else [(-2, "exit")]
        return [
            Term(1, "all", None, self.rates("all")),
            *(
                Term(factor, kind, label, self.rates(kind, label))
                for factor, kind in [*borders, (1, "exit+flow")]
                for label in self.labels
            ),
        ]


def _parts(side: Breakdown, kind: str, label: int | None) -> tuple[float | None, float | None]:
    """Return the part of a rate that crosses a border, and the part that is flow."""
    if label is None:
        return side.total_enter, None
    enter, exit, flow = side.rates[label]
    parts = {"flow": (None, flow), "enter": (enter, None), "exit": (exit, None)}
    return parts.get(kind, (exit, flow))


def _rate(scene: Scene, crossing: float | None, flow: float | None, edges: str) -> Rate:
    time, ends = scene.markov_time, edge_ends(scene.network)
    value, shares = (crossing or 0) + (flow or 0), ((crossing or 0) / time, flow or 0)
    if ends is None:
        decimals = scene.decimals + 1
        counted, written = (f"{x:z.{decimals}f}" for x in (sum(shares), value))
        return Rate(value, counted, written, edges)
    n_crossing, n_flow = (round(share * ends) for share in shares)
    counted = written = f"{n_crossing + n_flow}/{ends}"
    if time != 1 and n_crossing:
        scaled = f"{time:g}×{n_crossing}"
        written = f"({scaled} + {n_flow})/{ends}" if n_flow else f"{scaled}/{ends}"
    return Rate(value, counted, written, edges)
