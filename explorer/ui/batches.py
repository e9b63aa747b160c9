"""Batches of frames for all visitors: each made once, the most urgent first, and cached."""

import asyncio
import time
import weakref
from collections import OrderedDict
from collections.abc import Hashable, Iterator
from contextvars import Context
from dataclasses import dataclass, field
from threading import Lock
from typing import Any

from explorer.ui.frames import Frames, packed

MAX_BYTES = 32 * 10**6
_SLICE = 0.004
"""The seconds of work after which the event loop answers its visitors."""
_MAX_EDGES_ON_LOOP = 25_000

_Key = tuple[tuple[weakref.ref[Any], ...], Hashable]


class BatchCache:
    """Drops the batches used least recently, and those of runs that nobody has any more."""

    def __init__(self, max_bytes: int = MAX_BYTES) -> None:
        self._batches: OrderedDict[_Key, str] = OrderedDict()
        self._max_bytes, self.n_bytes = max_bytes, 0
        self._lock = Lock()  # a process may run several servers, each in its own thread

    def get(self, key: _Key) -> str | None:
        with self._lock:
            if key in self._batches:
                self._batches.move_to_end(key)
            return self._batches.get(key)

    def put(self, key: _Key, batch: str) -> None:
        with self._lock:
            self.n_bytes += len(batch) - len(self._batches.get(key, ""))
            self._batches[key] = batch
            while self._batches:
                oldest = next(iter(self._batches))
                if self.n_bytes <= self._max_bytes and all(scene() for scene in oldest[0]):
                    break
                self.n_bytes -= len(self._batches.pop(oldest))


cache = BatchCache()


def key_of(frames: Frames, batch: int) -> _Key:
    """A key names its scenes by identity, so only a visitor who has those can make it."""
    return tuple(map(weakref.ref, frames.scenes)), frames.settings(batch)


@dataclass
class _Job:
    key: _Key
    to_make: Iterator[dict[str, Any]]
    made: list[dict[str, Any]] = field(default_factory=list)
    deadlines: dict[asyncio.Future[str], float] = field(default_factory=dict)
    """For each visitor who waits."""

    def work(self) -> str | None:
        """Make frames for a short while, and return the batch once it is whole."""
        end = time.perf_counter() + _SLICE
        for change in self.to_make:
            self.made.append(change)
            if time.perf_counter() > end:
                return None
        cache.put(self.key, batch := packed(self.made))
        return batch


class _Queue:
    """Works on whichever batch is due first, for as long as someone waits for it."""

    def __init__(self, in_thread: bool) -> None:
        self._in_thread = in_thread
        self._jobs: dict[_Key, _Job] = {}
        self._task: asyncio.Task[None] | None = None

    def request(self, frames: Frames, batch: int, deadline: float) -> asyncio.Future[str]:
        loop, key = asyncio.get_running_loop(), key_of(frames, batch)
        job = self._jobs.setdefault(key, _Job(key, frames.changes(batch)))
        job.deadlines[future := loop.create_future()] = deadline
        # An empty context, or the task would hold the first visitor's document.
        self._task = self._task or loop.create_task(self._work(), context=Context())
        return future

    async def _work(self) -> None:
        try:
            while job := self._most_urgent():
                try:
                    batch = await asyncio.to_thread(job.work) if self._in_thread else job.work()
                except Exception as error:
                    for future in self._leave(job):
                        future.set_exception(error)
                else:
                    for future in self._leave(job) if batch else ():
                        future.set_result(batch or "")
                await asyncio.sleep(0)
        finally:
            self._task = None

    def _leave(self, job: _Job) -> list[asyncio.Future[str]]:
        del self._jobs[job.key]
        return [future for future in job.deadlines if not future.done()]

    def _most_urgent(self) -> _Job | None:
        while self._jobs:
            job = min(self._jobs.values(), key=lambda job: min(job.deadlines.values()))
            if not all(future.done() for future in job.deadlines):
                return job
            self._leave(job)
        return None


_queues: weakref.WeakKeyDictionary[asyncio.AbstractEventLoop, tuple[_Queue, _Queue]]
_queues = weakref.WeakKeyDictionary()


async def batch_of(frames: Frames, batch: int, seconds: float) -> str:
    """Return a batch that its visitor will need in that many seconds."""
    if known := cache.get(key_of(frames, batch)):
        return known
    # Small frames are made on the event loop, which a busy thread would starve of the GIL.
    quick, slow = _queues.setdefault(asyncio.get_running_loop(), (_Queue(False), _Queue(True)))
    is_slow = frames.is_large or frames.scenes[0].network.n_edges > _MAX_EDGES_ON_LOOP
    deadline = time.monotonic() + seconds
    return await (slow if is_slow else quick).request(frames, batch, deadline)
