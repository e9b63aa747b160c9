"""A player without a screen. It fetches and reports as explorer/ui/scripts/player*.mjs do.

tests/browser/test_player.py checks that the two ask for the same batches in the same order.
"""

import asyncio
import time
from collections.abc import Callable
from typing import Any

from benchmarks.batches import decoded_frames, next_merges

_AHEAD, _BEHIND, _RARELY, _MOST_ASKED, _MOST_BATCHES = 13, 4, 4, 3, 32
_REPORT_SOON, _REPORT_LATER = 0.2, 4


class SimulatedPlayer:
    def __init__(self, send: Callable[[dict[str, Any]], None]) -> None:
        self._send = send
        self._cue: dict[str, Any] = {}
        self._run: dict[str, Any] = {}
        self._batches: dict[int, tuple[str, list[int]]] = {}
        """Each batch as it came, and for each of its frames the next merge round."""
        self._asked: dict[int, int] = {}
        self._arrival = asyncio.Event()
        self._timer: asyncio.TimerHandle | None = None
        self._is_unreported = self._is_by_hand = self._is_playing = False
        self._wanted = self._next_merge = self.step = 0
        self._speed = 1.0
        self.fetches: list[tuple[int, int]] = []
        """Each batch that it has asked for, with its lead."""

    @property
    def is_ready(self) -> bool:
        return bool(self._cue)

    @property
    def is_fetching(self) -> bool:
        return bool(self._asked)

    @property
    def last(self) -> int:
        return int(self._run["last"])

    def html(self, view: str) -> str:
        batch, index = divmod(self.step, self._run["batchSize"])
        is_cued = self.step == self._cue["step"]
        frames = decoded_frames(self._cue["frame"] if is_cued else self._batches[batch][0])
        return str(frames[0 if is_cued else index]["sides"][0]["html"][view])

    def cue(self, cue: dict[str, Any]) -> None:
        if cue["run"]["id"] != self._run.get("id"):
            self._batches, self._asked = {}, {}
        self._cue, self._run = cue, cue["run"]
        self._wanted = self.step = cue["step"]
        self._next_merge = next_merges(cue["frame"])[0]
        self._fill()

    def receive(self, run: int, batch: int, packed: str) -> None:
        if run == self._run["id"]:
            self._batches[batch] = packed, next_merges(packed)
            self._asked.pop(batch, None)
            self._arrival.set()
            self._fill()

    async def seek(self, step: int, by_hand: bool = True) -> None:
        self._wanted = step
        batch, index = divmod(step, self._run["batchSize"])
        if batch not in self._batches:
            self._fill()
        while batch not in self._batches:
            self._arrival.clear()
            await self._arrival.wait()
        self.step, self._next_merge = step, self._batches[batch][1][index]
        self._fill()
        self._moved(by_hand)

    async def play(self, speed: float, seconds: float) -> int:
        """Play, from the start again after the end, and return the number of steps shown."""
        self._is_playing, self._speed, shown = True, speed, 0
        self._moved(by_hand=True)
        due = start = time.perf_counter()
        while (due := max(due + 1 / speed, time.perf_counter() - 1 / speed)) <= start + seconds:
            await asyncio.sleep(due - time.perf_counter())
            await self.seek(0 if self.step == self.last else self.step + 1, by_hand=False)
            shown += time.perf_counter() <= start + seconds + 1 / speed
        self._is_playing = False
        self._moved(by_hand=True)
        return shown

    def report(self) -> None:
        self.stop()
        if self._is_unreported:
            position = {"step": self.step, "playing": self._is_playing, "speed": self._speed}
            self._post("at", {**position, "byHand": self._is_by_hand})
        self._is_unreported = self._is_by_hand = False

    def stop(self) -> None:
        if self._timer:
            self._timer.cancel()
        self._timer = None

    def _moved(self, by_hand: bool) -> None:
        loop = asyncio.get_running_loop()
        self._is_unreported, self._is_by_hand = True, self._is_by_hand or by_hand
        due = loop.time() + (_REPORT_SOON if by_hand else _REPORT_LATER)
        if not self._timer or due < self._timer.when():
            self.stop()
            self._timer = loop.call_at(due, self.report)

    def _post(self, action: str, value: object) -> None:
        self._send({"action": action, "value": value, "cue": self._cue["number"]})

    def _fill(self) -> None:
        size = self._run["batchSize"]
        here, last = self._wanted // size, self.last // size
        leads = [
            (here, 0),
            *((here + k, (here + k) * size - self._wanted) for k in range(1, _AHEAD + 1)),
            *((here - k, k * _RARELY * size) for k in range(1, _BEHIND + 1)),
            *((jump // size, (_RARELY + 1) * size) for jump in (self.last, self._next_merge, 0)),
        ]
        wanted = sorted((each for each in leads if 0 <= each[0] <= last), key=lambda each: each[1])
        spare = sorted(self._batches.keys() - dict(wanted), key=lambda batch: -abs(batch - here))
        for batch in spare[: max(len(self._batches) - _MOST_BATCHES, 0)]:
            del self._batches[batch]
        for batch, lead in wanted:
            if batch not in self._batches:
                has_room = len(self._asked) < (2 if lead else _MOST_ASKED)
                if (lead == 0 < self._asked[batch]) if batch in self._asked else has_room:
                    self._asked[batch] = lead
                    self.fetches.append((batch, lead))
                    self._post("fetch", {"run": self._run["id"], "batch": batch, "lead": lead})
                return
