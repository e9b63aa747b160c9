"""A whole recorded run, in which any moment can be looked up."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from lpaf.arrays import Bools, Ints
from lpaf.chapters import KINDS, Chapter, StartChapter, SweepChapter, chapters
from lpaf.events import Event
from lpaf.flow import flow_of
from lpaf.result import build_result
from lpaf.run import Run


class Trace:
    """The events of a run by position, with the partition and the active nodes at each."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.chapters = list(chapters(run))
        self.chapter_starts = [0, *accumulate(map(len, self.chapters[:-1]))]
        self.codelengths = np.concatenate([chapter.codelengths for chapter in self.chapters])
        self._kinds = np.concatenate(
            [chapter.kinds().astype(np.uint8) for chapter in self.chapters]
        )
        self.result = build_result(run, self.chapters[-1].labels)

    def __len__(self) -> int:
        return len(self._kinds)

    def __getitem__(self, position: int) -> Event:
        chapter, index = self.locate(position)
        return chapter.event(index)

    def __iter__(self) -> Iterator[Event]:
        return (chapter.event(index) for chapter in self.chapters for index in range(len(chapter)))

    def kind_at(self, position: int) -> str:
        return KINDS[int(self._kinds[position])]

    def positions(self, *kinds: str) -> Ints:
        return np.flatnonzero(np.isin(self._kinds, [KINDS.index(kind) for kind in kinds]))

    def locate(self, position: int) -> tuple[Chapter, int]:
        """The chapter of an event, and the event's index in it."""
        position = range(len(self))[position]
        number = bisect_right(self.chapter_starts, position) - 1
        return self.chapters[number], position - self.chapter_starts[number]

    def labels_after(self, position: int) -> Ints:
        chapter, index = self.locate(position)
        return chapter.labels_after(index)

    def labels_before(self, position: int) -> Ints:
        return self.labels_after(max(position - 1, 0))

    def active_before(self, position: int) -> Bools:
        """The nodes that wait for a visit, in this sweep or, woken by a move, in the next."""
        chapter, index = self.locate(position)
        active = np.full(self.run.network.n_nodes, isinstance(chapter, StartChapter))
        if isinstance(chapter, SweepChapter):
            done = max(index - 1, 0)
            if chapter.log.woken is not None:
                flow = flow_of(self.run.network)
                has_moved = np.zeros_like(active)
                has_moved[chapter.log.order[:done]] = chapter.moved()[:done]
                active[flow.neighbours[np.repeat(has_moved, np.diff(flow.indptr))]] = True
            active[chapter.log.order[done:]] = True
        return active

    def lifetimes(self) -> Ints:
        """For each label, the position of the last event after which some node carries it."""
        last_seen = np.zeros(len(self.run.label_names), np.int64)
        for start, chapter in zip(self.chapter_starts, self.chapters, strict=True):
            last_seen[chapter.labels] = start
            if isinstance(chapter, SweepChapter):
                np.maximum.at(
                    last_seen, chapter.log.visits.old, start + np.arange(len(chapter) - 1)
                )
        return last_seen
