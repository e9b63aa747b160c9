"""A run's frames for the player, in batches in which each frame holds only what has changed.

scripts/player.d.ts describes the data, and scripts/player-frames.mjs decodes it.
"""

import base64
import gzip
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from explorer.animation.frame import Frame, Quiz
from explorer.animation.guessing import options_at
from explorer.animation.scene import MAX_NODES_BY_MOVE, Scene
from explorer.ui.canvas import compact, moment_of
from explorer.ui.view import FrameView
from lpaf.support.arrays import FrozenDict

_BATCH_SIZE, _BATCH_SIZE_IF_LARGE = 16, 4


@dataclass(frozen=True)
class Frames:
    """All that decides the frames, so that visitors with equal ones can share them."""

    scenes: tuple[Scene, ...]
    """Several run side by side, step for step."""
    every_visit: bool
    views: tuple[type[FrameView], ...]
    action_names: tuple[str, ...] = ()
    """The actions that have a handler."""
    guessing: bool = False
    names: Mapping[int, str] = field(default_factory=FrozenDict)
    """The names of the first scene's communities, which its last step shows."""

    @cached_property
    def _starts(self) -> list[Frame]:
        return [Frame(scene, self.every_visit, 0) for scene in self.scenes]

    @cached_property
    def last_step(self) -> int:
        return max(start.last_step for start in self._starts)

    @property
    def is_large(self) -> bool:
        return self.scenes[0].network.n_nodes > MAX_NODES_BY_MOVE

    @property
    def batch_size(self) -> int:
        return _BATCH_SIZE_IF_LARGE if self.is_large else _BATCH_SIZE

    @property
    def n_batches(self) -> int:
        return self.last_step // self.batch_size + 1

    def describe(self) -> dict[str, Any]:
        return {"last": self.last_step, "batchSize": self.batch_size, "guessing": self.guessing}

    def settings(self, batch: int) -> tuple[object, ...]:
        """Return what decides a batch, apart from the scenes."""
        has_end = self._starts[0].last_step < (batch + 1) * self.batch_size
        names = tuple(self.names.items()) if has_end else ()
        return batch, self.every_visit, self.views, self.action_names, self.guessing, names

    def steps_of(self, batch: int) -> range:
        first = batch * self.batch_size
        return range(first, min(first + self.batch_size, self.last_step + 1))

    def changes(self, batch: int) -> Iterator[dict[str, Any]]:
        """Yield the frames of a batch. The first is whole."""
        encoders = [_SideEncoder(self) for _ in self.scenes]
        for step in self.steps_of(batch):
            yield self._change(step, encoders)

    def one(self, step: int, quiz: Quiz | None = None, probe: int | None = None) -> str:
        """Return a batch of one frame, which may show a visitor's guess or clicked node."""
        return packed([self._change(step, [_SideEncoder(self) for _ in self.scenes], quiz, probe)])

    def _change(
        self,
        step: int,
        encoders: list["_SideEncoder"],
        quiz: Quiz | None = None,
        probe: int | None = None,
    ) -> dict[str, Any]:
        frames = [start.at(step) for start in self._starts]
        if self.guessing:
            frames = [replace(frame, quiz=quiz or Quiz(asking=False)) for frame in frames]
        longest = max(frames, key=lambda frame: frame.last_step)
        asks = self.guessing and len(options_at(longest)) > 1
        return {
            "sides": [
                encoder.next(frame, FrozenDict() if k else self.names, asks, probe)
                for k, (encoder, frame) in enumerate(zip(encoders, frames, strict=True))
            ],
            "sweep": longest.next_sweep(),
            "merge": longest.next_merge(),
            "isMerge": longest.kind == "merge",
            "asks": asks,
        }


def packed(data: Iterable[Any] | Mapping[str, Any]) -> str:
    """Return the data as JSON, compressed and in Base64."""
    text = compact(data if isinstance(data, Mapping) else list(data))
    return base64.b64encode(gzip.compress(text.encode(), 4, mtime=0)).decode()


class _SideEncoder:
    """Gives each frame of one scene as its difference from the one before."""

    def __init__(self, frames: Frames) -> None:
        self._views, self._action_names = frames.views, frames.action_names
        self._lines: dict[str, list[str]] = {}
        self._inputs: dict[str, Hashable] = {}
        self._moment: dict[str, Any] | None = None

    def next(
        self, frame: Frame, names: Mapping[int, str], asks: bool, probe: int | None
    ) -> dict[str, Any]:
        variants = {"": frame, **({"?": replace(frame, quiz=Quiz(asking=True))} if asks else {})}
        html = {}
        for view in self._views:
            inputs = view.inputs(frame)
            is_same = inputs is not None and inputs == self._inputs.get(view.part)
            if is_same and not (asks and view.has_answer):
                continue
            self._inputs[view.part] = inputs
            for suffix in variants if view.has_answer else ("",):
                name, text = (
                    view.part + suffix,
                    view.draw(variants[suffix], self._action_names, names),
                )
                before, self._lines[name] = self._lines.get(name), text.split("\n")
                if self._lines[name] != before:
                    html[name] = line_edits(before or [], self._lines[name])
        named = frame.scene.result.rename(names) if names and frame.is_last else None
        return {"html": html, **self._moment_change(moment_of(frame, probe, named))}

    def _moment_change(self, moment: dict[str, Any]) -> dict[str, Any]:
        before, self._moment = self._moment, moment
        if before is None:
            return {"moment": moment}
        change: dict[str, Any] = {
            "moment": {k: v for k, v in moment.items() if k not in ("labels", "active")}
        }
        if (labels := moment["labels"]) != (old := before["labels"]):
            nodes = [node for node, label in enumerate(labels) if label != old[node]]
            change["relabelled"] = nodes, [labels[node] for node in nodes]
        if moment["active"] != before["active"]:
            now, then = (np.frombuffer(x["active"].encode(), np.uint8) for x in (moment, before))
            change["flipped"] = (now != then).nonzero()[0].tolist()
        return change


def line_edits(before: list[str], after: list[str]) -> list[str | list[int]]:
    """Return the new lines, with each stretch of old ones as its range.

    >>> line_edits(["a", "b", "c"], ["b", "c", "x", "a"])
    [[1, 3], 'x', [0, 1]]
    """
    place = {line: k for k, line in enumerate(before)}
    edits: list[str | list[int]] = []
    stretch: list[int] | None = None
    for line in after:
        if stretch and stretch[1] < len(before) and before[stretch[1]] == line:
            stretch[1] += 1
        else:
            stretch = [place[line], place[line] + 1] if line in place else None
            edits.append(stretch or line)
    return edits
